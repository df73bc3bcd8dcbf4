package dev.sheaf.config;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a project's browserslist config, and answers its queries with browser versions. */
public final class Browserslist {
  private Browserslist() {}

  /**
   * Returns the browsers that queries select, as in {@code "chrome 109"} or {@code "ios_saf
   * 16.6-16.7"}. The project's own caniuse-lite supplies the data if it is installed.
   */
  public static List<String> query(List<String> queries, Path folder, Environment environment) {
    return new BrowserQueries(BrowserData.load(folder), folder, environment).select(queries);
  }

  /**
   * Returns the browsers of the config that applies to a folder, or null if there is none.
   *
   * @param section the config's environment to use; null for the one that the variables name
   */
  public static @Nullable List<String> configured(
      Path folder, @Nullable String section, Environment environment) {
    Value config = find(folder, environment);
    return config == null ? null : query(choose(config, section, environment), folder, environment);
  }

  static boolean isConfigured(Path folder, Environment environment) {
    return find(folder, environment) != null;
  }

  /** Reads what follows {@code browserslist:} in a target: a file, an environment or a query. */
  static @Nullable List<String> forTarget(String argument, Path folder, Environment environment) {
    if (Validator.isAbsolute(argument)) {
      int colon = argument.indexOf(':', 2);
      Value config = readFile(Path.of(colon < 0 ? argument : argument.substring(0, colon)));
      return config == null
          ? null
          : query(
              choose(config, colon < 0 ? null : argument.substring(colon + 1), environment),
              folder,
              environment);
    }
    Value config = find(folder, environment);
    if (argument.isEmpty() || (config != null && config.get(argument).isPresent())) {
      return configured(folder, argument.isEmpty() ? null : argument, environment);
    }
    return query(List.of(argument), folder, environment);
  }

  static @Nullable Value find(Path start, Environment environment) {
    String queries = environment.variable("BROWSERSLIST");
    if (queries != null) {
      return Value.of(queries);
    }
    String file = environment.variable("BROWSERSLIST_CONFIG");
    if (file != null) {
      return readFile(environment.directory().resolve(file));
    }
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      for (String name : List.of("browserslist", ".browserslistrc", "package.json")) {
        Value config = readFile(folder.resolve(name));
        if (config != null) {
          return config;
        }
      }
    }
    return null;
  }

  static List<String> choose(Value config, @Nullable String section, Environment environment) {
    if (!(config instanceof Value.Dict)) {
      return config.strings();
    }
    String name =
        Value.of(section)
            .or(Value.of(environment.variable("BROWSERSLIST_ENV")))
            .or(Value.of(environment.variable("NODE_ENV")))
            .string("production");
    return config.get(name).or(config.get("defaults")).or(Value.of("defaults")).strings();
  }

  private static @Nullable Value readFile(Path file) {
    String text = Project.readText(file);
    if (text == null) {
      return null;
    }
    if (file.endsWith("package.json")) {
      return text.contains("\"browserslist\"")
          ? Values.orNull(Project.readJson(file).get("browserslist"))
          : null;
    }
    Options sections = new Options(Value.UNDEFINED);
    String current = "defaults";
    for (String raw : text.split("\n", -1)) {
      String line = (raw.indexOf('#') < 0 ? raw : raw.substring(0, raw.indexOf('#'))).trim();
      if (line.startsWith("[") && line.endsWith("]")) {
        current = line.substring(1, line.length() - 1).trim();
      } else if (!line.isEmpty()) {
        for (String section : current.split(" ", -1)) {
          sections.add(section, Value.of(line));
        }
      }
    }
    return sections.build();
  }
}
