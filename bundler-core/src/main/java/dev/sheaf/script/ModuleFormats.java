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

  public static boolean isEsModule(Path file) {
    String name = file.toString();
    if (!name.endsWith(".js")) {
      return name.endsWith(".mjs");
    }
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      Path manifest = folder.resolve("package.json");
      if (Files.isRegularFile(manifest)) {
        return saysModule(read(manifest));
      }
    }
    return false;
  }

  /** Looks at the text first, since most builds never have to load a JSON parser otherwise. */
  private static boolean saysModule(Source manifest) {
    return manifest.text().contains("\"module\"")
        && Json.parse(manifest).get("type").string("").equals("module");
  }

  static Source read(Path file) {
    try {
      return Source.of(file.toString(), Files.readAllBytes(file));
    } catch (IOException problem) {
      throw new BuildFailure("Cannot read " + file);
    }
  }
}
