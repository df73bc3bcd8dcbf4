package dev.sheaf.build;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.Configs;
import java.util.List;

/**
 * Runs child compilers. They share their parent's view of the disk, so what they read is watched
 * with the rest.
 */
public final class ChildBuilds {
  private ChildBuilds() {}

  /**
   * Builds a child, whose messages join its parent's.
   *
   * @param output the output options that differ from the parent's
   * @param plugins its plugins as {@code {name, options}}, which give it its entries
   */
  public static Build run(
      Build parent, String name, Value output, List<Value> plugins, boolean sharesAssets) {
    return run(parent, config(parent.compiler(), name, output, plugins), sharesAssets);
  }

  /** The config that a child has, for a caller that wants to change it first. */
  public static Value.Dict config(
      ConfigCompiler parent, String name, Value output, List<Value> plugins) {
    return NestedConfigs.forChild(parent.written(), name, output, plugins).asDict();
  }

  /** Builds a child of a config that came from {@link #config}, from the {@code make} hook. */
  public static Build runBeforeGraph(Build parent, Value written) {
    parent.compiler().pipeline().takeInChanges();
    return run(parent, written, false);
  }

  private static Build run(Build parent, Value written, boolean sharesAssets) {
    ConfigCompiler owner = parent.compiler();
    Config config = Configs.read(written, owner.environment());
    ConfigCompiler compiler = new ConfigCompiler(owner, written, config);
    compiler.applyPlugins();
    Build child;
    try {
      child = compiler.compile();
    } finally {
      compiler.close();
    }

    parent.addChild(child);
    parent.problems().addAll(child.errors());
    parent.problems().addAll(child.warnings());
    if (sharesAssets) {
      for (Asset asset : child.assets()) {
        parent.emitAsset(asset);
      }
    }
    return child;
  }
}
