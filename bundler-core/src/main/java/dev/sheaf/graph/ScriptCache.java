package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.cache.DiskCache;
import dev.sheaf.cache.EntryStore;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.MemoryStores;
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
 * Holds what was learned from scripts and printed from them: in the persistent cache, or else in
 * memory for the other configs of an array. It serves a compiler's first build, since the later
 * ones have their own modules to go by.
 */
public final class ScriptCache {
  final EntryStore entries;
  final Key settings;

  private final Map<Object, Key> optionKeys = new ConcurrentHashMap<>();
  private volatile @Nullable Dialect lastDialect;
  private volatile boolean saved;

  private record Dialect(TransformOptions options, Key key) {}

  private ScriptCache(Config config, MemoryStores siblings) {
    settings = CacheSettings.of(config);
    CacheOptions options = config.cache();
    entries =
        options.kind() == CacheOptions.Kind.FILESYSTEM
            ? new PackCache(
                new DiskCache(options.location(), options.readonly()),
                CacheSettings.family(config, settings),
                (long) options.maxAgeMillis())
            : siblings.join(settings);
  }

  /** The compiler's cache, if its config asks for one or is one of several. */
  public static @Nullable ScriptCache of(LoaderServices services) {
    Config config = services.config();
    MemoryStores siblings = services.shared().get(MemoryStores.class, MemoryStores::new);
    return config.cache().kind() == CacheOptions.Kind.FILESYSTEM || siblings.isWanted()
        ? services.shared().get(ScriptCache.class, () -> new ScriptCache(config, siblings))
        : null;
  }

  /** See {@link EntryStore#close}. Only the first call counts. */
  public List<Diagnostic> save(boolean complete) {
    boolean first = !saved;
    saved = true;
    return first ? entries.close(complete) : List.of();
  }

  boolean isOpen() {
    return !saved && entries.isOpen();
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
