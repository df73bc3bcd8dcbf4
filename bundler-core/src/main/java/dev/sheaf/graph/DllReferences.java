package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.InlineRequest;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The manifests of {@code DllReferencePlugin}: which modules another bundle already holds. */
final class DllReferences {
  private static final String SOURCE_PREFIX = "dll-reference ";

  private final LoaderServices services;
  private final List<Value.Dict> added;
  private final List<Dll> dlls = new ArrayList<>();
  private final List<String> manifestFiles = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  /**
   * One DLL.
   *
   * @param context what the names in {@code content} are relative to
   * @param scope if set, the modules are asked for as {@code scope/name} and never resolved
   */
  private record Dll(
      String name,
      String sourceType,
      String context,
      @Nullable String scope,
      List<String> extensions,
      boolean property,
      Value content) {}

  DllReferences(LoaderServices services) {
    this.services = services;
    this.added = addedNow();
    List<Value> references = new ArrayList<>(services.config().features().dllReferences());
    references.addAll(added);
    for (Value options : references) {
      try {
        dlls.add(read(options));
      } catch (BuildFailure failure) {
        diagnostics.addAll(failure.diagnostics());
      }
    }
  }

  boolean isEmpty() {
    return dlls.isEmpty() && diagnostics.isEmpty();
  }

  List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  boolean isStale(Set<String> changedPaths) {
    return !Collections.disjoint(manifestFiles, changedPaths) || !added.equals(addedNow());
  }

  private List<Value.Dict> addedNow() {
    return services.shared().get(AddedDlls.class, AddedDlls::new).references();
  }

