package dev.sheaf.plugins.dll;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.chunk.Id;
import dev.sheaf.chunk.Ids;
import dev.sheaf.codegen.Rendered;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.link.Linked;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.PathData;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Describes the entries of a finished build as DLL manifests. */
final class Manifests {
  private final Build build;
  private final Value options;
  private final ModuleGraph graph;
  private final ChunkGraph chunks;
  private final Ids ids;
  private final Linked linked;

  /** The options are those of {@code DllPlugin}. */
  Manifests(Build build, Value options) {
    this.build = build;
    this.options = options;
    this.graph = Objects.requireNonNull(build.results().graph());
    this.chunks = Objects.requireNonNull(build.results().chunks());
    this.ids = Objects.requireNonNull(build.results().ids());
    this.linked = Objects.requireNonNull(build.report().bundle()).linked();
  }

  Value.Dict of(String entry) {
    String root = FilePaths.of(build.compiler().context());
    String context = FilePaths.resolve(root, options.get("context").string("."));
    Map<String, Value> content = new TreeMap<>();
    for (int index : offered(entry)) {
      Module module = graph.module(index);
      Id id = ids.module(index);
      if (id != null && !(module.content() instanceof ModuleContent.DllEntry)) {
        content.put(module.identity().idNameFrom(root, context), describe(index, id));
      }
    }
    String name = options.get("name").stringOrNull();
    return Value.dict()
        .put("name", name == null ? null : fill(name, entry))
        .put("type", options.get("type"))
        .put("content", new Value.Dict(content))
        .build();
  }

  /** Fills in {@code [name]} and the hashes, as they are in the library's own name. */
  String fill(String template, String entry) {
    PathData data = new PathData().text("name", entry);
    StringBuilder text = new StringBuilder();
    for (FileNameTemplate.Part part : FileNameTemplate.parse(template).parts()) {
      String hash =
          switch (part.name()) {
            case "fullhash", "hash" -> build.hash();
            case "chunkhash" -> files(entry).hash();
            case "contenthash" -> contentHash(entry, part.length());
            default -> null;
          };
      if (hash == null) {
        text.append(part.expand(data));
      } else {
        text.append(
            hash, 0, part.length() > 0 ? Math.min(part.length(), hash.length()) : hash.length());
      }
    }
    return text.toString();
  }

  /**
   * The hash in the library's name is the provisional one, except for what it shares with the hash
   * in the file's name: that part has been replaced in both.
   */
  private String contentHash(String entry, int length) {
    String provisional = Objects.requireNonNull(files(entry).contentHashes().get("javascript"));
    int used = length > 0 ? Math.min(length, provisional.length()) : provisional.length();
    for (String file : Objects.requireNonNull(build.entrypoints().get(entry)).files()) {
      Asset asset = FileNameTemplate.withoutQuery(file).endsWith("js") ? build.asset(file) : null;
      for (String real :
          asset == null ? List.<String>of() : asset.info().get("contenthash").strings()) {
        if (real.length() <= used) {
          return real + provisional.substring(real.length());
        }
      }
    }
    return provisional;
  }

  private Rendered.ChunkFiles files(String entry) {
    return Objects.requireNonNull(build.results().rendered()).of(entryChunk(entry));
  }

  private Set<Integer> offered(String entry) {
    Set<Integer> modules = new TreeSet<>();
    int dll = graph.indexOf("dll " + entry);
    if (options.get("entryOnly").isFalse()) {
      Chunk chunk = entryChunk(entry);
      for (int i = 0; i < graph.size(); i++) {
        if (chunks.chunksOf(i).contains(chunk)) {
          modules.add(i);
        }
      }
    }
    if (dll < 0) {
      for (int module : Objects.requireNonNull(chunks.entrypoints().get(entry)).entryModules()) {
        modules.add(module);
      }
    }
    for (int i = 0; dll >= 0 && i < graph.module(dll).dependencies().size(); i++) {
      if (graph.target(dll, i) >= 0) {
        modules.add(graph.target(dll, i));
      }
    }
    return modules;
  }

  private Chunk entryChunk(String entry) {
    List<Chunk> group = Objects.requireNonNull(chunks.entrypoints().get(entry)).chunks();
    return group.get(group.size() - 1);
  }

  private Value describe(int module, Id id) {
    Value.DictBuilder meta = Value.dict();
    switch (graph.module(module).summary().exportsType()) {
      case NAMESPACE -> meta.put("exportsType", "namespace");
      case FLAGGED -> meta.put("exportsType", "flagged");
      case DEFAULT_ONLY -> meta.put("exportsType", "default").put("defaultObject", false);
      case DEFAULT_WITH_NAMED ->
          meta.put("exportsType", "default").put("defaultObject", "redirect");
      case DYNAMIC -> {}
    }
    if (linked.isAsync(module)) {
      meta.put("async", true);
    }
    List<String> exports = linked.providedExports(module);
    return Value.dict()
        .put("id", id.toValue())
        .put("buildMeta", meta.build())
        .put("exports", exports == null ? null : Value.ofStrings(exports))
        .build();
  }
}
