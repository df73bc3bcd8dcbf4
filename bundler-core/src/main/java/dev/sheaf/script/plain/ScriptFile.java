package dev.sheaf.script.plain;

import dev.sheaf.js.ast.Program;
import dev.sheaf.script.ModuleFormats;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** One of the project's scripts, from when it begins to run. */
final class ScriptFile {
  final Path path;
  final Program program;

  /** CommonJS's {@code exports}, or an ES module's namespace. */
  final Datum.Dict firstExports = new Datum.Dict();

  /** {@code module.exports}. */
  Datum exports = firstExports;

  ScriptFile(Path path, Program program) {
    this.path = path;
    this.program = program;
  }

  String folder() {
    return String.valueOf(path.getParent());
  }

  /** Returns a variable that the file has without declaring it, or null. */
  @Nullable Datum variable(String name) {
    if (program.isModule() && !ModuleFormats.isTypeScript(path)) {
      return null;
    }
    return switch (name) {
      case "require" -> new Datum.Require(this);
      case "__dirname" -> Datum.of(folder());
      case "__filename" -> Datum.of(path.toString());
      case "module" -> program.isModule() ? null : new Datum.ModuleObject(this);
      case "exports" -> program.isModule() ? null : firstExports;
      default -> null;
    };
  }

  /** Returns a property of {@code import.meta}. */
  Datum meta(String key) {
    return switch (key) {
      case "dirname" -> Datum.of(folder());
      case "filename" -> Datum.of(path.toString());
      case "url" -> Datum.of("file://" + PosixPaths.safeInUrls(path.toString()));
      default -> throw new NeedsEngine("'import.meta." + key + "'");
    };
  }
}