  /** The module for a request that names a DLL itself, or a module in a DLL's scope. */
  @Nullable Target byRequest(String request) {
    for (int i = 0; i < dlls.size(); i++) {
      Dll dll = dlls.get(i);
      if (request.startsWith(SOURCE_PREFIX) && request.equals(SOURCE_PREFIX + dll.name())) {
        ModuleContent.External source =
            new ModuleContent.External(
                dll.sourceType(), Value.of(dll.name()), request, Value.emptyDict());
        return Target.Found.ready(ExternalModules.module(services.config(), source, null, null));
      }
      if (dll.scope() != null && request.startsWith(dll.scope() + "/")) {
        Target found = inScope(dll, "." + request.substring(dll.scope().length()));
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  /** The stand-in for a resolved module, if a DLL holds it. */
  Target.@Nullable Found byModule(ModuleIdentity module) {
    for (int i = 0; i < dlls.size(); i++) {
      Dll dll = dlls.get(i);
      String name = module.idNameFrom(services.root(), dll.context());
      if (dll.scope() == null && dll.content().get(name).isPresent()) {
        return delegate(dll, name, module.idName());
      }
    }
    return null;
  }

  private @Nullable Target inScope(Dll dll, String inner) {
    for (String stem : List.of(inner, FilePaths.child(inner, "index"))) {
      for (String extension : dll.extensions()) {
        if (dll.content().get(stem + extension).isPresent()) {
          return delegate(dll, stem + extension, dll.scope() + stem.substring(1) + extension);
        }
      }
    }
    return null;
  }

  private static Target.Found delegate(Dll dll, String name, String idName) {
    Value entry = dll.content().get(name);
    String source = SOURCE_PREFIX + dll.name();
    String key = "delegated " + Json.stringify(entry.get("id")) + " from " + source;
    Value meta = entry.get("buildMeta").or(entry.get("meta"));
    ExportsType type =
        switch (meta.get("exportsType").string("")) {
          case "namespace" -> ExportsType.NAMESPACE;
          case "flagged" -> ExportsType.FLAGGED;
          case "default" ->
              meta.get("defaultObject").isTruthy()
                  ? ExportsType.DEFAULT_WITH_NAMED
                  : ExportsType.DEFAULT_ONLY;
          default -> ExportsType.DYNAMIC;
        };
    boolean listed = type == ExportsType.NAMESPACE && entry.get("exports") instanceof Value.Array;
    List<String> exports = listed ? entry.get("exports").strings() : null;
    return Target.Found.ready(
        Identities.module(
            Identities.generated(
                key + " " + Json.stringify(entry), "delegated " + name + " from " + source, idName),
            new ModuleContent.Delegated(entry.get("id"), dll.property()),
            List.of(Dependency.of(DependencyKind.REQUIRE, source)),
            ModuleSummary.synthetic(type, exports, meta.get("async").isTruthy(), true),
            null));
  }

  private Dll read(Value options) {
    String context = FilePaths.resolve(services.root(), options.get("context").string("."));
    Value manifest = options.get("manifest");
    if (manifest instanceof Value.Str file) {
      manifest = readManifest(FilePaths.resolve(services.root(), file.value()), context);
    } else if (!added.contains(options)) {
      warnIfRequiredAndStale(manifest, context);
    }
    List<String> extensions = new ArrayList<>(List.of(""));
    extensions.addAll(
        options.get("extensions").or(Value.ofStrings(List.of(".js", ".json", ".wasm"))).strings());
    return new Dll(
        options.get("name").or(manifest.get("name")).string(""),
        options.get("sourceType").or(manifest.get("type")).string("var"),
        context,
        options.get("scope").stringOrNull(),
        extensions,
        options.get("type").string("require").equals("object"),
        options.get("content").or(manifest.get("content")));
  }

  private Value readManifest(String path, String context) {
    manifestFiles.add(path);
    String shown = FilePaths.relative(services.root(), path);
    try {
      Value manifest = Json.parse(Source.of(path, services.resolvers().files().read(path)));
      warnIfStale(path, manifest, context);
      return manifest;
    } catch (IOException e) {
      throw new BuildFailure(
          Diagnostic.error("Cannot read the DLL manifest " + shown)
              .hint("First run the build whose DllPlugin writes it" + dllCommand() + "."));
    }
  }

  /** Names the script of package.json that looks like the one to build a DLL, if there is one. */
  private String dllCommand() {
    PackageJson project = services.resolvers().packages().nearest(services.root());
    Value scripts = project == null ? Value.UNDEFINED : project.data().get("scripts");
    for (Map.Entry<String, Value> script : scripts.entries().entrySet()) {
      String words = script.getKey() + " " + script.getValue().string("");
      if (words.toLowerCase(Locale.ROOT).contains("dll") && !words.contains("&&")) {
        return ", probably with 'npm run " + script.getKey() + "'";
      }
    }
    return "";
  }

  /** Most configs pass {@code require("./manifest.json")}, which leaves the file to be found. */
  private void warnIfRequiredAndStale(Value manifest, String context) {
    for (Path file : services.shared().get(AddedDlls.class, AddedDlls::new).required()) {
      String path = FilePaths.of(file);
      if (path.endsWith(".json") && !path.endsWith("/package.json") && holds(file, manifest)) {
        warnIfStale(path, manifest, context);
      }
    }
  }

  private static boolean holds(Path file, Value manifest) {
    try {
      Value written = Json.parse(Source.of(file.toString(), Files.readAllBytes(file)));
      return Json.stringify(written).equals(Json.stringify(manifest));
    } catch (IOException | BuildFailure changedSince) {
      return false;
    }
  }

  private void warnIfStale(String path, Value manifest, String context) {
    String shown = FilePaths.relative(services.root(), path);
    FileCache files = services.resolvers().files();
    long written = files.state(path).modified();
    for (String name : manifest.get("content").entries().keySet()) {
      if (!name.contains("node_modules/") || !InlineRequest.parse(name).isPlain()) {
        continue;
      }
      String folder = FilePaths.parent(FilePaths.resolve(context, name));
      PackageJson owner = services.resolvers().packages().nearest(folder);
      if (owner != null
          && owner.folder().contains("/node_modules/")
          && files.state(owner.path()).modified() > written) {
        diagnostics.add(
            Diagnostic.warning(
                    "The DLL manifest " + shown + " is older than the installed " + owner.name())
                .hint("Build the DLL again, or the old version stays in use."));
        return;
      }
    }
  }
}
