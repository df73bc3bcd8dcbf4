package dev.sheaf.plugins.files;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loaders.glob.AnchoredGlob;
import dev.sheaf.naming.FileNameTemplate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One pattern of the {@link CopyPlugin}, in one build: which files it takes and where they go. */
final class CopyPattern {
  private final Value.Dict pattern;
  private final int version;
  private final Compilation compilation;
  private final FileCache disk;
  private final String root;
  private final String output;

  /** The folder below which the files keep their paths. */
  private String base;

  CopyPattern(Value.Dict pattern, int version, Compilation compilation) {
    this.pattern = pattern;
    this.version = version;
    this.compilation = compilation;
    disk = Internals.of(compilation).files();
    root = FilePaths.of(compilation.compiler().context());
    output = FilePaths.of(compilation.compiler().outputPath());
    base = FilePaths.resolve(root, pattern.get("context").string("."));
  }

  List<Asset> assets() {
    List<String> found = find();
    if (found.isEmpty() && !pattern.get("noErrorOnMissing").isTruthy()) {
      String message =
          CopyPlugin.NAME + " found no file for '" + pattern.get("from").string("") + "'";
      compilation.report(
          version < 6
              ? Diagnostic.warning(message)
              : Diagnostic.error(message).hint("Set noErrorOnMissing if there may be none."));
    }
    List<AnchoredGlob> ignored = ignoredPatterns();
    List<String> files = new ArrayList<>();
    for (String file : found) {
      if (isWanted(file, ignored)) {
        files.add(file);
      }
    }
    if (pattern.get("transformAll") instanceof Value.Function merge) {
      return files.isEmpty() ? List.of() : List.of(merged(files, merge));
    }
    boolean callsScripts =
        pattern.get("transform").isPresent() || pattern.get("to") instanceof Value.Function;
    return callsScripts
        ? files.stream().map(this::asset).toList()
        : Internals.of(compilation).workers().map(files, this::asset);
  }

  private List<String> find() {
    String from = pattern.get("from").string("");
    String path = FilePaths.resolve(base, from);
    if (disk.isFile(path)) {
      base = FilePaths.parent(path);
      return List.of(path);
    }
    if (disk.isFolder(path)) {
      base = path;
      compilation.addFolderDependency(Path.of(path));
      return AnchoredGlob.of(path, "**/*", pattern.get("globOptions").get("dot").bool(true))
          .files(disk);
    }
    AnchoredGlob glob =
        AnchoredGlob.of(base, from, pattern.get("globOptions").get("dot").isTruthy());
    if (AnchoredGlob.hasWildcards(from)) {
      compilation.addFolderDependency(Path.of(glob.base()));
    }
    return glob.files(disk);
  }

  private List<AnchoredGlob> ignoredPatterns() {
    List<AnchoredGlob> globs = new ArrayList<>();
    for (String ignored : pattern.get("globOptions").get("ignore").strings()) {
      globs.add(AnchoredGlob.of(ignored.startsWith("**") ? "/" : base, ignored, true));
    }
    for (Value ignored : pattern.get("ignore").items()) {
      String text = ignored.get("glob").or(ignored).string("");
      globs.add(AnchoredGlob.of(base, text.contains("/") ? text : "**/" + text, true));
    }
    return globs;
  }

  private boolean isWanted(String file, List<AnchoredGlob> ignored) {
    // Copying a folder that holds the output would nest each build's files in the next one's.
    if (FilePaths.contains(output, file) && !FilePaths.contains(output, base)) {
      return false;
    }
    for (AnchoredGlob glob : ignored) {
      for (String path = file;
          !path.equals(base) && !FilePaths.isRoot(path);
          path = FilePaths.parent(path)) {
        if (glob.matches(path)) {
          return false;
        }
      }
    }
    return !(pattern.get("filter") instanceof Value.Function filter)
        || filter.call(Value.of(file)).isTruthy();
  }

  private Asset asset(String file) {
    Asset asset = AssetNames.hashed(destination(file), Content.of(content(file)), compilation);
    if (pattern.get("transformPath") instanceof Value.Function rename) {
      asset =
          asset.withName(rename.call(Value.of(asset.name()), Value.of(file)).string(asset.name()));
    }
    Value info = pattern.get("info");
    if (info instanceof Value.Function describe) {
      info = describe.call(facts(file).put("filename", asset.name()).build());
    }
    Value.Dict own =
        Value.dict()
            .put("copied", true)
            .put("sourceFilename", FilePaths.relative(root, file))
            .build();
    return new Asset(asset.name(), asset.content(), own.withAll(asset.info()).withAll(info));
  }

  private Value.DictBuilder facts(String file) {
    return Value.dict()
        .put("absoluteFilename", file)
        .put("sourceFilename", FilePaths.relative(root, file));
  }

  private byte[] content(String file) {
    byte[] bytes;
    try {
      bytes = disk.read(file);
    } catch (IOException unreadable) {
      throw new BuildFailure(
          CopyPlugin.NAME + " cannot read " + file + ": " + unreadable.getMessage());
    }
    Value transform = pattern.get("transform");
    if (transform.get("transformer").or(transform) instanceof Value.Function function) {
      Value result = function.call(new Value.Bytes(bytes), Value.of(file));
      return PluginOptions.bytesOf(result, "The transform of " + CopyPlugin.NAME);
    }
    return bytes;
  }

  private Asset merged(List<String> files, Value.Function merge) {
    List<Value> parts = new ArrayList<>();
    for (String file : files) {
      parts.add(facts(file).put("data", new Value.Bytes(content(file))).build());
    }
    byte[] bytes =
        PluginOptions.bytesOf(
            merge.call(new Value.Array(parts)), "The transformAll of " + CopyPlugin.NAME);
    return AssetNames.hashed(
        inOutput(pattern.get("to").string("")), Content.of(bytes), compilation);
  }

  /** The file's name in the output, as a template in which only hashes are left to fill in. */
  private String destination(String file) {
    Value given = pattern.get("to");
    String to =
        (given instanceof Value.Function chooses
                ? chooses.call(facts(file).put("context", base).build())
                : given)
            .string("");
    String relative =
        pattern.get("flatten").isTruthy() ? FilePaths.name(file) : FilePaths.relative(base, file);
    boolean isFolder = to.endsWith("/") || FilePaths.extension(to).isEmpty();
    boolean isTemplate = FileNameTemplate.parse(to).parts().size() > 1;
    return inOutput(
        switch (pattern.get("toType").string(isTemplate ? "template" : isFolder ? "dir" : "file")) {
          case "template" -> withNameOf(relative, to);
          case "dir" -> (to.isEmpty() ? "" : to + '/') + relative;
          default -> to;
        });
  }

  private String withNameOf(String relative, String template) {
    String name = FilePaths.name(relative);
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    // Before version 8, [ext] came without its dot.
    String dotted = version < 8 ? template.replace(".[ext]", "[ext]") : template;
    boolean keepsDot = version >= 8 || !dotted.equals(template);
    return dotted
        .replace("[path]", relative.substring(0, relative.length() - name.length()))
        .replace("[name]", name.substring(0, dot))
        .replace("[ext]", name.substring(keepsDot ? dot : Math.min(dot + 1, name.length())))
        .replace("[base]", name)
        .replace("[file]", relative);
  }

  private String inOutput(String path) {
    return FilePaths.relative(output, FilePaths.resolve(output, path));
  }
}
