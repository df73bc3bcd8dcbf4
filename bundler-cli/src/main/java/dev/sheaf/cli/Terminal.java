package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.DiagnosticText;
import java.util.List;

/** Prints for people: problems and notices on the error stream, in colour where that is wanted. */
final class Terminal {
  final Environment environment;
  final boolean colour;

  Terminal(Environment environment, List<String> arguments) {
    this.environment = environment;
    String forced = environment.variable("FORCE_COLOR");
    boolean asked =
        arguments.contains("--color")
            || arguments.contains("--colors")
            || (forced != null && !forced.equals("0"));
    boolean suits =
        environment.terminal()
            && environment.variable("NO_COLOR") == null
            && !"dumb".equals(environment.variable("TERM"));
    this.colour =
        !arguments.contains("--no-color")
            && !arguments.contains("--no-colors")
            && !arguments.contains("--color=false")
            && (asked || suits);
  }

  void report(List<Diagnostic> diagnostics) {
    DiagnosticText text = new DiagnosticText(environment.directory(), colour);
    for (Diagnostic diagnostic : diagnostics) {
      environment.err().println(text.render(diagnostic));
    }
  }

  /** The stack is left out unless it is asked for: it helps whoever fixes Sheaf, not the user. */
  void reportUnexpected(Throwable bug) {
    Diagnostic shortage = Shortages.explain(bug);
    if (shortage != null) {
      report(List.of(shortage));
      return;
    }
    report(
        List.of(
            Diagnostic.error(
                    "Sheaf failed in a way that it should not: " + BuildFailure.unwrap(bug))
                .hint("Please report this, with the output of a run with SHEAF_DEBUG=1.")));
    if (environment.variable("SHEAF_DEBUG") != null) {
      bug.printStackTrace(environment.err());
    }
  }

  /** Starts a fresh screen; what was on it stays in the scrollback. */
  void clearScreen() {
    environment.out().print("\u001b[2J\u001b[H");
    environment.out().flush();
  }

  void notice(String message) {
    environment.err().println((colour ? "\u001b[2msheaf:\u001b[0m " : "sheaf: ") + message);
  }
}
