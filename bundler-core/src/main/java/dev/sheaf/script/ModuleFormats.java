package dev.sheaf.script;

import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells ES modules from CommonJS, as Node does. */
public final class ModuleFormats {
  private ModuleFormats() {}

  /** Whether the file's extension, or its package, says that it is an ES module. */
  public static boolean isDeclaredEsModule(Path file) {
    String name = file.toString();
    if (!name.endsWith(".js")) {
      return name.endsWith(".mjs");
    }
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      if (folder.endsWith("node_modules")) {
        break; // A project's "type" does not reach into what it has installed.
      }
      Path manifest = folder.resolve("package.json");
      if (Files.isRegularFile(manifest)) {
        return saysModule(read(manifest));
      }
    }
    return false;
  }

  /** Also takes a {@code .js} file for an ES module when it has the syntax of one. */
  static boolean isEsModule(Path file) {
    if (isDeclaredEsModule(file)) {
      return true;
    }
    if (!file.toString().endsWith(".js") || !Files.isRegularFile(file)) {
      return false;
    }
    String text = "\n" + read(file).text();
    boolean likely = text.contains("\nimport ") || text.contains("\nexport ");
    return likely && ModuleCode.parse(file, false).isModule();
  }

  public static boolean isTypeScript(Path file) {
    String name = file.toString();
    return name.endsWith(".ts")
        || name.endsWith(".cts")
        || name.endsWith(".mts")
        || name.endsWith(".tsx");
  }

  /** Looks at the text first, so that a mistake in an irrelevant package.json stops nothing. */
  private static boolean saysModule(Source manifest) {
    return manifest.text().contains("\"module\"")
        && Json.parse(manifest).get("type").string("").equals("module");
  }

  public static Source read(Path file) {
    try {
      return Source.of(file.toString(), Files.readAllBytes(file));
    } catch (IOException problem) {
      throw new BuildFailure("Cannot read " + file);
    }
  }
}
