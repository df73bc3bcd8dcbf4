package dev.sheaf.plugins.report;

import dev.sheaf.api.Plugin;
import dev.sheaf.api.PluginProvider;
import dev.sheaf.api.Value;
import java.util.List;

/** Offers this package's plugins under their npm names. */
public final class ReportPlugins implements PluginProvider {
  @Override
  public List<String> names() {
    return List.of("webpack-bundle-analyzer", "ProgressPlugin", "sheaf:profile");
  }

  @Override
  public Plugin create(String name, Value options) {
    return switch (name) {
      case "ProgressPlugin" -> new Progress(options);
      case "sheaf:profile" -> new Profiler();
      default -> new BundleAnalyzer(options);
    };
  }
}
