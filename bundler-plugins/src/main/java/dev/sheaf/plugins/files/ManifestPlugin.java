package dev.sheaf.plugins.files;

import dev.sheaf.api.Asset;
import dev.sheaf.api.ChunkGroupView;
import dev.sheaf.api.ChunkView;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Content;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.script.ScriptException;
import dev.sheaf.value.JsRegex;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code webpack-manifest-plugin}: a JSON file that leads from plain names to the output's. */
final class ManifestPlugin implements Plugin {
  static final String NAME = "webpack-manifest-plugin";

  private static final String SCRIPT_SIDE = "builtins/manifest.js";
  private static final Value.Regex DEFAULT_KEY_HASH = new Value.Regex("([a-f0-9]{16,32}\\.?)", "i");
  private static final Value.Regex DEFAULT_DOUBLE_EXTENSIONS = new Value.Regex("^(gz|map)$", "i");

  private final Value options;

  ManifestPlugin(Value options) {
    PluginOptions.allowOnly(
        NAME,
        options,
        "fileName",
        "basePath",
        "publicPath",
        "seed",
        "filter",
        "map",
        "sort",
        "generate",
        "serialize",
        "removeKeyHash",
        "useEntryKeys",
        "transformExtensions",
        "assetHookStage",
        "writeToFileEmit",
        "useLegacyEmit");
    this.options = options;
  }

  @Override
  public void apply(Compiler compiler) {
    int stage = (int) options.get("assetHookStage").number(Integer.MAX_VALUE);
    compiler
        .hooks()
        .thisCompilation()
        .tap(
            NAME, compilation -> compilation.hooks().processAssets().tap(NAME, stage, this::write));
  }

  private void write(Compilation compilation) {
    List<Value> files = customized(files(compilation));
    Value.Dict seed = options.get("seed").asDict();
    Value manifest;
    if (options.get("generate") instanceof Value.Function generate) {
      manifest = generate.call(seed, new Value.Array(files), entrypoints(compilation));
    } else {
      Map<String, Value> paths = new LinkedHashMap<>(seed.entries());
      for (Value file : files) {
        paths.put(file.get("name").string(""), file.get("path"));
      }
      manifest = new Value.Dict(paths);
    }
    manifest = callHook("beforeEmit", manifest, compilation);
    String text =
        options.get("serialize") instanceof Value.Function serialize
            ? serialize.call(manifest).string("")
            : Json.stringify(manifest, "  ");
    String output = FilePaths.of(Internals.of(compilation).outputFolder());
    String name =
        FilePaths.relative(
            output, FilePaths.resolve(output, options.get("fileName").string("manifest.json")));
    Asset asset = new Asset(name, Content.of(text)).withInfo("manifest", Value.TRUE);
    compilation.emitAsset(asset);
    if (options.get("writeToFileEmit").isTruthy()) {
      Internals.of(compilation).writeFile(Path.of(FilePaths.resolve(output, name)), text);
    }
    callHook("afterEmit", manifest, compilation);
  }

  /** Returns the manifest as the scripts that tap one of the plugin's own hooks leave it. */
  private static Value callHook(String hook, Value manifest, Compilation compilation) {
    Internals internals = Internals.of(compilation);
    if (!internals.scripts().hasMain()) {
      return manifest;
    }
    Value.Function reference = none -> internals.scriptReference();
    try {
      return internals
          .scripts()
          .main()
          .call(SCRIPT_SIDE, "callHook", Value.of(hook), manifest, reference)
          .or(manifest);
    } catch (ScriptException failure) {
      throw failure.blaming("A plugin that taps " + hook + " of " + NAME);
    }
  }

  /** Describes the chunks' files, and then the other assets. */
  private List<Value> files(Compilation compilation) {
    String automatic = compilation.publicPath().equals("auto") ? "" : compilation.publicPath();
    String given = options.get("publicPath").string(automatic);
    String publicPath = given.isEmpty() || given.endsWith("/") ? given : given + '/';
    Map<String, Value> byFile = new LinkedHashMap<>();
    Map<String, String> namesOfCompanions = new LinkedHashMap<>();
    for (ChunkView chunk : compilation.chunks()) {
      Value facts =
          Value.dict()
              .put("name", chunk.name())
              .put("id", chunk.id())
              .put("files", Value.ofStrings(chunk.files()))
              .build();
      for (String file : chunk.files()) {
        Value.DictBuilder described = describe(nameInChunk(chunk, file), publicPath + file);
        byFile.put(
            file,
            described
                .put("chunk", facts)
                .put("isChunk", true)
                .put("isInitial", chunk.isInitial())
                .build());
        namesOfCompanions.put(file + ".map", nameInChunk(chunk, file + ".map"));
      }
    }
    for (Asset asset : compilation.assets()) {
      String file = asset.name();
      if (asset.info().get("hotModuleReplacement").isTruthy()
          || asset.info().get("manifest").isTruthy()) {
        byFile.remove(file);
      } else if (!byFile.containsKey(file) && !asset.info().get("compressed").isTruthy()) {
        String source = asset.info().get("sourceFilename").stringOrNull();
        String folder = file.substring(0, file.lastIndexOf('/') + 1);
        String name =
            source == null
                ? namesOfCompanions.getOrDefault(file, file)
                : folder + FilePaths.name(source);
        byFile.put(
            file,
            describe(name, publicPath + file)
                .put("isAsset", true)
                .put("isModuleAsset", source != null)
                .build());
      }
    }
    return new ArrayList<>(byFile.values());
  }

  private Value.DictBuilder describe(String name, String path) {
    Value hashes = options.get("removeKeyHash").or(DEFAULT_KEY_HASH);
    String key =
        hashes instanceof Value.Regex regex
            ? JsRegex.of(regex).pattern().matcher(name).replaceAll("")
            : name;
    return Value.dict()
        .put("name", options.get("basePath").string("") + key)
        .put("path", path)
        .put("isAsset", false)
        .put("isChunk", false)
        .put("isInitial", false)
        .put("isModuleAsset", false);
  }

  /** The chunk's name with the file's type, such as {@code main.js} or {@code main.js.map}. */
  private String nameInChunk(ChunkView chunk, String file) {
    String name = chunk.name();
    if (name == null) {
      return file;
    }
    String path = FileNameTemplate.withoutQuery(file);
    int dot = path.lastIndexOf('.');
    if (options.get("transformExtensions").or(DEFAULT_DOUBLE_EXTENSIONS)
            instanceof Value.Regex doubled
        && JsRegex.of(doubled).test(path.substring(dot + 1))) {
      dot = path.lastIndexOf('.', dot - 1);
    }
    boolean bare = options.get("useEntryKeys").isTruthy() && !path.endsWith(".map");
    return bare ? name : name + '.' + path.substring(dot + 1);
  }

  private List<Value> customized(List<Value> files) {
    if (options.get("filter") instanceof Value.Function filter) {
      files.removeIf(file -> !filter.call(file).isTruthy());
    }
    if (options.get("map") instanceof Value.Function map) {
      files.replaceAll(file -> map.call(file));
    }
    if (options.get("sort") instanceof Value.Function compare) {
      files.sort((a, b) -> (int) Math.signum(compare.call(a, b).number(0)));
    }
    return files;
  }

  private static Value entrypoints(Compilation compilation) {
    Value.DictBuilder entrypoints = Value.dict();
    for (Map.Entry<String, ChunkGroupView> entry : compilation.entrypoints().entrySet()) {
      entrypoints.put(entry.getKey(), Value.ofStrings(entry.getValue().files()));
    }
    return entrypoints.build();
  }
}
