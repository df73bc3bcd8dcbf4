package dev.sheaf.graph;

import dev.sheaf.loader.LoadPlan;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The {@link ModuleShape}s that a build has met, each once. */
final class ModuleShapes {
  /** Rules that give each file options of its own would make every search long. */
  private static final int MAX_SHAPES = 256;

  private final List<ModuleShape> shapes = new CopyOnWriteArrayList<>();

  @Nullable ModuleShape of(ModuleIdentity identity) {
    LoadPlan plan = identity.plan();
    if (plan == null || !ModuleShape.isPlain(identity, plan)) {
      return null;
    }
    ModuleShape known = find(identity, plan);
    return known != null ? known : add(identity, plan);
  }

  private @Nullable ModuleShape find(ModuleIdentity identity, LoadPlan plan) {
    for (int i = 0; i < shapes.size(); i++) {
      if (shapes.get(i).fits(identity, plan)) {
        return shapes.get(i);
      }
    }
    return null;
  }

  private synchronized @Nullable ModuleShape add(ModuleIdentity identity, LoadPlan plan) {
    ModuleShape shape = find(identity, plan);
    if (shape == null && shapes.size() < MAX_SHAPES) {
      shape = new ModuleShape(identity, plan);
      shapes.add(shape);
    }
    return shape;
  }
}
