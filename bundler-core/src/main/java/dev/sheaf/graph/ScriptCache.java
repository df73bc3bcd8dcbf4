package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.cache.DiskCache;
import dev.sheaf.cache.EntryStore;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.MemoryStores;
import dev.sheaf.cache.PackCache;
import dev.sheaf.config.CacheOptions;
import dev.sheaf.config.Config;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderServices;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Holds what a build learned and printed, from the graph to finished scopes: in the persistent
 * cache, or else in memory for the other configs of an array. It serves a compiler's first build,
 * since the later ones have their own modules to go by.
 */
public final class ScriptCache {
  final EntryStore entries;
  final Key settings;
  final String root;

  /** Since the epoch. Every file that the build reads, it looks at after this. */
  final long startNanos = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());

  private final boolean persistent;
  private final OptionKeys dialects = new OptionKeys();
  private final OptionKeys parsers = new OptionKeys();
  private volatile boolean saved;

  private ScriptCache(LoaderServices services, MemoryStores siblings) {
    Config config = services.config();
    settings = CacheSettings.of(config);
    root = services.root();
    CacheOptions options = config.cache();
    persistent = options.kind() == CacheOptions.Kind.FILESYSTEM;
    if (persistent) {
      services.resolvers().files().keepEvidence();
    }
    entries =
        persistent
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
        ? services.shared().get(ScriptCache.class, () -> new ScriptCache(services, siblings))
        : null;
  }

  /**
   * The store for what else a build makes, or null if there is none now. All of its entries were
   * made under the same {@link CacheSettings#of general settings}.
   */
  public static @Nullable EntryStore storeOf(LoaderServices services) {
    ScriptCache cache = of(services);
    return cache != null && cache.isOpen() ? cache.entries : null;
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

  boolean isPersistent() {
    return persistent;
  }

  Key keyOfDialect(TransformOptions dialect) {
    return dialects.of(dialect);
  }

  Key keyOfParser(Value.Dict options) {
    return parsers.of(options);
  }

  /** Most modules have the very options of another, and comparing options is slow. */
  private static final class OptionKeys {
    /** A record's first hash code costs more than this many keys, which few projects exceed. */
    private static final int KEPT_BY_IDENTITY = 16;

    private final IdentityHashMap<Object, Key> byIdentity = new IdentityHashMap<>();
    private final Map<Object, Key> byValue = new HashMap<>();

    synchronized Key of(Object options) {
      Key key = byIdentity.get(options);
      if (key == null && byIdentity.size() < KEPT_BY_IDENTITY) {
        key = CacheSettings.ofOptions(options);
        byIdentity.put(options, key);
      }
      return key != null ? key : byValue.computeIfAbsent(options, CacheSettings::ofOptions);
    }
  }
}
