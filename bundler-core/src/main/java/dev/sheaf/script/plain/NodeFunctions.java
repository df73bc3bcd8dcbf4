package dev.sheaf.script.plain;

import dev.sheaf.api.Environment;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts of Node's {@code process}, {@code path}, {@code fs} and {@code url} that only look. */
final class NodeFunctions {
  private static final List<String> MODULES = List.of("fs", "path", "process", "url");
  private static final Set<String> FUNCTIONS =
      Set.of(
          "fs.existsSync",
          "fs.readFileSync",
          "fs.readdirSync",
          "fs.realpathSync",
          "path.basename",
          "path.dirname",
          "path.extname",
          "path.isAbsolute",
          "path.join",
          "path.normalize",
          "path.resolve",
          "process.cwd",
          "url.fileURLToPath");
  private static final int MAX_FILE_SIZE = 1 << 20;

  /** {@code process.env}: a copy, which counts only if the whole script turns out to be plain. */
  final Datum.Dict variables = new Datum.Dict();

  private final Datum.Array argv;
  private final Path directory;

  NodeFunctions(Environment environment, List<String> processArguments) {
    directory = environment.directory();
    for (Map.Entry<String, String> variable : environment.variables().entrySet()) {
      variables.fields().put(variable.getKey(), Datum.of(variable.getValue()));
    }
    argv = Datum.ofStrings(List.of("node", directory + "/node_modules/.bin/webpack"));
    argv.items().addAll(Datum.ofStrings(processArguments).items());
  }

  /** Whether a dotted name lies in one of these modules. */
  static boolean provides(String name) {
    int dot = name.indexOf('.');
    return MODULES.contains(dot < 0 ? name : name.substring(0, dot));
  }

  @Nullable Datum member(String name) {
    return switch (name) {
      case "process.env" -> variables;
      case "process.argv" -> argv;
      case "path.posix" -> new Datum.Provided("path");
      case "path.sep" -> Datum.of("/");
      default -> FUNCTIONS.contains(name) ? new Datum.Provided(name) : null;
    };
  }

  Datum call(String name, List<Datum> arguments) {
    List<String> texts = new ArrayList<>();
    for (Datum argument : arguments) {
      texts.add(argument.string());
    }
    if (name.startsWith("path.")) {
      return PosixPaths.call(name, texts, directory.toString());
    }
    if (name.equals("process.cwd")) {
      return Datum.of(directory.toString());
    }
    try {
      return name.equals("url.fileURLToPath") ? pathOf(texts) : look(name, texts);
    } catch (IOException | IllegalArgumentException problem) {
      throw new NeedsEngine("a failing call of '" + name + "'");
    }
  }

  private static Datum pathOf(List<String> urls) {
    if (urls.size() != 1 || !urls.get(0).startsWith("file:///")) {
      throw new IllegalArgumentException();
    }
    return Datum.of(PosixPaths.safeInUrls(urls.get(0).substring("file://".length())));
  }

  private Datum look(String name, List<String> arguments) throws IOException {
    if (arguments.isEmpty() || arguments.get(0).isEmpty() || arguments.get(0).endsWith("/")) {
      throw new IllegalArgumentException();
    }
    Path file = directory.resolve(arguments.get(0));
    String encoding = String.join(",", arguments.subList(1, arguments.size()));
    if (name.equals("fs.readFileSync") && (encoding.equals("utf8") || encoding.equals("utf-8"))) {
      // Reading a pipe or a device would use up what it holds.
      if (!Files.isRegularFile(file) || Files.size(file) > MAX_FILE_SIZE) {
        throw new IllegalArgumentException();
      }
      return Datum.of(Files.readString(file));
    }
    if (!encoding.isEmpty() || arguments.get(0).contains("..")) {
      throw new IllegalArgumentException();
    }
    return switch (name) {
      case "fs.existsSync" -> Datum.of(Files.exists(file));
      case "fs.realpathSync" -> Datum.of(file.toRealPath().toString());
      case "fs.readdirSync" -> list(file);
      default -> throw new IllegalArgumentException();
    };
  }

  private static Datum list(Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        names.add(TextMethods.ascii(String.valueOf(file.getFileName())));
      }
    }
    Collections.sort(names);
    return Datum.ofStrings(names);
  }
}
