package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.Key;
import dev.sheaf.config.Config;
import dev.sheaf.config.Entry;
import dev.sheaf.naming.Hasher;
import dev.sheaf.script.ScriptFunction;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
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

  private final Encoder out = new Encoder();

  /** Left out of the settings in which a path only selects files, and never gets into code. */
  private String root = "";

  private boolean sawFunction;

  private CacheSettings() {}

  /** What all scripts depend on. Each entry names the defined values that it used itself. */
  static Key of(Config config) {
    CacheSettings settings = new CacheSettings();
    settings.out.wide(ownCode()).text(config.cache().version());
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
    if (setting instanceof Value.Dict dict) {
      for (Map.Entry<String, Value> entry : dict.entries().entrySet()) {
        add(List.of(entry.getKey(), entry.getValue()));
      }
      out.number(-1);
    } else if (setting instanceof ScriptFunction function) {
      sawFunction = true;
      out.text(function.source());
    } else if (setting instanceof Value.Handle handle) {
      out.text(handle.className());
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
      items.forEach(this::add);
    } else if (setting instanceof Record parts) {
      addRecord(parts, Set.of());
    } else {
      out.text(String.valueOf(setting).replace(root, ""));
    }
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

  /** Any change to Sheaf may change what it prints, whether or not its version changes. */
  private static long ownCode() {
    CodeSource code = CacheSettings.class.getProtectionDomain().getCodeSource();
    try {
      Path jar = code == null ? null : Path.of(code.getLocation().toURI());
      if (jar != null && Files.isRegularFile(jar)) {
        return Hasher.fingerprint(Files.readAllBytes(jar));
      }
    } catch (IOException | URISyntaxException | RuntimeException notInAFile) {
      // The version has to do.
    }
    return String.valueOf(CacheSettings.class.getPackage().getImplementationVersion()).hashCode();
  }
}
