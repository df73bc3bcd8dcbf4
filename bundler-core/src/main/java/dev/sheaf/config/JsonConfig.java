package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import dev.sheaf.value.JsRegex;
import dev.sheaf.value.Json;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads a JSON config file into what a script would have exported. JSON has neither regular
 * expressions nor {@code __dirname}, so this supplies both.
 */
public final class JsonConfig {
  /** Keys whose strings are paths, by the key of the object that holds them. */
  private static final Map<String, List<String>> PATH_KEYS =
      Map.of(
          "",
              List.of(
                  "context",
                  "recordsPath",
                  "recordsInputPath",
                  "recordsOutputPath",
                  "extends",
                  "pluginPath"),
          "output", List.of("path"),
          "cache", List.of("cacheDirectory", "cacheLocation", "managedPaths", "immutablePaths"),
          "snapshot", List.of("unmanagedPaths"),
          "dotenv", List.of("dir"),
          "stats", List.of("context"),
          "module", List.of("noParse"),
          "resolve", List.of("roots", "restrictions", "tsconfig"),
          "devServer", List.of("static"),
          "static", List.of("directory"));

  private static final List<String> RULE_PATH_KEYS =
      List.of("include", "exclude", "resource", "realResource", "issuer");
  private static final List<String> REGEX_KEYS =
      List.of("test", "resourceQuery", "resourceRegExp", "contextRegExp");

  private enum Strings {
    PLAIN,
    REGEX,
    PATH,
    PATH_IF_DOTTED
  }

  private final Path folder;

  private JsonConfig(Path folder) {
    this.folder = folder;
  }

  /** Returns one configuration, or an array of them. */
  public static Value read(Path file) {
    Value written = readWithParents(file, List.of());
    List<Value> configs = new ArrayList<>();
    for (Value config : written.items()) {
      configs.add(
          config instanceof Value.Dict
              ? withFolders(config, Objects.requireNonNull(file.getParent()))
              : config);
    }
    return written instanceof Value.Dict ? configs.get(0) : new Value.Array(configs);
  }

  private static Value withFolders(Value written, Path folder) {
    Options config = new Options(written).fill("context", folder.toString());
    if (config.get("output").or(Value.emptyDict()) instanceof Value.Dict) {
      config.child("output").fill("path", folder.resolve("dist").toString());
    }
    return config.build();
  }

  private static Value readWithParents(Path file, List<Path> children) {
    if (children.contains(file)) {
      throw new BuildFailure("'extends' leads back to " + file);
    }
    List<Path> chain = new ArrayList<>(children);
    chain.add(file);
    String text = Project.readText(file);
    if (text == null) {
      throw new BuildFailure("The config file " + file + " does not exist");
    }
    Value written =
        Json.parseLenient(Source.of(file.toString(), text.getBytes(StandardCharsets.UTF_8)));
    if (!written.isPresent()) {
      throw new BuildFailure(
          Diagnostic.error("A configuration must be an object, not null")
              .at(Diagnostic.Location.ofFile(file.toString())));
    }
    JsonConfig reader = new JsonConfig(Objects.requireNonNull(file.getParent()));
    List<Value> configs = new ArrayList<>();
    for (Value config : written.items()) {
      configs.add(config instanceof Value.Dict dict ? reader.config(dict, chain) : config);
    }
    return written instanceof Value.Array ? new Value.Array(configs) : configs.get(0);
  }

  private Value config(Value.Dict written, List<Path> chain) {
    Value.Dict own = convert(written.with("$schema", Value.UNDEFINED), "", Strings.PLAIN).asDict();
    Value merged = Value.emptyDict();
    for (String parent : own.get("extends").strings()) {
      merged = Merge.joining(merged, readWithParents(Path.of(parent), chain));
    }
    return Merge.joining(merged, own.with("extends", Value.UNDEFINED));
  }

  private Value convert(Value value, String key, Strings strings) {
    if (value instanceof Value.Str text) {
      boolean dotted =
          text.value().equals(".")
              || text.value().startsWith("./")
              || text.value().startsWith("../");
      if (strings == Strings.PATH || (strings == Strings.PATH_IF_DOTTED && dotted)) {
        return Value.of(folder.resolve(text.value()).normalize().toString());
      }
      return strings == Strings.REGEX ? regex(text.value(), "") : value;
    }
    if (value instanceof Value.Array) {
      List<Value> items = new ArrayList<>();
      for (Value item : value.items()) {
        items.add(convert(item, key, strings));
      }
      return new Value.Array(items);
    }
    if (value.get("regex") instanceof Value.Str source
        && value.entries().size() == (value.get("flags").isPresent() ? 2 : 1)) {
      return regex(source.value(), value.get("flags").string(""));
    }
    if (!(value instanceof Value.Dict)) {
      return value;
    }
    boolean definitions =
        value.get("name").string("").endsWith("DefinePlugin")
            || key.equals("entry")
            || key.equals("externals");
    if (definitions && !key.equals("externals")) {
      return value;
    }
    Value.DictBuilder result = Value.dict();
    for (Map.Entry<String, Value> entry : value.entries().entrySet()) {
      result.put(
          entry.getKey(),
          convert(
              entry.getValue(),
              entry.getKey(),
              definitions ? Strings.PLAIN : stringsOf(key, entry.getKey(), strings)));
    }
    return result.build();
  }

  private static Strings stringsOf(String parent, String key, Strings inherited) {
    if (parent.equals("alias")
        || parent.equals("fallback")
        || key.equals("modules")
        || key.equals("loader")
        || key.equals("use")) {
      return Strings.PATH_IF_DOTTED;
    }
    if (REGEX_KEYS.contains(key) && !parent.equals("cacheGroups")) {
      return Strings.REGEX;
    }
    boolean inRule = parent.equals("rules") || parent.equals("oneOf");
    if ((inRule && RULE_PATH_KEYS.contains(key))
        || PATH_KEYS.getOrDefault(parent, List.of()).contains(key)) {
      return Strings.PATH;
    }
    return key.equals("and") || key.equals("or") || key.equals("not") ? inherited : Strings.PLAIN;
  }

  private static Value regex(String source, String flags) {
    return JsRegex.of(source, flags).value();
  }
}
