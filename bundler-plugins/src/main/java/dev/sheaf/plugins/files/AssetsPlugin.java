package dev.sheaf.plugins.files;

import dev.sheaf.api.Asset;
import dev.sheaf.api.ChunkGroupView;
import dev.sheaf.api.ChunkView;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code assets-webpack-plugin}: a JSON file that lists each chunk's or entry's files by type. */
final class AssetsPlugin implements Plugin {
  static final String NAME = "assets-webpack-plugin";

  private final Value options;

  AssetsPlugin(Value options) {
    PluginOptions.allowOnly(
        NAME,
        options,
        "filename",
        "path",
        "useCompilerPath",
        "fullPath",
        "removeFullPathAutoPrefix",
        "prettyPrint",
        "processOutput",
        "update",
        "metadata",
        "includeAllFileTypes",
        "fileTypes",
        "entrypoints",
        "includeFilesWithoutChunk",
        "includeManifest",
        "manifestFirst",
        "integrity");
    this.options = options;
  }

  @Override
  public void apply(Compiler compiler) {
    compiler.hooks().afterEmit().tap(NAME, this::write);
  }

  private void write(Compilation compilation) {
    Compiler compiler = compilation.compiler();
    String folder =
        options.get("useCompilerPath").isTruthy()
            ? FilePaths.of(Internals.of(compilation).outputFolder())
            : FilePaths.resolve(
                FilePaths.of(compiler.environment().directory()), options.get("path").string("."));
    String file = FilePaths.resolve(folder, options.get("filename").string("webpack-assets.json"));
    Value.Dict listing = earlierListing(file).withAll(listing(compilation));
    if (options.get("metadata").isPresent()) {
      listing = listing.with("metadata", options.get("metadata"));
    }
    String text =
        options.get("processOutput") instanceof Value.Function process
            ? process.call(listing).string("")
            : Json.stringify(listing, options.get("prettyPrint").isTruthy() ? "  " : "");
    Internals.of(compilation).writeFile(Path.of(file), text);
  }

  private Value.Dict earlierListing(String file) {
    if (!options.get("update").isTruthy() || !Files.exists(Path.of(file))) {
      return Value.emptyDict();
    }
    try {
      return Json.parse(Source.of(file, Files.readAllBytes(Path.of(file)))).asDict();
    } catch (IOException unreadable) {
      throw new BuildFailure(NAME + " cannot read " + file + ": " + unreadable);
    }
  }

  private Value.Dict listing(Compilation compilation) {
    Map<String, List<String>> groups = groups(compilation);
    Value manifest = options.get("includeManifest");
    List<String> inlined = manifest.isTruthy() ? manifest.or(Value.TRUE).strings() : List.of();
    Map<String, Value> listing = new LinkedHashMap<>();
    for (Map.Entry<String, List<String>> group : groups.entrySet()) {
      Value.Dict byType = byType(group.getValue(), compilation);
      boolean inlines =
          manifest.equals(Value.TRUE)
              ? group.getKey().equals("manifest")
              : inlined.contains(group.getKey());
      Asset script =
          inlines && !group.getValue().isEmpty()
              ? compilation.asset(group.getValue().get(0))
              : null;
      if (!byType.entries().isEmpty()) {
        listing.put(
            group.getKey(),
            script == null ? byType : byType.with("text", Value.of(script.content().text())));
      }
    }
    Value.Dict first =
        options.get("manifestFirst").bool(true)
            ? Value.dict().put("manifest", listing.get("manifest")).build()
            : Value.emptyDict();
    return first.withAll(new Value.Dict(listing));
  }

  /** The files of each entry or named chunk, and under the empty name all others. */
  private Map<String, List<String>> groups(Compilation compilation) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    boolean byEntry = options.get("entrypoints").isTruthy();
    if (byEntry) {
      for (Map.Entry<String, ChunkGroupView> entry : compilation.entrypoints().entrySet()) {
        groups.put(entry.getKey(), entry.getValue().files());
      }
    } else {
      for (ChunkView chunk : compilation.chunks()) {
        String name = chunk.name();
        if (name != null) {
          groups.put(name, chunk.files());
        }
      }
    }
    if (!byEntry || options.get("includeFilesWithoutChunk").isTruthy()) {
      List<String> others = new ArrayList<>();
      for (Asset asset : compilation.assets()) {
        if (!asset.info().get("compressed").isTruthy()) {
          others.add(asset.name());
        }
      }
      for (List<String> files : groups.values()) {
        others.removeAll(files);
      }
      groups.put("", others);
    }
    return groups;
  }

  private Value.Dict byType(List<String> files, Compilation compilation) {
    boolean prefixed =
        options.get("fullPath").bool(true) && !compilation.publicPath().equals("auto");
    List<String> wanted =
        options.get("fileTypes").or(Value.ofStrings(List.of("js", "css"))).strings();
    Map<String, List<String>> lists = new LinkedHashMap<>();
    for (String file : files) {
      Asset asset = compilation.asset(file);
      String path = FileNameTemplate.withoutQuery(file);
      String type = path.substring(path.lastIndexOf('.') + 1);
      if (asset == null
          || type.equals("map")
          || asset.info().get("hotModuleReplacement").isTruthy()) {
        continue;
      }
      if (options.get("includeAllFileTypes").bool(true) || wanted.contains(type)) {
        lists
            .computeIfAbsent(type, key -> new ArrayList<>())
            .add((prefixed ? compilation.publicPath() : "") + file);
        if (options.get("integrity").isTruthy()) {
          lists
              .computeIfAbsent(type + "Integrity", key -> new ArrayList<>())
              .addAll(asset.info().get("integrity").strings());
        }
      }
    }
    Value.DictBuilder byType = Value.dict();
    for (Map.Entry<String, List<String>> list : lists.entrySet()) {
      List<String> values = list.getValue();
      byType.put(
          list.getKey(), values.size() == 1 ? Value.of(values.get(0)) : Value.ofStrings(values));
    }
    return byType.build();
  }
}
