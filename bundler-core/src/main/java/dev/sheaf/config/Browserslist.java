package dev.sheaf.config;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a project's browserslist config, and answers its queries with browser versions. */
public final class Browserslist {
  private static final List<String> FILES =
      List.of("browserslist", ".browserslistrc", "package.json");

  /**
   * The queries of a config.
   *
   * @param file null if a variable holds them
   */
  public record Configured(List<String> queries, @Nullable Path file) {}

  /** A config's queries, or an object of them by environment. */
  private record Found(Value config, @Nullable Path file) {}

  private Browserslist() {}

  /**
   * Returns the browsers that queries select, as in {@code "chrome 109"} or {@code "ios_saf
   * 16.6-16.7"}. The project's own caniuse-lite supplies the data if it is installed.
   */
  public static List<String> query(List<String> queries, Path folder, Environment environment) {
    return new BrowserQueries(folder, environment, false).select(queries);
  }

  /**
   * Like {@link #query}, as Babel asks: mobile Chrome and Firefox, of which caniuse only lists the
   * newest, have the versions of their desktop forms.
   */
  public static List<String> queryAsDesktop(
      List<String> queries, Path folder, Environment environment) {
    return new BrowserQueries(folder, environment, true).select(queries);
  }

  /**
   * Returns the browsers of the config that applies to a folder, or null if there is none.
   *
   * @param section the config's environment to use; null for the one that the variables name
   */
  public static @Nullable List<String> configured(
      Path folder, @Nullable String section, Environment environment) {
    Configured config = find(folder, null, section, environment);
    return config == null ? null : query(config.queries(), folder, environment);
  }

  /**
   * Returns the queries that apply to a folder, or null if it has no config.
   *
   * @param file a config to read in place of the nearest
   */
  public static @Nullable Configured find(
      Path folder, @Nullable Path file, @Nullable String section, Environment environment) {
    Found found = file == null ? search(folder, environment) : read(file);
    return found == null
        ? null
        : new Configured(choose(found.config(), section, environment), found.file());
  }

  static boolean isConfigured(Path folder, Environment environment) {
    return search(folder, environment) != null;
  }

  /** Reads what follows {@code browserslist:} in a target: a file, an environment or a query. */
  static @Nullable List<String> forTarget(String argument, Path folder, Environment environment) {
    if (Validator.isAbsolute(argument)) {
      int colon = argument.indexOf(':', 2);
      Path file = Path.of(colon < 0 ? argument : argument.substring(0, colon));
      Configured config =
          find(folder, file, colon < 0 ? null : argument.substring(colon + 1), environment);
      return config == null ? null : query(config.queries(), folder, environment);
    }
    Found found = search(folder, environment);
    if (argument.isEmpty() || (found != null && found.config().get(argument).isPresent())) {
      return configured(folder, argument.isEmpty() ? null : argument, environment);
    }
    return query(List.of(argument), folder, environment);
  }

  private static @Nullable Found search(Path start, Environment environment) {
    String queries = environment.variable("BROWSERSLIST");
    if (queries != null) {
      return new Found(Value.of(queries), null);
    }
    String file = environment.variable("BROWSERSLIST_CONFIG");
    if (file != null) {
      return read(environment.directory().resolve(file));
    }
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      for (String name : FILES) {
        Found found = read(folder.resolve(name));
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  private static @Nullable Found read(Path file) {
    Value config = readFile(file);
    return config == null ? null : new Found(config, file);
  }

  private static List<String> choose(
      Value config, @Nullable String section, Environment environment) {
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
    for (String raw : text.lines().toList()) {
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
