package dev.sheaf.resolve;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Folder;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds and reads TypeScript's config files. A broken one is a {@link BuildFailure}. */
public final class TsConfigs {
  private static final String USUAL_NAME = "tsconfig.json";

  private final FileCache files;
  private final String root;
  private final Resolver packageResolver;
  private final Map<String, TsConfig> byPath = new ConcurrentHashMap<>();
  private final Set<String> filesRead = ConcurrentHashMap.newKeySet();

  TsConfigs(Resolvers resolvers) {
    this.files = resolvers.files();
    this.root = resolvers.root();
    this.packageResolver =
        new Resolver(
            resolvers,
            Value.dict()
                .put("extensions", Value.ofStrings(List.of(".json")))
                .put("mainFields", Value.ofStrings(List.of("tsconfig")))
                .put("mainFiles", Value.ofStrings(List.of("tsconfig")))
                .put("conditionNames", Value.ofStrings(List.of("node", "require", "types")))
                .build(),
            "");
  }

  /** The {@code tsconfig.json} in a folder or the nearest above it. */
  public @Nullable TsConfig nearest(String folder) {
    return nearest(folder, USUAL_NAME);
  }

  /** The config file of that name in a folder or the nearest above it. */
  public @Nullable TsConfig nearest(String folder, String name) {
    for (Folder above = files.folder(folder); above != null; above = above.parent()) {
      if (above.kind(name) == FileKind.FILE) {
        return read(FilePaths.child(above.path(), name));
      }
    }
    return null;
  }

  /** Reads the config at an absolute path, or the {@code tsconfig.json} in that folder. */
  public TsConfig read(String path) {
    TsConfig known = byPath.get(path);
    if (known == null) {
      String file = files.isFolder(path) ? FilePaths.child(path, USUAL_NAME) : path;
      known = load(file, FilePaths.parent(file), new ArrayList<>());
      byPath.put(path, known);
    }
    return known;
  }

  /**
   * The configs whose {@code paths} apply in a folder, the most particular first.
   *
   * @param option {@code resolve.tsconfig}: a path, or true for the nearest
   */
  List<TsConfig> mapping(String folder, Value option) {
    TsConfig config =
        option instanceof Value.Str file
            ? read(FilePaths.resolve(root, file.value()))
            : nearest(folder);
    if (config == null) {
      return List.of();
    }
    List<TsConfig> configs = new ArrayList<>(1);
    for (String reference : config.references()) {
      TsConfig project = files.kind(reference) == FileKind.MISSING ? null : read(reference);
      if (project != null
          && project.mapsModules()
          && FilePaths.contains(FilePaths.parent(project.path()), /* path= */ folder)) {
        configs.add(project);
      }
    }
    if (config.mapsModules()) {
      configs.add(config);
    }
    return configs;
  }

  boolean hasRead(String path) {
    return filesRead.contains(path);
  }

  void forget() {
    byPath.clear();
    packageResolver.forget();
  }

  private TsConfig load(String path, String configDir, List<String> extending) {
    if (extending.contains(path)) {
      throw failure(path, "This TypeScript config extends itself");
    }
    extending.add(path);
    Value json = parse(path);
    String folder = FilePaths.parent(path);
    Value.Dict options = Value.emptyDict();
    String pathsFolder = folder;
    List<String> used = new ArrayList<>(List.of(path));
    for (String request : json.get("extends").strings()) {
      TsConfig base = load(findBase(path, request), configDir, extending);
      options = options.withAll(base.compilerOptions());
      used.addAll(base.files());
      if (base.compilerOptions().get("paths").isPresent()) {
        pathsFolder = base.pathsFolder();
      }
    }
    extending.remove(path);

    Value own = json.get("compilerOptions");
    options = options.withAll(own);
    String baseUrl = own.get("baseUrl").stringOrNull();
    if (baseUrl != null) {
      String absolute = FilePaths.resolve(folder, baseUrl.replace("${configDir}", configDir));
      options = options.with("baseUrl", Value.of(absolute));
    }
    List<String> references = new ArrayList<>();
    for (Value reference : json.get("references").items()) {
      references.add(FilePaths.resolve(folder, reference.get("path").string(".")));
    }
    return new TsConfig(
        path, options, own.get("paths").isPresent() ? folder : pathsFolder, references, used);
  }

  private Value parse(String path) {
    filesRead.add(path);
    try {
      Source source = Source.of(path, files.read(path));
      return source.text().isBlank() ? Value.emptyDict() : Json.parseLenient(source);
    } catch (IOException e) {
      throw failure(path, "Cannot read this TypeScript config");
    }
  }

  private String findBase(String path, String request) {
    if (packageResolver.resolve(FilePaths.parent(path), request) instanceof Resource base) {
      return base.path();
    }
    throw failure(path, "Cannot find '" + request + "', which this TypeScript config extends");
  }

  private static BuildFailure failure(String path, String message) {
    return new BuildFailure(Diagnostic.error(message).at(Diagnostic.Location.ofFile(path)));
  }
}
