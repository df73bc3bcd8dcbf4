package dev.sheaf.plugins.dll;

import dev.sheaf.api.Value;
import dev.sheaf.build.ChildBuilds;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.config.Merge;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.Hasher;
import dev.sheaf.script.ScriptFunction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The config of autodll's nested build: its parent's, under the plugin's options. */
final class AutoDllConfig {
  private static final String LIBRARY = "[name]_[fullhash]";

  /** The parts of a config that decide what a DLL holds. */
  private static final List<String> SETTINGS =
      List.of(
          "mode",
          "target",
          "devtool",
          "module",
          "resolve",
          "resolveLoader",
          "externals",
          "externalsPresets",
          "optimization",
          "output",
          "plugins",
          "node",
          "amd",
          "experiments");

  private final Value options;
  private final ConfigCompiler parent;
  private final String context;
  private final String outputFolder;
  private final Value.Dict written;

  AutoDllConfig(Value options, ConfigCompiler parent) {
    this.options = options;
    this.parent = parent;
    this.context =
        FilePaths.resolve(FilePaths.of(parent.context()), options.get("context").string("."));
    String folder = FilePaths.resolve("/", options.get("path").string(".")).substring(1);
    this.outputFolder = folder.isEmpty() ? "" : folder + "/";
    Value.Dict inherited = ChildBuilds.config(parent, AutoDllPlugin.NAME, output(), plugins());
    this.written =
        Merge.joining(chosenBy(options.get("inherit"), inherited), options.get("config")).asDict();
  }

  Value.Dict written() {
    return written;
  }

  String context() {
    return context;
  }

  /** Where the DLLs go in the parent's output: empty, or with a slash at its end. */
  String outputFolder() {
    return outputFolder;
  }

  /** The requests of each DLL that has any. */
  Map<String, List<String>> entries() {
    Value given = options.get("entry");
    Map<String, List<String>> entries = new LinkedHashMap<>();
    (given instanceof Value.Dict ? given.entries() : Map.of("main", given))
        .forEach((name, requests) -> entries.put(name, requests.strings()));
    entries.values().removeIf(List::isEmpty);
    return entries;
  }

  Value dllOptions() {
    return Value.dict()
        .put("context", context)
        .put("path", "[name].manifest.json")
        .put("name", LIBRARY)
        .put("entryOnly", false)
        .build();
  }

  private Value output() {
    String publicPath = parent.config().output().publicPath().text();
    boolean isFixed = publicPath != null && !publicPath.equals("auto");
    return Value.dict()
        .put("filename", options.get("filename").string("[name].js"))
        .put("library", LIBRARY)
        .put("asyncChunks", false)
        .put("publicPath", isFixed ? publicPath + outputFolder : null)
        .build();
  }

  private List<Value> plugins() {
    List<Value> plugins = new ArrayList<>(options.get("plugins").items());
    plugins.add(Value.dict().put("name", DllPlugin.NAME).put("options", dllOptions()).build());
    for (Map.Entry<String, List<String>> entry : entries().entrySet()) {
      for (String request : entry.getValue()) {
        Value arguments = Value.ofStrings(List.of(context, request, entry.getKey()));
        plugins.add(Value.dict().put("name", "EntryPlugin").put("arguments", arguments).build());
      }
    }
    return plugins;
  }

  /** A function may change what is inherited, apart from what makes the build a DLL's. */
  private static Value.Dict chosenBy(Value inherit, Value.Dict config) {
    if (!(inherit instanceof Value.Function choose)) {
      return config;
    }
    Value.Dict chosen = config.withAll(choose.call(config.with("plugins", Value.array())));
    for (String key : List.of("name", "entry", "output", "plugins")) {
      chosen = chosen.with(key, config.get(key));
    }
    return chosen;
  }

  /** One folder for each use of the plugin and each mode, so that old DLLs do not pile up. */
  Path cacheFolder() {
    Hasher use = Hasher.quick().addField(entries().keySet() + " " + options.get("env").string(""));
    use.addField(parent.config().name() + " " + parent.config().mode().word() + " " + outputFolder);
    return Path.of(context, "node_modules/.cache/sheaf/autodll", use.finishAsHex());
  }

  /** Stands for what the DLLs depend on apart from their files. */
  String hash() {
    Hasher hasher = Hasher.quick();
    hasher.addField(String.valueOf(AutoDllConfig.class.getPackage().getImplementationVersion()));
    hasher.addField(parent.config().substitutions().definitions().toString());
    hasher.addField(parent.config().target().toString());
    for (String key : SETTINGS) {
      describe(written.get(key), hasher);
    }
    return hasher.finishAsHex();
  }

  private static void describe(Value value, Hasher hasher) {
    if (value instanceof Value.Dict) {
      value.entries().forEach((key, entry) -> describe(entry, hasher.addField(key)));
    } else if (value instanceof Value.Array) {
      value.items().forEach(item -> describe(item, hasher));
    } else if (value instanceof ScriptFunction function) {
      hasher.addField(function.source());
    } else {
      hasher.addField(value instanceof Value.Handle handle ? handle.className() : value.toString());
    }
    hasher.addField(";");
  }
}
