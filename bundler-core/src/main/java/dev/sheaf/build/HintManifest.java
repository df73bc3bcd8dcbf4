package dev.sheaf.build;

import dev.sheaf.api.Asset;
import dev.sheaf.api.ChunkGroupView;
import dev.sheaf.api.ChunkView;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * {@code output.resourceHints.manifest}: for each entry point, the {@code <link>} tags that a
 * server should put into its page.
 */
final class HintManifest {
  private final Build build;
  private final Value options;
  private final Value initial;
  private final String publicPath;

  private HintManifest(Build build, Value options) {
    this.build = build;
    this.options = options;
    this.initial = options.get("initial").or(Value.of(build.config().output().module()));
    this.publicPath = build.publicPath().equals("auto") ? "" : build.publicPath();
  }

  /** Call it once the files have their final names. */
  static void emit(Build build, Value options) {
    HintManifest hints = new HintManifest(build, options);
    Value.DictBuilder manifest = Value.dict();
    for (Map.Entry<String, ChunkGroup> entry :
        Objects.requireNonNull(build.results().chunks).entrypoints().entrySet()) {
      manifest.put(entry.getKey(), new Value.Array(hints.of(entry.getKey(), entry.getValue())));
    }
    Content text = Content.of(Json.stringify(manifest.build(), "  "));
    Asset asset = new Asset(options.get("manifest").string(""), text, Value.emptyDict());
    if (build.asset(asset.name()) == null) {
      build.emitAsset(asset);
    } else {
      build.updateAsset(asset);
    }
  }

  private List<Value> of(String name, ChunkGroup entry) {
    List<Value> hints = new ArrayList<>();
    if (initial.string("").equals("none")) {
      return hints;
    }
    addOrigin(hints, entry.entryChunk());
    if (initial instanceof Value.Array) {
      for (Value written : initial.items()) {
        addWritten(hints, written.asDict());
      }
    } else if (initial.isTruthy()) {
      addChunks(hints, entry);
    }
    addAssets(hints, entry);
    if (!(initial instanceof Value.Function choose)) {
      return hints;
    }
    Value context =
        Value.dict()
            .put("entryName", name)
            .put("hostType", "js")
            .put("defaultHints", new Value.Array(hints))
            .build();
    List<Value> chosen = new ArrayList<>();
    for (Value written : choose.call(context).items()) {
      addWritten(chosen, written.asDict());
    }
    return chosen;
  }

  private void addOrigin(List<Value> hints, Chunk host) {
    int slashes = publicPath.indexOf("//");
    boolean hasOrigin = slashes == 0 || (slashes > 0 && publicPath.charAt(slashes - 1) == ':');
    if (hasOrigin && options.get("preconnect").isTruthy()) {
      int end = publicPath.indexOf('/', slashes + 2);
      String origin = end < 0 ? publicPath : publicPath.substring(0, end);
      hints.add(hint("preconnect", host).put("href", origin).build());
    }
  }

  /** The entry's own chunk needs no hint: the page names it in a script tag. */
  private void addChunks(List<Value> hints, ChunkGroup entry) {
    String preload = build.config().output().module() ? "modulepreload" : "preload";
    String rel = initial.string("").equals("prefetch") ? "prefetch" : preload;
    for (Chunk chunk : entry.chunks()) {
      if (!chunk.equals(entry.entryChunk())) {
        addScripts(hints, hint(rel, chunk).build(), new ChunkViews.OfChunk(build, chunk).files());
      }
    }
  }

  private void addAssets(List<Value> hints, ChunkGroup entry) {
    ModuleGraph graph = Objects.requireNonNull(build.results().graph);
    Map<String, Value> byUrl = new LinkedHashMap<>();
    for (Chunk chunk : entry.chunks()) {
      for (int module : chunk.modules()) {
        List<Dependency> dependencies = graph.module(module).dependencies();
        for (int i = 0; i < dependencies.size(); i++) {
          Map<String, String> link = dependencies.get(i).attributes();
          int target = graph.target(module, i);
          if (dependencies.get(i).kind() == DependencyKind.URL
              && !link.isEmpty()
              && target >= 0
              && graph.module(target).content() instanceof ModuleContent.Asset asset
              && asset.form() == ModuleContent.Asset.Form.FILE) {
            String url = Objects.requireNonNullElse(asset.publicPath(), publicPath) + asset.value();
            byUrl.putIfAbsent(url, assetHint(link, url, chunk));
          }
        }
      }
    }
    hints.addAll(byUrl.values());
  }

  private Value assetHint(Map<String, String> link, String url, Chunk host) {
    Value.DictBuilder hint = hint(link.getOrDefault("rel", ""), host).put("href", url);
    for (Map.Entry<String, String> attribute : link.entrySet()) {
      hint.put(attribute.getKey(), attribute.getValue());
    }
    return hint.build();
  }

  /** A hint from the config, which may name a chunk or an entry point instead of a URL. */
  private void addWritten(List<Value> hints, Value.Dict written) {
    if (written.get("href").isPresent()) {
      hints.add(written);
      return;
    }
    List<String> files = new ArrayList<>();
    ChunkGroupView entry = build.entrypoints().get(written.get("entry").string(""));
    if (entry != null) {
      files.addAll(entry.files());
    }
    for (ChunkView chunk : build.chunks()) {
      if (written.get("chunk").string("").equals(chunk.name())) {
        files.addAll(chunk.files());
      }
    }
    if (files.isEmpty()) {
      build.report(
          Diagnostic.warning("The resource hint " + Json.stringify(written) + " names no file")
              .hint("Give it an href, or the name of a chunk or an entry."));
    }
    Map<String, Value> attributes = new LinkedHashMap<>(written.entries());
    attributes.remove("chunk");
    attributes.remove("entry");
    addScripts(hints, new Value.Dict(attributes), files);
  }

  private void addScripts(List<Value> hints, Value.Dict common, List<String> files) {
    boolean needsKind =
        !common.get("as").isPresent() && !common.get("rel").string("").equals("modulepreload");
    Value.Dict hint = needsKind ? common.with("as", Value.of("script")) : common;
    for (String file : files) {
      String path = FileNameTemplate.withoutQuery(file);
      if (path.endsWith("js") && !path.contains(".hot-update.")) {
        hints.add(hint.with("href", Value.of(publicPath + file)));
      }
    }
  }

  private Value.DictBuilder hint(String rel, Chunk host) {
    Value name = host.name() != null ? Value.of(host.name()) : build.chunkId(host);
    return Value.dict()
        .put("rel", rel)
        .put("crossorigin", build.config().output().crossOriginLoading())
        .put("hostChunks", Value.array(name));
  }
}
