package dev.sheaf.plugins.dll;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Content;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.ChildBuilds;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.graph.AddedDlls;
import dev.sheaf.plugins.files.PluginOptions;
import dev.sheaf.plugins.html.LeadingFiles;
import java.util.List;
import java.util.Map;

/**
 * {@code autodll-webpack-plugin}: builds DLLs of the listed packages when they or the settings have
 * changed, keeps them, adds them to the output and to the pages, and has the build refer to them.
 */
final class AutoDllPlugin implements Plugin {
  static final String NAME = "autodll-webpack-plugin";

  private final Value options;

  AutoDllPlugin(Value options) {
    PluginOptions.allowOnly(
        NAME,
        options,
        "entry",
        "filename",
        "path",
        "publicPath",
        "context",
        "inject",
        "debug",
        "inherit",
        "plugins",
        "config",
        "env");
    this.options = options;
  }

  @Override
  public void apply(Compiler publicCompiler) {
    ConfigCompiler compiler = (ConfigCompiler) publicCompiler;
    AutoDllConfig config = new AutoDllConfig(options, compiler);
    if (!config.entries().isEmpty()) {
      KeptDlls kept = new KeptDlls(config.cacheFolder(), config.context(), config.hash());
      compiler.hooks().make().tap(NAME, build -> provide((Build) build, config, kept));
    }
  }

  private void provide(Build build, AutoDllConfig config, KeptDlls kept) {
    BuiltDlls dlls = kept.current(build);
    if (options.get("debug").isTruthy()) {
      String news = dlls == null ? "Building the DLLs." : "The kept DLLs are up to date.";
      build.compiler().logger("autodll").log(Logger.Level.INFO, news);
    }
    if (dlls == null) {
      Build child = ChildBuilds.runBeforeGraph(build, config.written());
      if (child.hasErrors()) {
        return;
      }
      dlls = BuiltDlls.of(child, config.dllOptions());
      kept.replace(dlls, child, build);
    }
    AddedDlls references = build.compiler().sharedWithGraph().get(AddedDlls.class, AddedDlls::new);
    for (Map.Entry<String, Value> manifest : dlls.manifests().entries().entrySet()) {
      references.put(
          config.outputFolder() + manifest.getKey(),
          Value.dict()
              .put("context", config.context())
              .put("manifest", manifest.getValue())
              .build());
    }
    for (Map.Entry<String, Content> file : dlls.files().entrySet()) {
      // The nested build has minified it already, if that is wanted.
      Asset asset = new Asset(config.outputFolder() + file.getKey(), file.getValue());
      build.emitAsset(asset.withInfo("minimized", Value.TRUE));
    }
    if (options.get("inject").isTruthy()) {
      List<String> names = dlls.initialFiles().stream().map(config.outputFolder()::concat).toList();
      LeadingFiles.add(build, NAME, names, options.get("publicPath").stringOrNull());
    }
  }
}
