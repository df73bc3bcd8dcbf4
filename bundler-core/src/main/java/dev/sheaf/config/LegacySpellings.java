package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites the spellings of webpack 4 and earlier as today's, and remembers them for one notice.
 */
final class LegacySpellings {
  private static final int LISTED_IN_NOTICE = 6;
  private static final List<String> NODE_GLOBALS = List.of("global", "__dirname", "__filename");

  private final Set<String> changes = new LinkedHashSet<>();
  private final Map<String, Value> nodeModules = new LinkedHashMap<>();

  void rewrite(Options options) {
    devtool(options);
    drop(options, "", "debug", "serve");
    if (options.get("output") instanceof Value.Dict) {
      output(options.child("output"));
    }
    if (options.get("module") instanceof Value.Dict) {
      new LegacyRules(this).rewrite(options.child("module"));
    }
    if (options.get("optimization") instanceof Value.Dict) {
      optimization(options.child("optimization"));
    }
    for (String section : List.of("resolve", "resolveLoader")) {
      if (options.get(section) instanceof Value.Dict) {
        resolve(options.child(section), section + ".");
      }
    }
    if (options.get("node") instanceof Value.Dict) {
      node(options);
    }
    if (options.get("stats") instanceof Value.Dict) {
      rename(options.child("stats"), "stats.", "maxModules", "modulesSpace");
    }
  }

  /** What the {@code node} option said about Node's modules and globals, such as {@code fs}. */
  Map<String, Value> nodeModules() {
    return nodeModules;
  }

  void note(String old, String today) {
    changes.add(old + " is now " + today);
  }

  List<String> notices() {
    if (changes.isEmpty()) {
      return List.of();
    }
    List<String> listed =
        new ArrayList<>(changes).subList(0, Math.min(changes.size(), LISTED_IN_NOTICE));
    String rest =
        changes.size() > listed.size() ? "; and " + (changes.size() - listed.size()) + " more" : "";
    return List.of(
        "The config uses older spellings, which still work: "
            + String.join("; ", listed)
            + rest
            + ".");
  }

  private void rename(Options section, String prefix, String old, String today) {
    if (section.has(old)) {
      section.fill(today, section.remove(old));
      note(prefix + old, prefix + today);
    }
  }

  private void drop(Options section, String prefix, String... keys) {
    for (String key : keys) {
      if (section.remove(key).isPresent()) {
        note(prefix + key, "not needed");
      }
    }
  }

  private void devtool(Options options) {
    Value devtool = options.get("devtool");
    if (devtool == Value.NULL
        || devtool.string("-").isEmpty()
        || devtool.string("").equals("none")) {
      options.set("devtool", Value.FALSE);
    } else if (devtool instanceof Value.Str written) {
      String today =
          written.value().replace("#", "").replace("@", "").replace("sourcemap", "source-map");
      if (today.contains("-eval-")) {
        today = "eval-" + today.replace("-eval-", "-");
      }
      if (!today.equals(written.value())) {
        options.set("devtool", Value.of(today));
        note("devtool '" + written.value() + "'", "'" + today + "'");
      }
    }
  }

  private void output(Options output) {
    rename(output, "output.", "jsonpFunction", "chunkLoadingGlobal");
    rename(output, "output.", "chunkCallbackName", "chunkLoadingGlobal");
    rename(output, "output.", "hotUpdateFunction", "hotUpdateGlobal");
    rename(output, "output.", "jsonpScriptType", "scriptType");
    drop(output, "output.", "futureEmitAssets", "devtoolLineToLine");
  }

  private void optimization(Options optimization) {
    idFlag(optimization, "namedModules", "moduleIds", "named");
    idFlag(optimization, "namedChunks", "chunkIds", "named");
    idFlag(optimization, "hashedModuleIds", "moduleIds", "hashed");
    drop(optimization, "optimization.", "occurrenceOrder");
    if (optimization.get("splitChunks") instanceof Value.Dict) {
      drop(
          optimization.child("splitChunks"), "optimization.splitChunks.", "automaticNameMaxLength");
    }
  }

  private void idFlag(Options optimization, String old, String today, String value) {
    if (optimization.remove(old).isTruthy()) {
      optimization.fill(today, value);
      note("optimization." + old, "optimization." + today + ": '" + value + "'");
    }
  }

  private void resolve(Options resolve, String prefix) {
    rename(resolve, prefix, "modulesDirectories", "modules");
    rename(resolve, prefix, "packageMains", "mainFields");
    drop(resolve, prefix, "enforceModuleExtension", "concord");
    if (resolve.has("root")) {
      List<Value> folders = new ArrayList<>(resolve.remove("root").items());
      folders.addAll(resolve.get("modules").or(Value.of("node_modules")).items());
      resolve.set("modules", new Value.Array(folders));
      note(prefix + "root", prefix + "modules");
    }
  }

  private void node(Options options) {
    for (Map.Entry<String, Value> entry : options.get("node").entries().entrySet()) {
      String name = entry.getKey();
      boolean known = NodePolyfills.knows(name);
      if (known && !NODE_GLOBALS.contains(name)) {
        nodeModules.put(name, options.child("node").remove(name));
        note(
            "node." + name,
            NodePolyfills.isGlobal(name) ? "a ProvidePlugin entry" : "resolve.fallback." + name);
      }
    }
  }
}
