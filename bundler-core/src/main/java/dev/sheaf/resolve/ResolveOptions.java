package dev.sheaf.resolve;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * webpack's {@code resolve} options for one category of dependency. A field of a package is a path
 * of keys.
 *
 * @param toFolder {@code resolveToContext}: whether a folder is wanted instead of a file
 * @param restrictions folders and regular expressions that every result must fit
 * @param tsconfig the file whose {@code paths} apply, {@code true} for the nearest, or neither
 */
public record ResolveOptions(
    List<Alias> aliases,
    List<Alias> fallbacks,
    List<List<String>> aliasFields,
    List<String> conditions,
    List<String> extensions,
    Map<String, Value> extensionAliases,
    List<List<String>> exportsFields,
    List<List<String>> importsFields,
    List<List<String>> mainFields,
    List<String> mainFiles,
    List<String> modules,
    List<String> roots,
    List<Value> restrictions,
    Value tsconfig,
    boolean enforceExtension,
    boolean fullySpecified,
    boolean preferRelative,
    boolean preferAbsolute,
    boolean symlinks,
    boolean toFolder) {

  private static final String TSCONFIG_PLUGIN = "tsconfig-paths-webpack-plugin";

  /** Reads options whose {@code byDependency} is already merged in. */
  static ResolveOptions of(Value options) {
    List<String> extensions = strings(options.get("extensions"), ".js", ".json", ".node");
    return new ResolveOptions(
        Alias.listOf(options.get("alias")),
        Alias.listOf(options.get("fallback")),
        fields(options.get("aliasFields")),
        strings(options.get("conditionNames")),
        extensions,
        options.get("extensionAlias").entries(),
        fields(options.get("exportsFields"), "exports"),
        fields(options.get("importsFields"), "imports"),
        fields(options.get("mainFields"), "main"),
        strings(options.get("mainFiles"), "index"),
        strings(options.get("modules"), "node_modules"),
        strings(options.get("roots")),
        options.get("restrictions").items(),
        tsconfig(options),
        options.get("enforceExtension").bool(extensions.contains("")),
        options.get("fullySpecified").isTruthy(),
        options.get("preferRelative").isTruthy(),
        options.get("preferAbsolute").isTruthy(),
        options.get("symlinks").bool(true),
        options.get("resolveToContext").isTruthy());
  }

  /** Lays options over others, and then their entry in {@code byDependency} for a category. */
  static Value.Dict layer(Value.Dict base, Value options, String category) {
    Value byDependency = options.get("byDependency");
    Value special = byDependency.get(category).or(byDependency.get("default"));
    return merge(merge(base, options), special).with("byDependency", Value.UNDEFINED);
  }

  /** Objects merge, and {@code "..."} in a list stands for the list that it replaces. */
  private static Value.Dict merge(Value.Dict base, Value over) {
    Map<String, Value> merged = new LinkedHashMap<>(base.entries());
    for (Map.Entry<String, Value> entry : over.entries().entrySet()) {
      Value old = base.get(entry.getKey());
      Value value = entry.getValue();
      if (value instanceof Value.Array array) {
        merged.put(entry.getKey(), spread(old, array));
      } else if (value instanceof Value.Dict && old instanceof Value.Dict dict) {
        merged.put(entry.getKey(), merge(dict, value));
      } else if (value.isPresent()) {
        merged.put(entry.getKey(), value);
      }
    }
    return new Value.Dict(merged);
  }

  private static Value spread(Value old, Value.Array list) {
    List<Value> items = new ArrayList<>();
    for (Value item : list.items()) {
      if (item.string("").equals("...")) {
        items.addAll(old.items());
      } else {
        items.add(item);
      }
    }
    return new Value.Array(items);
  }

  private static Value tsconfig(Value options) {
    Value tsconfig = options.get("tsconfig");
    for (Value plugin : options.get("plugins").items()) {
      if (plugin.get("name").string("").equals(TSCONFIG_PLUGIN)) {
        tsconfig = plugin.get("options").asDict();
      } else if (plugin.isTruthy()) {
        throw unsupported(plugin);
      }
    }
    return tsconfig instanceof Value.Dict ? tsconfig.get("configFile").or(Value.TRUE) : tsconfig;
  }

  private static BuildFailure unsupported(Value plugin) {
    String name =
        plugin instanceof Value.Handle handle
            ? handle.className()
            : plugin.get("name").string("(unnamed)");
    return new BuildFailure(
        Diagnostic.error("The resolver plugin " + name + " is not supported")
            .hint("resolve.alias, resolve.tsconfig or resolve.restrictions may do its work."));
  }

  private static List<String> strings(Value option, String... defaults) {
    return option.isPresent() ? option.strings() : List.of(defaults);
  }

  private static List<List<String>> fields(Value option, String... defaults) {
    List<List<String>> fields = new ArrayList<>();
    for (Value field : option.or(Value.ofStrings(List.of(defaults))).items()) {
      fields.add(field.strings());
    }
    return fields;
  }
}
