package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code dotenv} option: variables with a chosen prefix, from {@code .env} files and the
 * environment.
 */
final class Dotenv {
  private static final Pattern LINE =
      Pattern.compile(
          "^[ \\t]*(?:export\\s+)?([\\w.-]+)[ \\t]*=[ \\t]*(?:'([^']*)'|\"((?:\\\\.|[^\"\\\\])*)\"|`([^`]*)`|([^#\\r\\n]*))",
          Pattern.MULTILINE);
  private static final Pattern REFERENCE =
      Pattern.compile("\\\\\\$|\\$\\{(\\w+)(?::?-([^}]*))?}|\\$(\\w+)");

  private Dotenv() {}

  /** Returns the files to read, which need not exist; later ones win. */
  static List<Path> files(Value options, String mode, Project project) {
    List<Path> files = new ArrayList<>();
    if (options.isTruthy() && !options.get("dir").isFalse()) {
      Path folder = project.context.resolve(options.get("dir").string(""));
      for (String template :
          options
              .get("template")
              .or(Options.list(".env", ".env.local", ".env.[mode]", ".env.[mode].local"))
              .strings()) {
        files.add(folder.resolve(template.replace("[mode]", mode)));
      }
    }
    return files;
  }

  static Map<String, String> read(Value options, String mode, Project project) {
    Map<String, String> variables = new TreeMap<>(project.environment.variables());
    for (Path file : files(options, mode, project)) {
      Matcher line = LINE.matcher(textOf(file));
      while (line.find()) {
        if (project.environment.variable(line.group(1)) == null) {
          variables.put(line.group(1), expand(value(line), variables));
        }
      }
    }
    List<String> prefixes = options.get("prefix").or(Value.of("WEBPACK_")).strings();
    variables.keySet().removeIf(name -> prefixes.stream().noneMatch(name::startsWith));
    return variables;
  }

  /** A value of several lines is the same whichever system saved it. */
  private static String textOf(Path file) {
    return Objects.requireNonNullElse(Project.readText(file), "")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static String value(Matcher line) {
    if (line.group(3) != null) {
      return line.group(3).replace("\\n", "\n").replace("\\r", "\r");
    }
    return line.group(5) != null
        ? line.group(5).trim()
        : Objects.requireNonNullElse(line.group(2), line.group(4));
  }

  private static String expand(String text, Map<String, String> variables) {
    return REFERENCE
        .matcher(text)
        .replaceAll(
            reference -> {
              String name = reference.group(1) != null ? reference.group(1) : reference.group(3);
              String value = name == null ? "$" : variables.getOrDefault(name, "");
              return Matcher.quoteReplacement(
                  value.isEmpty() && reference.group(2) != null ? reference.group(2) : value);
            });
  }
}
