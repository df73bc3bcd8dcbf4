package dev.sheaf.plugins.files;

import dev.sheaf.api.Plugin;
import dev.sheaf.api.PluginProvider;
import dev.sheaf.api.Value;
import java.util.List;

/** Lists the plugins of this package under the names that configs use. */
public final class FilePlugins implements PluginProvider {
  @Override
  public List<String> names() {
    return List.of(
        BannerPlugin.NAME,
        CopyPlugin.NAME,
        CleanPlugin.NAME,
        CompressionPlugin.NAME,
        ManifestPlugin.NAME,
        AssetsPlugin.NAME);
  }

  @Override
  public Plugin create(String name, Value options) {
    return switch (name) {
      case BannerPlugin.NAME -> new BannerPlugin(options);
      case CopyPlugin.NAME -> new CopyPlugin(options);
      case CleanPlugin.NAME -> new CleanPlugin(options);
      case CompressionPlugin.NAME -> new CompressionPlugin(options);
      case ManifestPlugin.NAME -> new ManifestPlugin(options);
      default -> new AssetsPlugin(options);
    };
  }
}
