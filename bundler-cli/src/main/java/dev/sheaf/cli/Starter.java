package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * The projects that {@code sheaf init} writes. Their files are resources under {@code starters/}.
 */
enum Starter {
  PLAIN("src/index.js"),
  TYPESCRIPT("src/index.ts", "tsconfig.json"),
  REACT("src/index.tsx", "tsconfig.json", "package.json");

  private static final List<String> COMMON =
      List.of("package.json", "sheaf.config.json", "src/index.html", "src/style.css");

  /** The files that differ from the common ones. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> own;

  Starter(String... own) {
    this.own = List.of(own);
  }

  void writeTo(Path folder, PrintStream out) {
    Set<String> names = new TreeSet<>(COMMON);
    names.addAll(own);
    for (String name : names) {
      String resource =
          "starters/"
              + (own.contains(name) ? name().toLowerCase(Locale.ROOT) : "common")
              + "/"
              + name
              + ".txt";
      out.println((create(folder.resolve(name), resource) ? "  wrote " : "  kept  ") + name);
    }
    out.println(
        this == REACT
            ? "Install react and react-dom (npm install), then run 'sheaf serve'."
            : "Run 'sheaf serve' to develop, or 'sheaf' to build.");
  }

  private static boolean create(Path file, String resource) {
    try (InputStream in = Starter.class.getResourceAsStream(resource)) {
      Files.createDirectories(file.resolveSibling(""));
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        return false;
      }
      Files.copy(Objects.requireNonNull(in, resource), file);
      return true;
    } catch (IOException failure) {
      throw new BuildFailure(Diagnostic.error("Cannot write " + file).details(failure.toString()));
    }
  }
}
