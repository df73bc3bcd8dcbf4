package dev.sheaf.hook;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.ArrayList;
import java.util.List;

/** A failure that already names the plugin that caused it. */
public final class PluginFailure extends BuildFailure {
  private static final long serialVersionUID = 1;

  private final transient Throwable thrown;

  private PluginFailure(List<Diagnostic> diagnostics, Throwable thrown) {
    super(diagnostics);
    this.thrown = thrown;
  }

  /** Returns what the plugin threw. */
  public Throwable thrown() {
    return thrown;
  }

  /** Blames a plugin for what it threw in some place, such as "the 'emit' hook". */
  public static PluginFailure of(String plugin, String place, Throwable thrown) {
    Throwable cause = unwrap(thrown);
    if (cause instanceof PluginFailure blamed) {
      return blamed;
    }
    String prefix = "The plugin " + plugin + " failed in " + place + ": ";
    if (!(cause instanceof BuildFailure failure)) {
      String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
      StackTraceElement[] frames = cause.getStackTrace();
      String origin = frames.length == 0 ? null : "thrown by " + frames[0];
      return new PluginFailure(List.of(Diagnostic.error(prefix + reason).details(origin)), cause);
    }
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (Diagnostic diagnostic : failure.diagnostics()) {
      diagnostics.add(diagnostic.withMessage(prefix + diagnostic.message()));
    }
    return new PluginFailure(diagnostics, cause);
  }
}
