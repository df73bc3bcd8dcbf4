package dev.sheaf.build;

import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.PluginSpec;
import dev.sheaf.script.ScriptHost;
import dev.sheaf.script.Scripts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one session leaves to the next. A compiler's memory carries over only if no user's code had
 * a hand in it, since there is no telling whether that code would do the same again.
 *
 * @param variables the environment in which the memories were made
 */
record Inheritance(
    Scripts scripts,
    Workers workers,
    Map<String, String> variables,
    List<CompilerMemory> memories) {

  static Inheritance none(Scripts scripts) {
    Workers workers = new Workers(Session.threadCount(scripts.environment()));
    return new Inheritance(scripts, workers, Map.of(), new ArrayList<>());
  }

  /** Removes and returns the memory of an equal config. */
  @Nullable CompilerMemory take(Config config) {
    if (variables.equals(scripts.environment().variables())) {
      for (CompilerMemory memory : memories) {
        if (memory.config().equals(config)) {
          memories.remove(memory);
          return memory;
        }
      }
    }
    return null;
  }

  /** Whether a config is data through and through, and its builds depend on no earlier one. */
  static boolean isInheritable(Value written, Config config) {
    for (PluginSpec plugin : config.plugins()) {
      if (plugin.name().startsWith("sheaf:")) {
        return false;
      }
    }
    return ScriptHost.owning(written) == null
        && !config.hot()
        && config.run().pluginPath().isEmpty();
  }

  /** Returns a copy that no longer refers to the objects of the engine that evaluated it. */
  static Value detached(Value value) {
    if (value instanceof Value.Array array) {
      return new Value.Array(array.items().stream().map(Inheritance::detached).toList());
    }
    if (!(value instanceof Value.Dict dict)) {
      return value;
    }
    Map<String, Value> entries = new LinkedHashMap<>(dict.entries());
    entries.replaceAll((key, entry) -> detached(entry));
    return new Value.Dict(entries);
  }
}
