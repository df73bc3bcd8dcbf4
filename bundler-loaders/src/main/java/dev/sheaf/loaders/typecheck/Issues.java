package dev.sheaf.loaders.typecheck;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Glob;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The problems that real compilers report. An issue has a {@code message}, and may have a {@code
 * severity}, a {@code code}, a {@code file} and a {@code location}, whose {@code start} and {@code
 * end} have a line and a column, both counted from 1.
 */
public final class Issues {
  private Issues() {}

  /** Reads the issue's file for the code frame. */
  public static Diagnostic toDiagnostic(Value issue) {
    String file = issue.get("file").stringOrNull();
    if (file == null) {
      return withoutPlace(issue);
    }
    try {
      return toDiagnostic(issue, Source.of(file, Files.readAllBytes(Path.of(file))));
    } catch (IOException deletedOrEmbedded) {
      return withoutPlace(issue).at(Diagnostic.Location.ofFile(file));
    }
  }

  public static Diagnostic toDiagnostic(Value issue, Source source) {
    Value location = issue.get("location");
    if (!location.isPresent()) {
      return withoutPlace(issue).at(Diagnostic.Location.ofFile(source.name()));
    }
    int start = offset(source, location.get("start"));
    return withoutPlace(issue)
        .at(
            location.get("end").isPresent()
                ? source.location(start, offset(source, location.get("end")))
                : source.location(start));
  }

  /** Keeps the file, line and column. */
  public static Diagnostic withoutFrame(Diagnostic diagnostic) {
    Diagnostic.Location place = diagnostic.location();
    return place == null
        ? diagnostic
        : diagnostic.at(
            new Diagnostic.Location(place.file(), place.line(), place.column(), 0, "", 1));
  }

  private static Diagnostic withoutPlace(Value issue) {
    String code = issue.get("code").stringOrNull();
    String message = (code == null ? "" : code + ": ") + issue.get("message").string("");
    return issue.get("severity").string("error").equals("error")
        ? Diagnostic.error(message)
        : Diagnostic.warning(message);
  }

  private static int offset(Source source, Value position) {
    int[] lineStarts = source.lineStarts();
    int offset =
        lineStarts[
            Math.max(0, Math.min((int) position.get("line").number(1) - 1, lineStarts.length - 1))];
    int units = (int) position.get("column").number(1) - 1;
    while (offset < source.bytes().length
        && (units > 0 || source.utf16Length(offset, offset + 1) == 0)) {
      units -= source.utf16Length(offset, offset + 1);
      offset++;
    }
    return offset;
  }

  /** Whether the options {@code ignoreDiagnostics} and {@code reportFiles} let an issue through. */
  public static boolean passes(Value issue, Value options, String root) {
    for (Value ignored : options.get("ignoreDiagnostics").items()) {
      if (issue
          .get("code")
          .string("")
          .equals("TS" + ignored.string(Numbers.toString(ignored.number(0))))) {
        return false;
      }
    }
    String file = issue.get("file").stringOrNull();
    List<String> patterns = options.get("reportFiles").strings();
    if (file == null || patterns.isEmpty()) {
      return true;
    }
    boolean wanted = patterns.get(0).startsWith("!");
    for (String pattern : patterns) {
      boolean negated = pattern.startsWith("!");
      if (Glob.of(FilePaths.resolve(root, negated ? pattern.substring(1) : pattern))
          .matches(file)) {
        wanted = !negated;
      }
    }
    return wanted;
  }
}
