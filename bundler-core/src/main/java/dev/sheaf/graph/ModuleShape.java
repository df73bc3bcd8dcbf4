package dev.sheaf.graph;

import dev.sheaf.cache.Key;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.LoaderUse;
import dev.sheaf.resolve.Resource;
import java.util.ArrayList;
import java.util.List;

/**
 * What the identities of many files have in common: all but the path. A project has a handful of
 * shapes, and each stands for what the rules decided, live options and functions included.
 */
final class ModuleShape {
  private final LoadPlan plan;
  private final String keyStart;
  private final String portableKeyStart;

  /** The example must be {@link #isPlain plain}. */
  ModuleShape(ModuleIdentity example, LoadPlan plan) {
    this.plan = plan;
    keyStart = before(example.key(), plan.resource().path());
    portableKeyStart = before(example.portableKey(), example.name());
  }

  /** Whether a module is just a file, without a query, a layer or the like. */
  static boolean isPlain(ModuleIdentity identity, LoadPlan plan) {
    Resource resource = plan.resource();
    return plan.matchResource() == null
        && plan.layer() == null
        && resource.query().isEmpty()
        && resource.fragment().isEmpty()
        && identity.key().endsWith(resource.path())
        && identity.portableKey().endsWith(identity.name());
  }

  /** Whether {@link #identity} gives this plain module's, from its path and name. */
  boolean fits(ModuleIdentity identity, LoadPlan other) {
    return isJoined(identity.key(), keyStart, other.resource().path())
        && isJoined(identity.portableKey(), portableKeyStart, identity.name())
        && plan.loadsLike(other);
  }

  ModuleIdentity identity(String folder, String path, String name) {
    LoadPlan own =
        new LoadPlan(
            Resource.of(path),
            null,
            folder,
            plan.loaders(),
            plan.type(),
            null,
            plan.parser(),
            plan.generator(),
            plan.resolve(),
            plan.sideEffects());
    return new ModuleIdentity(
        keyStart.concat(path),
        portableKeyStart.concat(name),
        name,
        name,
        plan.type(),
        null,
        path,
        own);
  }

  /** Names the shape from one build to the next. The loaders' options are part of the config. */
  Key key() {
    List<Object> parts = new ArrayList<>(List.of(keyStart, portableKeyStart, plan.type()));
    parts.addAll(List.of(plan.parser(), plan.generator(), plan.resolve()));
    parts.add(String.valueOf(plan.sideEffects()));
    for (LoaderUse loader : plan.loaders()) {
      parts.addAll(List.of(loader.name(), loader.kind(), loader.onWorkers()));
    }
    return CacheSettings.ofOptions(parts);
  }

  private static String before(String text, String end) {
    return text.substring(0, text.length() - end.length());
  }

  private static boolean isJoined(String text, String start, String end) {
    return text.length() == start.length() + end.length() && text.startsWith(start);
  }
}
