package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.OwnCode;
import dev.sheaf.cache.StoredValues;
import dev.sheaf.config.Config;
import dev.sheaf.config.Entry;
import dev.sheaf.config.Substitutions;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.Loaders;
import dev.sheaf.script.ScriptFunction;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the settings that parsing, scanning and printing may read. It walks their records by
 * reflection, a few times for each build, so that a new option is in the key unless it is left out.
 */
final class CacheSettings {
  /** The parts of {@code output} that no module's code depends on, and variants differ in. */
  private static final Set<String> PLACEMENT = Set.of("path", "names");

  /** Options that the graph does not depend on, or only in a form that is hashed already. */
  private static final Set<String> BESIDE_THE_GRAPH =
      Set.of(
          "entry",
          "plugins",
          "stats",
          "devServer",
          "watchOptions",
          "performance",
          "cache",
          "infrastructureLogging",
          "module",
          "resolve",
          "resolveLoader",
          "output",
          "optimization");

  private final Encoder out = new Encoder();

  /** Left out of the settings in which a path only selects files, and never gets into code. */
  private String root = "";

  private boolean sawFunction;

  private CacheSettings() {}

  /** What all scripts depend on. Each entry names the defined values that it used itself. */
  static Key of(Config config) {
    CacheSettings settings = new CacheSettings();
    OwnCode.addTo(settings.out);
    settings.out.text(config.cache().version());
    for (Map.Entry<String, String> definition : config.substitutions().definitions().entrySet()) {
      // Scanning reads these values, and the transform looks into objects before it needs them.
      boolean isGeneral = definition.getKey().contains("import.meta");
      settings.out.text(definition.getKey()).flag(definition.getValue().contains("{"));
      settings.out.text(isGeneral ? definition.getValue() : "");
    }
    settings.add(config.substitutions().provides());
    settings.add(config.substitutions().impliedObjects());
    settings.add(List.of(config.mode(), config.target(), config.hot()));
    settings.add(List.of(config.module().amd(), config.module().node()));
    settings.addRecord(config.output(), PLACEMENT);
    settings.root = config.context().toString();
    settings.add(config.options().get("output").get("resourceHints"));
    settings.add(List.of(config.optimization(), config.sourceMaps()));
    settings.out.flag(TargetLowering.anyNamesCompiler(config.module().rules()));
    return settings.out.toKey();
  }

  /** Tells configs apart that share a folder, so that none drops the entries of another. */
  static Key family(Config config, Key general) {
    CacheSettings settings = new CacheSettings();
    settings.root = config.context().toString();
    settings.out.key(general).optionalText(config.name());
    settings.add(List.of(config.output().path(), config.output().names()));
    for (Entry entry : config.entries()) {
      settings.add(entry.name());
    }
    return settings.out.toKey();
  }

  /**
   * What resolving and loading depend on, beside the general settings. It is all of the config that
   * is not known to play no part. Returns null if a function has a say that is not a loader's.
   */
  static @Nullable Key ofGraph(LoaderServices services, Key general) {
    Config config = services.config();
    Substitutions substitutions = config.substitutions();
    CacheSettings settings = new CacheSettings();
    settings.out.key(general).text(services.root()).optionalText(config.name());
    settings.add(services.scripts().environment().directory());
    settings.addRecord(substitutions, Set.of("definitions"));
    settings.add(List.of(config.resolve(), config.resolveLoader(), config.externals()));
    settings.add(config.module().noParse());
    if (settings.sawFunction) {
      return null;
    }
    settings.add(List.of(config.module(), config.features(), services.realLoaders()));
    for (Map.Entry<String, Value> option : config.options().entries().entrySet()) {
      if (!BESIDE_THE_GRAPH.contains(option.getKey())) {
        settings.add(List.of(option.getKey(), option.getValue()));
      }
    }
    for (String name : Loaders.VARIABLES) {
      settings.out.optionalText(services.scripts().environment().variable(name));
    }
    return settings.out.toKey();
  }

  /** Options that apply to some modules only. Scanning calls the functions among them. */
  static Key ofOptions(Object options) {
    CacheSettings settings = new CacheSettings();
    settings.add(options);
    if (settings.sawFunction) {
      // What a function answers cannot be told from its text, so nothing earlier may match.
      settings.out.text(UUID.randomUUID().toString());
    }
    return settings.out.toKey();
  }

  private void add(@Nullable Object setting) {
    if (setting instanceof Value value) {
      addValue(value);
    } else if (setting instanceof Map<?, ?> map) {
      Map<String, Object> sorted = new TreeMap<>();
      map.forEach((key, value) -> sorted.put(key.toString(), value));
      out.texts(sorted.keySet());
      add(sorted.values());
    } else if (setting instanceof Set<?> set) {
      List<String> sorted = new ArrayList<>();
      set.forEach(item -> sorted.add(item.toString()));
      Collections.sort(sorted);
      add(sorted);
    } else if (setting instanceof Collection<?> items) {
      out.number(items.size());
      for (Object item : items) {
        add(item);
      }
    } else if (setting instanceof Record parts) {
      addRecord(parts, Set.of());
    } else {
      addText(String.valueOf(setting));
    }
  }

  /** Most of a config is made of these, so they are spared the reflection. */
  private void addValue(Value value) {
    if (value instanceof Value.Dict dict) {
      out.text("{").number(dict.entries().size());
      for (Map.Entry<String, Value> entry : dict.entries().entrySet()) {
        addText(entry.getKey());
        addValue(entry.getValue());
      }
    } else if (value instanceof Value.Array array) {
      out.text("[");
      add(array.items());
    } else if (value instanceof Value.Str string) {
      out.text("'");
      addText(string.value());
    } else if (value instanceof Value.Function) {
      sawFunction = true;
      out.text("(").text(value instanceof ScriptFunction function ? function.source() : "");
    } else if (value instanceof Value.Handle handle) {
      out.text("<").text(handle.className());
    } else if (value instanceof Value.Bytes bytes) {
      out.text("b").bytes(bytes.value());
    } else {
      StoredValues.write(out.text("="), value);
    }
  }

  private void addText(String text) {
    out.text(root.isEmpty() ? text : text.replace(root, ""));
  }

  private void addRecord(Record parts, Set<String> leftOut) {
    out.text(parts.getClass().getName());
    for (RecordComponent component : parts.getClass().getRecordComponents()) {
      if (!leftOut.contains(component.getName())) {
        try {
          Method accessor = component.getAccessor();
          accessor.setAccessible(true);
          add(accessor.invoke(parts));
        } catch (ReflectiveOperationException e) {
          throw new LinkageError(component.toString(), e);
        }
      }
    }
  }
}
