package dev.sheaf.codegen;

import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.chunk.Id;
import dev.sheaf.chunk.ScriptViews;
import dev.sheaf.config.Features;
import dev.sheaf.config.Output;
import dev.sheaf.config.Template;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.PathData;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The names of the chunks' files under given hashes: as text, and as code that computes them. */
final class FileNames {

  private final RenderInputs in;
  private final Hashes hashes;
  private final Features.@Nullable CssExtraction extraction;

  /** By kind and chunk, so that a function in the config is asked once. */
  private final Map<Integer, FileNameTemplate> templates = new ConcurrentHashMap<>();

  FileNames(RenderInputs in, Hashes hashes) {
    this(in, hashes, in.config().features().cssExtraction());
  }

  private FileNames(RenderInputs in, Hashes hashes, Features.@Nullable CssExtraction extraction) {
    this.in = in;
    this.hashes = hashes;
    this.extraction = extraction;
  }

  /** The same names, but for stylesheets those of one of several extracting plugins. */
  FileNames under(Features.@Nullable CssExtraction plugin) {
    return plugin == null ? this : new FileNames(in, hashes, plugin);
  }

  Hashes hashes() {
    return hashes;
  }

  String of(Chunk chunk, FileKind kind) {
    return template(chunk, kind).expand(data(chunk, kind));
  }

  /** Fills in a text that may hold a chunk's placeholders, such as a library's name. */
  String expand(String text, Chunk chunk) {
    return FileNameTemplate.expand(text, data(chunk, FileKind.SCRIPT));
  }

  /** The way from the folder of a chunk's file up to the output folder, such as {@code ../}. */
  String toRoot(Chunk chunk, FileKind kind) {
    List<String> outputPath = new ArrayList<>();
    for (Path name : in.output().path()) {
      outputPath.add(name.toString());
    }
    String[] segments = FileNameTemplate.withoutQuery(of(chunk, kind)).split("/", -1);
    int depth = 0;
    StringBuilder backIn = new StringBuilder();
    for (int i = 0; i < segments.length - 1; i++) {
      if (!segments[i].equals("..")) {
        depth += segments[i].isEmpty() || segments[i].equals(".") ? 0 : 1;
      } else if (depth > 0) {
        depth--;
      } else if (!outputPath.isEmpty()) {
        backIn.insert(0, outputPath.remove(outputPath.size() - 1) + "/");
      }
    }
    return "../".repeat(depth) + backIn;
  }

  /** The request by which one chunk's script imports another's. */
  String request(Chunk from, Chunk to) {
    String name = of(to, FileKind.SCRIPT);
    while (name.startsWith("/") || name.startsWith("./")) {
      name = name.substring(name.indexOf('/') + 1);
    }
    String toRoot = toRoot(from, FileKind.SCRIPT);
    return (toRoot.startsWith("../") ? toRoot : "./" + toRoot) + name;
  }

  /** The text of a public path, or null for {@code auto}. */
  @Nullable String publicPath(Template option) {
    Value.Function function = option.function();
    String text =
        function == null
            ? Objects.requireNonNull(option.text())
            : function.call(commonView().build()).string("");
    return text.equals("auto") ? null : FileNameTemplate.expand(text, commonData());
  }

  /** What is known of a file from its name, under the keys that plugins expect. */
  Value.DictBuilder info(Chunk chunk, FileKind kind) {
    FileNameTemplate template = template(chunk, kind);
    PathData data = data(chunk, kind);
    Value.DictBuilder info = Value.dict();
    for (String placeholder : List.of("contenthash", "chunkhash", "hash", "fullhash")) {
      List<String> values = template.valuesOf(placeholder, data);
      if (!values.isEmpty()) {
        Value value = values.size() == 1 ? Value.of(values.get(0)) : Value.ofStrings(values);
        info.put("immutable", true)
            .put(placeholder.equals("hash") ? "fullhash" : placeholder, value);
      }
    }
    for (FileNameTemplate.Part part : template.parts()) {
      if (part.name().equals("contenthash")) {
        info.put("contenthashDigest", part.digest());
      }
    }
    return info;
  }

  /** An expression for the file name of whichever of these chunks has the id {@code chunkId}. */
  String expression(Collection<Chunk> chunks, FileKind kind) {
    List<Chunk> regular = withCommonestTemplate(chunks, kind);
    if (regular.isEmpty()) {
      return "undefined";
    }
    FileNameTemplate usual = template(regular.get(0), kind);
    Map<Id, String> exceptions = new TreeMap<>();
    for (Chunk chunk : chunks) {
      if (!template(chunk, kind).text().equals(usual.text())) {
        exceptions.put(in.ids().chunk(chunk), Json.quote(of(chunk, kind)));
      }
    }
    // A template starts with literal text, if only an empty one, so the terms are joined as
    // strings.
    List<String> terms = new ArrayList<>();
    for (FileNameTemplate.Part part : usual.parts()) {
      terms.add(term(part, regular, kind));
    }
    String general = String.join(" + ", terms);
    return exceptions.isEmpty() ? general : lookUp(exceptions, chunks) + " || " + general;
  }

