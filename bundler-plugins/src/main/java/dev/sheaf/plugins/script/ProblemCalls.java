package dev.sheaf.plugins.script;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Diagnostic.Location;
import dev.sheaf.api.Diagnostic.Severity;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.diagnostic.DiagnosticText;
import java.util.ArrayList;
import java.util.List;

/** Answers {@code host/webpack/problems.js}. */
final class ProblemCalls {
  private final Build build;
  private final Numbering<Diagnostic> known = new Numbering<>();

  ProblemCalls(Build build) {
    this.build = build;
  }

  Value list(String kind) {
    DiagnosticText text = new DiagnosticText(build.compiler().context(), false);
    List<Value> problems = new ArrayList<>();
    for (Diagnostic diagnostic : build.problems().list(severityOf(kind))) {
      problems.add(
          Value.dict()
              .put("id", known.numberOf(diagnostic))
              .put("message", text.body(diagnostic))
              .put("details", diagnostic.details())
              .build());
    }
    return new Value.Array(problems);
  }

  /** Replaces a list with known ids and new descriptions, and returns the id of each item. */
  Value replace(String kind, Value items) {
    Severity severity = severityOf(kind);
    List<Diagnostic> diagnostics = new ArrayList<>();
    List<Value> ids = new ArrayList<>();
    for (Value item : items.items()) {
      Diagnostic diagnostic =
          item instanceof Value.Num id ? known.get((int) id.value()) : fromScript(item, severity);
      diagnostics.add(diagnostic);
      ids.add(Value.of(known.numberOf(diagnostic)));
    }
    build.problems().replace(severity, diagnostics);
    return new Value.Array(ids);
  }

  private static Diagnostic fromScript(Value problem, Severity severity) {
    String file = problem.get("file").stringOrNull();
    return Diagnostic.error(problem.get("message").string(""))
        .withSeverity(severity)
        .at(file == null ? null : Location.ofFile(file))
        .details(problem.get("details").stringOrNull());
  }

  private static Severity severityOf(String kind) {
    return kind.equals("errors") ? Severity.ERROR : Severity.WARNING;
  }
}
