package dev.sheaf.graph;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.DiskSnapshot;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.Key;
import dev.sheaf.fs.FileCache;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.Loaders;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries a graph from one process to the next, as an entry of the persistent cache. */
final class GraphSnapshot {
  /** A snapshot is written anew only once it is wrong about one module in so many. */
  private static final int TOLERANCE = 64;

  private final ScriptCache cache;
  private final Key key;
  private final FileCache files;
  private final RestoredScripts scripts;
  private final ModuleShapes shapes = new ModuleShapes();
  private @Nullable Recollection recollection;

  private GraphSnapshot(ScriptCache cache, Key key, RestoredScripts scripts) {
    this.cache = cache;
    this.key = key;
    this.files = scripts.files();
    this.scripts = scripts;
  }

  /** Returns null without a persistent cache, or if a function has a say in resolving. */
  static @Nullable GraphSnapshot open(LoaderServices services, Loaders loaders, ModuleMaker maker) {
    ScriptCache cache = ScriptCache.of(services);
    if (cache == null || !cache.isPersistent() || !cache.isOpen()) {
      return null;
    }
    Key key = CacheSettings.ofGraph(services, cache.settings);
    if (key == null) {
      return null;
    }
    FileCache files = services.resolvers().files();
    GraphSnapshot snapshot =
        new GraphSnapshot(cache, key, new RestoredScripts(cache, files, loaders, maker));
    Decoder in = cache.entries.get(key);
    DiskSnapshot disk =
        in == null ? null : DiskSnapshot.check(in, files, services.workers(), cache.startNanos);
    if (in != null && disk != null) {
      snapshot.recollection =
          new Recollection(StoredGraph.read(in), disk, snapshot.shapes, loaders, snapshot.scripts);
    }
    return snapshot;
  }

  /** What the last snapshot knows; null if there is none, or it no longer holds. */
  @Nullable Recollection recollection() {
    return recollection;
  }

  void save(List<Node> nodes) {
    if (recollection != null && recollection.novelties() <= nodes.size() / TOLERANCE) {
      return;
    }
    Encoder out = new Encoder();
    Map<String, Integer> indexes = DiskSnapshot.write(out, files, cache.startNanos);
    StoredGraph.of(nodes, shapes, indexes, scripts::restorable).write(out);
    cache.entries.put(key, out);
  }
}
