package dev.sheaf.plugins.dll;

import dev.sheaf.api.Plugin;
import dev.sheaf.api.PluginProvider;
import dev.sheaf.api.Value;
import java.util.List;

/** Lists the plugins of this package under the names that configs use. */
public final class DllPlugins implements PluginProvider {
  /** Writes the manifests of entries that stay as they are. */
  private static final String MANIFEST_ALONE = "LibManifestPlugin";

  @Override
  public List<String> names() {
    return List.of(DllPlugin.NAME, MANIFEST_ALONE, AutoDllPlugin.NAME);
  }

  @Override
  public Plugin create(String name, Value options) {
    return switch (name) {
      case DllPlugin.NAME -> new DllPlugin(options);
      case MANIFEST_ALONE ->
          new DllPlugin(
              options.asDict().with("entryOnly", options.get("entryOnly").or(Value.FALSE)));
      default -> new AutoDllPlugin(options);
    };
  }
}