  private List<Chunk> withCommonestTemplate(Collection<Chunk> chunks, FileKind kind) {
    Map<String, List<Chunk>> byTemplate = new HashMap<>();
    List<Chunk> most = List.of();
    for (Chunk chunk : chunks) {
      String text = template(chunk, kind).text();
      List<Chunk> users = byTemplate.getOrDefault(text, new ArrayList<>());
      byTemplate.put(text, users);
      users.add(chunk);
      most = users.size() > most.size() ? users : most;
    }
    return most;
  }

  private String term(FileNameTemplate.Part part, List<Chunk> chunks, FileKind kind) {
    if (part.name().isEmpty()) {
      return Json.quote(part.written());
    }
    Map<Id, String> differing = new TreeMap<>();
    for (Chunk chunk : chunks) {
      Id id = in.ids().chunk(chunk);
      String text = part.expand(data(chunk, kind));
      if (!text.equals(id.text())) {
        differing.put(id, Json.quote(text));
      }
    }
    if (differing.isEmpty()) {
      return "chunkId";
    }
    if (differing.size() < chunks.size()) {
      return "(" + lookUp(differing, chunks) + " || chunkId)";
    }
    Set<String> distinct = new HashSet<>(differing.values());
    return distinct.size() == 1 ? distinct.iterator().next() : lookUp(differing, chunks);
  }

  private String lookUp(Map<Id, String> entries, Collection<Chunk> chunks) {
    return "(" + Js.object(entries, in.ids().chunks(chunks)) + ")[chunkId]";
  }

  FileNameTemplate template(Chunk chunk, FileKind kind) {
    int key = kind.ordinal() * in.chunks().chunks().size() + chunk.index();
    FileNameTemplate known = templates.get(key);
    if (known == null) {
      Template option = option(in, chunk, kind, extraction);
      Value.Function function = option.function();
      String text =
          function == null
              ? option.text()
              : function.call(view(chunk, kind), Value.emptyDict()).stringOrNull();
      if (text == null) {
        throw new BuildFailure(
            "The function that names the file of '" + chunk + "' returned no string");
      }
      known = FileNameTemplate.parse(text);
      templates.put(key, known);
    }
    return known;
  }

  static Template option(RenderInputs in, Chunk chunk, FileKind kind) {
    return option(in, chunk, kind, in.config().features().cssExtraction());
  }

  private static Template option(
      RenderInputs in, Chunk chunk, FileKind kind, Features.@Nullable CssExtraction extraction) {
    Output.FileNames names = in.output().names();
    if (kind == FileKind.STYLESHEET) {
      if (extraction == null) {
        return chunk.canBeInitial() ? names.css() : names.cssChunk();
      }
      return chunk.canBeInitial() ? extraction.filename() : extraction.chunkFilename();
    }
    Template own = chunk.filename();
    ChunkGroup started = chunk.startedEntry();
    if (own != null) {
      return own;
    }
    if (started != null && started.entry().worker()) {
      return names.workerChunk();
    }
    return chunk.canBeInitial() ? names.entry() : names.chunk();
  }

  PathData commonData() {
    String uniqueName = in.output().uniqueName();
    return new PathData()
        .fullHash(hashes.full())
        .text("uniqueName", uniqueName)
        .text("uniquename", uniqueName);
  }

  PathData data(Chunk chunk, FileKind kind) {
    String id = in.ids().chunk(chunk).text();
    String name = chunk.name();
    return commonData()
        .text("id", id)
        .text("name", name != null ? name : id)
        .text("runtime", chunk.runtimes().size() == 1 ? chunk.runtimes().first() : "_")
        .hash("chunkhash", hashes.chunks().get(chunk.index()))
        .hash("contenthash", hashes.content(chunk, kind));
  }

  private Value.DictBuilder commonView() {
    return Value.dict().put("hash", hashes.full().toString());
  }

  /** The {@code pathData} that a function in the config gets. */
  private Value view(Chunk chunk, FileKind kind) {
    String contentHash = hashes.content(chunk, kind).toString();
    String chunkHash = hashes.chunks().get(chunk.index()).toString();
    Value runtime = Value.of(String.join(",", chunk.runtimes()));
    Value chunkView =
        ScriptViews.chunk(chunk)
            .put("id", in.ids().chunk(chunk).toValue())
            .put("hash", chunkHash)
            .put("renderedHash", chunkHash)
            .put("runtime", runtime)
            .put("contentHash", Value.dict().put(kind.sourceType, contentHash).build())
            .build();
    return commonView()
        .put("chunk", chunkView)
        .put("runtime", runtime)
        .put("contentHashType", kind.sourceType)
        .build();
  }
}
