package dev.sheaf.plugins.dll;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.emit.OutputWriter;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.Hasher;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A folder with built DLLs, and a record of their manifests and of the files they were made of. */
final class KeptDlls {
  private final Path folder;
  private final String context;
  private Value record = Value.UNDEFINED;

  KeptDlls(Path folder, String context) {
    this.folder = folder;
    this.context = context;
  }

  Path assetFolder() {
    return folder.resolve("files");
  }

  /** The manifests by entry, or undefined if the DLLs are missing, damaged or out of date. */
  Value manifests(FileCache files) {
    try {
      record = Json.parse(Source.of("", Files.readAllBytes(recordFile())));
      for (Map.Entry<String, Value> input : record.get("inputs").entries().entrySet()) {
        if (!print(files.read(FilePaths.resolve(context, input.getKey())))
            .equals(input.getValue())) {
          return Value.UNDEFINED;
        }
      }
      for (Map.Entry<String, Content> asset : assets().entrySet()) {
        if (!print(asset.getValue().bytes()).equals(record.get("assets").get(asset.getKey()))) {
          return Value.UNDEFINED;
        }
      }
      return record.get("manifests");
    } catch (IOException | BuildFailure unusable) {
      return Value.UNDEFINED;
    }
  }

  Map<String, Content> assets() {
    Map<String, Content> assets = new LinkedHashMap<>();
    for (String name : record.get("assets").entries().keySet()) {
      try {
        assets.put(name, Content.of(Files.readAllBytes(assetFolder().resolve(name))));
      } catch (IOException e) {
        throw new BuildFailure("Cannot read the kept DLL " + e.getMessage());
      }
    }
    return assets;
  }

  void replace(Build built, Value manifests) {
    try {
      for (String name : record.get("assets").entries().keySet()) {
        Files.deleteIfExists(assetFolder().resolve(name));
      }
      Value.DictBuilder assets = Value.dict();
      for (Asset asset : built.assets()) {
        String name = FileNameTemplate.withoutQuery(asset.name());
        OutputWriter.writeFile(assetFolder().resolve(name), asset.content());
        assets.put(name, print(asset.content().bytes()));
      }
      record =
          Value.dict()
              .put("inputs", inputsOf(built))
              .put("assets", assets.build())
              .put("manifests", manifests)
              .build();
      OutputWriter.writeFile(recordFile(), Content.of(Json.stringify(record)));
      built.files().refresh(List.of(FilePaths.of(assetFolder())));
    } catch (IOException e) {
      throw new BuildFailure("Cannot keep the DLLs in " + folder + ": " + e.getMessage());
    }
  }

  private Value inputsOf(Build built) throws IOException {
    ModuleGraph graph = Objects.requireNonNull(built.results().graph());
    FileCache files = built.files();
    Value.DictBuilder inputs = Value.dict();
    for (Module module : graph.modules()) {
      for (String path : module.effects().reads().files()) {
        // A package's new version may name other files, and leave the old ones as they were.
        PackageJson owner = built.compiler().resolvers().packages().nearest(FilePaths.parent(path));
        for (String file : owner == null ? List.of(path) : List.of(path, owner.path())) {
          if (files.isFile(file)) {
            inputs.put(FilePaths.relative(context, file), print(files.read(file)));
          }
        }
      }
    }
    return inputs.build();
  }

  private Path recordFile() {
    return folder.resolve("record.json");
  }

  private static Value print(byte[] bytes) {
    return Value.of(Long.toString(Hasher.fingerprint(bytes)));
  }
}
