package dev.sheaf.graph;

import dev.sheaf.cache.DiskSnapshot;
import dev.sheaf.cache.Key;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.Loaders;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Answers a traversal's questions from a {@link StoredGraph} whose {@link DiskSnapshot} holds, so
 * that unchanged files are neither resolved, matched against rules, nor read.
 *
 * <p>It takes nothing on trust that one example can show. A shape is used only once the rules have
 * really produced it in this build, which also supplies its loaders. Scripts that share a shape and
 * settings are restored only once one of them has really been through its loaders, to the same end.
 */
final class Recollection {
  private final StoredGraph stored;
  private final DiskSnapshot disk;
  private final ModuleShapes shapes;
  private final Loaders loaders;
  private final RestoredScripts scripts;
  private final Known[] modules;
  private final Map<String, Known> byPath;

  /** By the index of a stored shape. Threads may see these late, which only costs some work. */
  private final @Nullable ModuleShape[] shown;

  private final Map<ModuleShape, Key> shapeKeys = new ConcurrentHashMap<>();
  private final Set<Long> provenGroups = ConcurrentHashMap.newKeySet();
  private final AtomicInteger novelties = new AtomicInteger();

  /** Whether a loader has run that may have written to files since they were checked. */
  private volatile boolean diskInDoubt;

  /** A module of the stored graph. */
  final class Known {
    private final StoredGraph.Entry entry;
    private final DiskSnapshot.File file;

    /** Another module of the same file. */
    private @Nullable Known next;

    private volatile Target.@Nullable Found target;

    private Known(StoredGraph.Entry entry) {
      this.entry = entry;
      this.file = disk.file(entry.file());
    }

    /** Where a dependency leads, or null if it has to be resolved. */
    Target.@Nullable Found targetOf(int dependency) {
      int index = entry.targets()[dependency];
      return index == StoredGraph.ASK_AGAIN ? null : modules[index].target();
    }

    private Target.@Nullable Found target() {
      Target.Found made = target;
      return made != null ? made : makeTarget();
    }

    private synchronized Target.@Nullable Found makeTarget() {
      ModuleShape shape = shown[entry.shape()];
      if (target == null && shape != null) {
        target = Target.Found.loaded(shape.identity(file.folder(), file.path(), entry.name()));
      }
      return target;
    }

    private long group(StoredGraph.Script script) {
      return (long) script.settings() * shown.length + entry.shape();
    }
  }

  Recollection(
      StoredGraph stored,
      DiskSnapshot disk,
      ModuleShapes shapes,
      Loaders loaders,
      RestoredScripts scripts) {
    this.stored = stored;
    this.disk = disk;
    this.shapes = shapes;
    this.loaders = loaders;
    this.scripts = scripts;
    shown = new ModuleShape[stored.shapes().size()];
    modules = new Known[stored.entries().size()];
    byPath = new HashMap<>(modules.length * 2);
    for (int i = 0; i < modules.length; i++) {
      modules[i] = new Known(stored.entries().get(i));
      modules[i].next = byPath.put(modules[i].file.path(), modules[i]);
    }
  }

  /** Learns from a request that was really resolved, and returns the target to go on with. */
  Target learn(Target target) {
    Known known =
        target instanceof Target.Found found && found.warning() == null
            ? find(found.identity())
            : null;
    Target.Found same = known == null ? null : known.target();
    return same != null ? same : target;
  }

  /** Returns the module without running its loaders, or null if they have to run. */
  @Nullable Module restore(Target.Found target, Nesting nesting) {
    Known known = find(target.identity());
    StoredGraph.Script script = known == null ? null : known.entry.script();
    if (known == null || script == null) {
      LoadPlan plan = target.identity().plan();
      if (plan != null && !loaders.onlyCompile(plan)) {
        diskInDoubt = true;
      }
      return null;
    }
    if (!known.file.unchanged()
        || !provenGroups.contains(known.group(script))
        || (diskInDoubt && !disk.isStillUnchanged(known.file))) {
      return null;
    }
    List<String> settings = stored.settings().get(script.settings());
    return scripts.restore(target, known.file, script, settings, nesting);
  }

  /** Learns from a module, and returns what is known of its requests if they are the same. */
  @Nullable Known built(Module module) {
    Known known = find(module.identity());
    if (known == null) {
      novelties.addAndGet(shapes.of(module.identity()) == null ? 0 : 1);
      return null;
    }
    if (RestoredScripts.isRestored(module)) {
      return known;
    }
    boolean sameRequests = StoredGraph.hashRequests(module) == known.entry.requests();
    boolean sameScript = prove(known, module);
    novelties.addAndGet(sameRequests && sameScript ? 0 : 1);
    return sameRequests ? known : null;
  }

  /** How much work a new snapshot would save the next build, counted in modules. */
  int novelties() {
    return novelties.get() + disk.staleStamps();
  }

  private boolean prove(Known known, Module module) {
    StoredGraph.Script script = known.entry.script();
    StoredGraph.Restorable now = scripts.restorable(module);
    if (script == null || now == null) {
      return script == null && now == null;
    }
    boolean same =
        now.key().equals(script.key())
            && now.settings().equals(stored.settings().get(script.settings()));
    if (same) {
      provenGroups.add(known.group(script));
    }
    return same;
  }

  @SuppressWarnings("ReferenceEquality") // Nearly always it is an identity that was made here.
  private @Nullable Known find(ModuleIdentity identity) {
    Known first = byPath.get(identity.path());
    for (Known known = first; known != null; known = known.next) {
      Target.Found target = known.target;
      if (target != null && target.identity() == identity) {
        return known;
      }
    }
    ModuleShape shape = first == null ? null : shapes.of(identity);
    for (Known known = first; known != null && shape != null; known = known.next) {
      if (known.entry.name().equals(identity.name()) && show(shape, known.entry.shape())) {
        return known;
      }
    }
    return null;
  }

  private boolean show(ModuleShape shape, int index) {
    Key key = shapeKeys.get(shape);
    if (key == null) {
      key = shape.key();
      shapeKeys.put(shape, key);
    }
    boolean same = key.equals(stored.shapes().get(index));
    if (same) {
      shown[index] = shape;
    }
    return same;
  }
}
