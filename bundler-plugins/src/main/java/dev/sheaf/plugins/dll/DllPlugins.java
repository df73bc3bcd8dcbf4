package dev.sheaf.plugins.dll;

import dev.sheaf.api.Plugin;
import dev.sheaf.api.PluginProvider;
import dev.sheaf.api.Value;
import java.util.List;

/** Lists the plugins of this package under the names that configs use. */
public final class DllPlugins implements PluginProvider {
  @Override
  public List<String> names() {
    return List.of(DllPlugin.NAME, AutoDllPlugin.NAME);
  }

  @Override
  public Plugin create(String name, Value options) {
    return name.equals(DllPlugin.NAME) ? new DllPlugin(options) : new AutoDllPlugin(options);
  }
}
