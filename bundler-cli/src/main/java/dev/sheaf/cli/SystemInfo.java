package dev.sheaf.cli;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.source.Source;
import dev.sheaf.stats.Sizes;
import dev.sheaf.value.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What {@code sheaf info} prints: the versions that a bug report needs, and nothing private. */
final class SystemInfo {
  private static final Pattern BUILD_PACKAGE =
      Pattern.compile(".*(webpack|-loader|-plugin|babel|postcss).*|typescript|sass|less|vue|react");

  private SystemInfo() {}

  static String describe(Environment environment) {
    Runtime runtime = Runtime.getRuntime();
    List<String> lines = new ArrayList<>();
    lines.add(Version.describe());
    lines.add("Java:   " + Runtime.version() + " (" + System.getProperty("java.vendor") + ")");
    lines.add("Node:   " + nodeVersion(environment));
    lines.add(
        "System: "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.version")
            + ", "
            + System.getProperty("os.arch")
            + ", "
            + runtime.availableProcessors()
            + " cores, heap up to "
            + Sizes.format((double) runtime.maxMemory()));
    List<Path> configs = ConfigSearch.find(List.of(), environment.directory());
    lines.add(
        "Config: "
            + (configs.isEmpty() ? "none" : environment.directory().relativize(configs.get(0))));
    Value manifest = manifest(environment.directory());
    for (String name :
        new TreeSet<>(
            manifest
                .get("dependencies")
                .asDict()
                .withAll(manifest.get("devDependencies"))
                .entries()
                .keySet())) {
      if (BUILD_PACKAGE.matcher(name).matches()) {
        lines.add(
            "  "
                + name
                + " "
                + manifest(environment.directory().resolve("node_modules").resolve(name))
                    .get("version")
                    .string("(not installed)"));
      }
    }
    return String.join("\n", lines) + "\n";
  }

  private static Value manifest(Path folder) {
    Path file = folder.resolve("package.json");
    try {
      return Json.parse(Source.of(file.toString(), Files.readAllBytes(file)));
    } catch (IOException absent) {
      return Value.UNDEFINED;
    }
  }

  private static String nodeVersion(Environment environment) {
    for (String folder :
        Objects.requireNonNullElse(environment.variable("PATH"), "")
            .split(File.pathSeparator, -1)) {
      Path node = Path.of(folder, File.separatorChar == '/' ? "node" : "node.exe");
      if (node.isAbsolute() && Files.isExecutable(node)) {
        try (InputStream output =
            new ProcessBuilder(node.toString(), "--version").start().getInputStream()) {
          return new String(output.readAllBytes(), StandardCharsets.UTF_8).trim();
        } catch (IOException failure) {
          return "does not start: " + failure.getMessage();
        }
      }
    }
    return "not on the PATH";
  }
}
