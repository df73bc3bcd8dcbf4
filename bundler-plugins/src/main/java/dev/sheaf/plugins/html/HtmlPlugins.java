package dev.sheaf.plugins.html;

import dev.sheaf.api.Plugin;
import dev.sheaf.api.PluginProvider;
import dev.sheaf.api.Value;
import java.util.List;

/** Lists the plugins of this package under their npm names. */
public final class HtmlPlugins implements PluginProvider {
  @Override
  public List<String> names() {
    return List.of(HtmlPlugin.NAME, AddAssetPlugin.NAME, IntegrityPlugin.NAME);
  }

  @Override
  public Plugin create(String name, Value options) {
    return switch (name) {
      case AddAssetPlugin.NAME -> new AddAssetPlugin(options);
      case IntegrityPlugin.NAME -> new IntegrityPlugin(options);
      default -> new HtmlPlugin(options.asDict());
    };
  }
}
