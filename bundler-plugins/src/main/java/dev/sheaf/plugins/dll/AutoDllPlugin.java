package dev.sheaf.plugins.dll;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Content;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.ChildBuilds;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.config.PluginSpec;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.graph.AddedDlls;
import dev.sheaf.naming.Hasher;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * {@code autodll-webpack-plugin}: builds DLLs of the listed packages when they or the settings have
 * changed, keeps them, adds them to the output and to the pages, and has the build refer to them.
 */
final class AutoDllPlugin implements Plugin {
  static final String NAME = "autodll-webpack-plugin";

  private static final List<String> OPTIONS =
      List.of(
          "entry", "filename", "path", "context", "inject", "debug", "inherit", "plugins", "env");

  private final Value options;
  private final String outputFolder;

  AutoDllPlugin(Value options) {
    for (String key : options.entries().keySet()) {
      if (!OPTIONS.contains(key)) {
        throw new BuildFailure(NAME + ": the option '" + key + "' is not supported");
      }
    }
    this.options = options;
    String folder = FilePaths.resolve("/", options.get("path").string(".")).substring(1);
    this.outputFolder = folder.isEmpty() ? "" : folder + "/";
  }

  @Override
  public void apply(Compiler publicCompiler) {
    ConfigCompiler compiler = (ConfigCompiler) publicCompiler;
    Path context = compiler.context().resolve(options.get("context").string(".")).normalize();
    Path folder =
        context.resolve("node_modules/.cache/sheaf/autodll").resolve(settingsHash(compiler));
    KeptDlls kept = new KeptDlls(folder, FilePaths.of(context));
    compiler.hooks().make().tap(NAME, compilation -> provide((Build) compilation, context, kept));
    if (options.get("inject").isTruthy()) {
      String publicPath = compiler.config().output().publicPath().text();
      String base = publicPath == null || publicPath.equals("auto") ? "" : publicPath;
      Value scripts =
          Value.dict()
              .put("glob", FilePaths.of(kept.assetFolder()) + "/*.js")
              .put("outputPath", outputFolder)
              .put(
                  "publicPath", base.isEmpty() ? outputFolder : FilePaths.child(base, outputFolder))
              .build();
      compiler.apply(new PluginSpec("add-asset-html-webpack-plugin", scripts, List.of(scripts)));
    }
  }

  private void provide(Build build, Path context, KeptDlls kept) {
    Value manifests = kept.manifests(build.files());
    if (!manifests.isPresent()) {
      Build child = buildDlls(build, context);
      if (child.hasErrors()) {
        return;
      }
      Manifests described = new Manifests(child, dllOptions(context));
      Value.DictBuilder byEntry = Value.dict();
      for (String entry : options.get("entry").entries().keySet()) {
        byEntry.put(entry, described.of(entry));
      }
      manifests = byEntry.build();
      kept.replace(child, manifests);
    }
    AddedDlls dlls = build.compiler().sharedWithGraph().get(AddedDlls.class, AddedDlls::new);
    for (Map.Entry<String, Value> manifest : manifests.entries().entrySet()) {
      dlls.put(
          manifest.getKey(),
          Value.dict()
              .put("context", FilePaths.of(context))
              .put("manifest", manifest.getValue())
              .build());
    }
    for (Map.Entry<String, Content> file : kept.assets().entrySet()) {
      // The nested build has minified it already, if that is wanted.
      Asset asset = new Asset(outputFolder + file.getKey(), file.getValue());
      build.emitAsset(asset.withInfo("minimized", Value.TRUE));
    }
  }

  private Build buildDlls(Build parent, Path context) {
    List<Value> plugins = new ArrayList<>(options.get("plugins").items());
    plugins.add(
        Value.dict().put("name", DllPlugin.NAME).put("options", dllOptions(context)).build());
    for (Map.Entry<String, Value> entry : options.get("entry").entries().entrySet()) {
      for (String request : entry.getValue().strings()) {
        Value arguments = Value.ofStrings(List.of(FilePaths.of(context), request, entry.getKey()));
        plugins.add(Value.dict().put("name", "EntryPlugin").put("arguments", arguments).build());
      }
    }
    Value output =
        Value.dict()
            .put("filename", options.get("filename").string("[name].js"))
            .put("library", "[name]_[fullhash]")
            .put("asyncChunks", false)
            .build();
    return ChildBuilds.run(parent, NAME, output, plugins, false);
  }

  private static Value dllOptions(Path context) {
    return Value.dict()
        .put("context", FilePaths.of(context))
        .put("path", "[name].manifest.json")
        .put("name", "[name]_[fullhash]")
        .put("entryOnly", false)
        .build();
  }

  /** What the DLLs depend on apart from their files. */
  private String settingsHash(ConfigCompiler compiler) {
    Hasher hasher = Hasher.quick().addField(Json.stringify(options));
    hasher.addField(compiler.config().substitutions().definitions().toString());
    for (String key :
        List.of("mode", "target", "devtool", "module", "resolve", "externals", "optimization")) {
      hasher.addField(Json.stringify(compiler.options().get(key).or(Value.NULL)));
    }
    return hasher.finishAsHex();
  }
}
