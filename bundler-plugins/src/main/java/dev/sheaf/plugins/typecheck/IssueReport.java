package dev.sheaf.plugins.typecheck;

import dev.sheaf.api.Compiler;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.DiagnosticText;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Glob;
import dev.sheaf.loaders.typecheck.Issues;
import java.util.ArrayList;
import java.util.List;

/**
 * Filters, words and logs issues as the plugin's options say.
 *
 * @param root the folder that file patterns start from
 */
record IssueReport(Value options, String root) {
  List<Value> wanted(List<Value> issues) {
    Value include = options.get("issue").get("include");
    Value exclude = options.get("issue").get("exclude");
    List<Value> wanted = new ArrayList<>();
    for (Value found : issues) {
      Value issue = withOlderFields(found);
      if ((include.items().isEmpty() || matches(include, issue))
          && !matches(exclude, issue)
          && !isIgnoredLint(issue)
          && Issues.passes(issue, options, root)) {
        wanted.add(issue);
      }
    }
    return wanted;
  }

  /** Formatters and taps that were written for version 4 read these. */
  private static Value withOlderFields(Value issue) {
    Value start = issue.get("location").get("start");
    return issue.asDict().with("line", start.get("line")).with("character", start.get("column"));
  }

  private boolean isIgnoredLint(Value issue) {
    return issue.get("origin").string("").equals("eslint")
        && (options.get("ignoreLints").items().contains(issue.get("code"))
            || (options.get("ignoreLintWarnings").isTruthy()
                && issue.get("severity").string("").equals("warning")));
  }

  private boolean matches(Value filters, Value issue) {
    for (Value filter : filters.items()) {
      if (filter instanceof Value.Function test
          ? test.call(issue).isTruthy()
          : matchesFields(filter, issue)) {
        return true;
      }
    }
    return false;
  }

  private boolean matchesFields(Value filter, Value issue) {
    for (String field : List.of("origin", "severity", "code")) {
      if (filter.get(field).isPresent() && !filter.get(field).equals(issue.get(field))) {
        return false;
      }
    }
    // As in the plugin, an issue that has no file matches any pattern.
    String file = issue.get("file").stringOrNull();
    if (file == null || !(filter.get("file") instanceof Value.Str written)) {
      return true;
    }
    String pattern = FilePaths.withForwardSlashes(written.value());
    boolean isNegated = pattern.startsWith("!") && !pattern.startsWith("!(");
    pattern = pattern.substring(isNegated ? 1 : 0);
    String path = FilePaths.relative(root, file);
    // A pattern may climb out of the project and back in, as that of react-scripts does.
    return isNegated
        != (Glob.extended(pattern, true).matches(path)
            || Glob.extended(FilePaths.resolve(root, pattern), true).matches(file));
  }

  Diagnostic format(Value issue) {
    Diagnostic diagnostic = Issues.toDiagnostic(issue);
    Value formatter = options.get("formatter");
    if (formatter instanceof Value.Function custom) {
      String message = custom.call(issue).string(diagnostic.message());
      return Issues.withoutFrame(diagnostic.withMessage(message));
    }
    String type = formatter.get("type").or(formatter).string("codeframe");
    return type.equals("basic") || type.equals("default")
        ? Issues.withoutFrame(diagnostic)
        : diagnostic;
  }

  /** Writes the result of a check that ended after its build. */
  void log(Compiler compiler, List<Diagnostic> problems) {
    DiagnosticText layout = new DiagnosticText(compiler.context(), false);
    for (Diagnostic problem : problems) {
      log(
          compiler,
          problem.isError() ? Logger.Level.ERROR : Logger.Level.WARN,
          layout.render(problem));
    }
    if (problems.isEmpty()) {
      log(compiler, Logger.Level.INFO, "No type errors.");
    }
  }

  private void log(Compiler compiler, Logger.Level level, String text) {
    Value logger = options.get("logger").get("issues").or(options.get("logger"));
    if (options.get("silent").isTruthy() || logger.string("").equals("silent")) {
      return;
    }
    if (logger.get(level == Logger.Level.ERROR ? "error" : "log") instanceof Value.Function write) {
      write.call(Value.of(text));
    } else {
      compiler.logger("type-check").log(level, text);
    }
  }
}
