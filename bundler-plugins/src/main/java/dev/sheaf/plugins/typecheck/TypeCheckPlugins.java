package dev.sheaf.plugins.typecheck;

import dev.sheaf.api.Plugin;
import dev.sheaf.api.PluginProvider;
import dev.sheaf.api.Value;
import java.util.List;

/** Makes the type checker, under the names that configs know it by. */
public final class TypeCheckPlugins implements PluginProvider {
  @Override
  public List<String> names() {
    return List.of(CheckerOptions.NAME, "CheckerPlugin");
  }

  @Override
  public Plugin create(String name, Value options) {
    // awesome-typescript-loader's plugin only moves that loader's own check to another process,
    // which is where ours always runs.
    return name.equals(CheckerOptions.NAME) ? new TypeCheckPlugin(options) : compiler -> {};
  }
}
