package dev.sheaf.script;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A call into JavaScript that did not return. Its diagnostic holds the script's place and stack.
 */
public final class ScriptException extends BuildFailure {
  private static final long serialVersionUID = 1;

  /** Why the call did not return. */
  public enum Kind {
    /** It threw, or its promise was rejected. */
    THROWN,
    /** A timer or the like threw meanwhile, or a rejected promise had no handler. */
    UNCAUGHT,
    /** Its promise is pending, and no timer or I/O is left that could settle it. */
    NEVER_FINISHED,
    /** A script called {@code process.exit}, which ends its host. */
    EXITED
  }

  private final Kind kind;
  private final int exitCode;
  private final transient @Nullable ScriptHandle thrown;

  ScriptException(Kind kind, Diagnostic diagnostic, int exitCode, @Nullable ScriptHandle thrown) {
    super(diagnostic);
    this.kind = kind;
    this.exitCode = exitCode;
    this.thrown = thrown;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns what was given to {@code process.exit}, if that is what happened. */
  public OptionalInt exitCode() {
    return kind == Kind.EXITED ? OptionalInt.of(exitCode) : OptionalInt.empty();
  }

  /** Returns the error with the script's place and stack, led by who failed: "Plugin 'X'". */
  public Diagnostic blame(String subject) {
    Diagnostic own = diagnostics().get(0);
    return Diagnostic.error(subject + " failed: " + own.message())
        .at(own.location())
        .hint(own.hint())
        .details(own.details());
  }

  /** Returns the same failure with {@link #blame}'s wording. */
  public ScriptException blaming(String subject) {
    return new ScriptException(kind, blame(subject), exitCode, thrown);
  }

  /** The value that was thrown, so that it can be thrown again in the script that threw it. */
  @Nullable ScriptHandle thrown() {
    return thrown;
  }
}
