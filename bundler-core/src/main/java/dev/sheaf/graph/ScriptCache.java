package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.cache.DiskCache;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.PackCache;
import dev.sheaf.config.CacheOptions;
import dev.sheaf.config.Config;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderServices;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The part of the persistent cache that holds what was learned from scripts and printed from them.
 * It serves a compiler's first build: the later ones have all of that in memory.
 */
public final class ScriptCache {
  final PackCache packs;
  final Key settings;

  private final CacheOptions options;
  private final Map<Object, Key> optionKeys = new ConcurrentHashMap<>();
  private volatile @Nullable Dialect lastDialect;

  private record Dialect(TransformOptions options, Key key) {}

  private ScriptCache(Config config) {
    options = config.cache();
    settings = CacheSettings.of(config);
    DiskCache disk = new DiskCache(options.location(), options.readonly());
    packs = new PackCache(disk, CacheSettings.family(config, settings));
  }

  /** The compiler's cache, if its config asks for one. */
  public static @Nullable ScriptCache of(LoaderServices services) {
    Config config = services.config();
    return config.cache().kind() == CacheOptions.Kind.FILESYSTEM
        ? services.shared().get(ScriptCache.class, () -> new ScriptCache(config))
        : null;
  }

  /**
   * Writes what the first build added, and returns a warning if that fails.
   *
   * @param complete whether that build had no errors
   */
  public List<Diagnostic> save(boolean complete) {
    return packs.isOpen() ? packs.close(complete, (long) options.maxAgeMillis()) : List.of();
  }

  /** Most modules have the dialect of the one before, and comparing records is slow when cold. */
  @SuppressWarnings("ReferenceEquality")
  Key keyOfDialect(TransformOptions dialect) {
    Dialect last = lastDialect;
    if (last == null || last.options() != dialect) {
      last = new Dialect(dialect, keyOfOptions(dialect));
      lastDialect = last;
    }
    return last.key();
  }

  Key keyOfOptions(Object value) {
    Key key = optionKeys.get(value);
    if (key == null) {
      key = CacheSettings.ofOptions(value);
      optionKeys.put(value, key);
    }
    return key;
  }
}
