package dev.sheaf.loader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Reads;
import dev.sheaf.naming.Hasher;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.SourceMaps;
import dev.sheaf.value.Json;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What some loaders made of a file, in a form that can go to disk: a JSON description, then the
 * bytes of the result and of each emitted file. In the description the project's folder is a token,
 * so that the entry serves a checkout elsewhere.
 */
record StoredRun(Content content, LoadEffects effects, String type, @Nullable Boolean sideEffects) {
  private static final String ROOT_TOKEN = "<sheaf:root>";

  byte[] toBytes(String root, Fingerprints fingerprints) {
    List<byte[]> blobs = new ArrayList<>(List.of(content.bytes()));
    List<Value> assets = new ArrayList<>();
    for (Asset asset : effects.assets()) {
      blobs.add(asset.content().bytes());
      assets.add(Value.array(Value.of(asset.name()), asset.info(), map(asset.content())));
    }
    Reads reads = effects.reads();
    Value description =
        Value.dict()
            .put("onlyIn", mentions(blobs, root) ? Long.toString(rootPrint(root)) : null)
            .put("files", prints(reads.files(), fingerprints::file))
            .put("missing", prints(reads.missing(), fingerprints::file))
            .put("folders", prints(reads.folders(), fingerprints::tree))
            .put("namesakes", Long.toString(fingerprints.namesakes(reads.files(), root)))
            .put("map", map(content))
            .put("assets", new Value.Array(assets))
            .put(
                "warnings",
                new Value.Array(effects.diagnostics().stream().map(StoredRun::describe).toList()))
            .put("type", type)
            .put("sideEffects", sideEffects == null ? Value.NULL : Value.of(sideEffects))
            .build();
    blobs.add(0, Json.stringify(description).replace(inJson(root), ROOT_TOKEN).getBytes(UTF_8));
    ByteBuffer out =
        ByteBuffer.allocate(blobs.stream().mapToInt(b -> Integer.BYTES + b.length).sum());
    for (byte[] blob : blobs) {
      out.putInt(blob.length).put(blob);
    }
    return out.array();
  }

  /** Reads a run back, or returns null if something that it read has changed. */
  static @Nullable StoredRun fromBytes(byte[] bytes, String root, Fingerprints fingerprints) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    String json = new String(blob(in), UTF_8).replace(ROOT_TOKEN, inJson(root));
    Value description = Json.parse(Source.of("cache entry", json));
    String here = Long.toString(rootPrint(root));
    if (!description.get("onlyIn").string(here).equals(here)
        || !holds(description.get("files"), fingerprints::file)
        || !holds(description.get("missing"), fingerprints::file)
        || !holds(description.get("folders"), fingerprints::tree)) {
      return null;
    }
    List<String> files = paths(description.get("files"));
    String namesakes = Long.toString(fingerprints.namesakes(files, root));
    if (!description.get("namesakes").string("").equals(namesakes)) {
      return null;
    }
    Content content = Content.of(blob(in), SourceMaps.fromValue(description.get("map")));
    List<Asset> assets = new ArrayList<>();
    for (Value asset : description.get("assets").items()) {
      List<Value> parts = asset.items();
      Content emitted = Content.of(blob(in), SourceMaps.fromValue(parts.get(2)));
      assets.add(new Asset(parts.get(0).string(""), emitted, parts.get(1).asDict()));
    }
    Reads reads =
        new Reads(files, paths(description.get("folders")), paths(description.get("missing")));
    List<Diagnostic> warnings =
        description.get("warnings").items().stream().map(StoredRun::warning).toList();
    return new StoredRun(
        content,
        new LoadEffects(reads, assets, warnings, true, null),
        description.get("type").string(""),
        description.get("sideEffects") instanceof Value.Bool flag ? flag.value() : null);
  }

  private static Value prints(List<String> paths, ToLongFunction<String> fingerprint) {
    Value.DictBuilder prints = Value.dict();
    for (String path : paths) {
      if (FilePaths.isAbsolute(path)) {
        prints.put(path, Long.toString(fingerprint.applyAsLong(path)));
      }
    }
    return prints.build();
  }

  private static boolean holds(Value prints, ToLongFunction<String> fingerprint) {
    for (Map.Entry<String, Value> print : prints.entries().entrySet()) {
      if (!Long.toString(fingerprint.applyAsLong(print.getKey()))
          .equals(print.getValue().string(""))) {
        return false;
      }
    }
    return true;
  }

  private static List<String> paths(Value prints) {
    return List.copyOf(prints.entries().keySet());
  }

  private static Value map(Content content) {
    SourceMap map = content.sourceMap();
    return map == null ? Value.NULL : SourceMaps.toValue(map, null);
  }

  private static Value describe(Diagnostic warning) {
    Value.DictBuilder value =
        Value.dict()
            .put("message", warning.message())
            .put("hint", warning.hint())
            .put("details", warning.details());
    Diagnostic.Location place = warning.location();
    if (place != null) {
      value
          .put("file", place.file())
          .put("line", place.line())
          .put("column", place.column())
          .put("length", place.length())
          .put("excerpt", place.excerpt())
          .put("excerptColumn", place.excerptColumn());
    }
    return value.build();
  }

  private static Diagnostic warning(Value value) {
    Diagnostic warning =
        Diagnostic.warning(value.get("message").string(""))
            .hint(value.get("hint").stringOrNull())
            .details(value.get("details").stringOrNull());
    if (!(value.get("file") instanceof Value.Str file)) {
      return warning;
    }
    return warning.at(
        new Diagnostic.Location(
            file.value(),
            (int) value.get("line").number(0),
            (int) value.get("column").number(0),
            (int) value.get("length").number(0),
            value.get("excerpt").string(""),
            (int) value.get("excerptColumn").number(1)));
  }

  private static byte[] blob(ByteBuffer in) {
    byte[] blob = new byte[Objects.checkIndex(in.getInt(), in.remaining() + 1)];
    in.get(blob);
    return blob;
  }

  /** Bytes that hold the project's path are right only in this folder. */
  private static boolean mentions(List<byte[]> blobs, String root) {
    String needle = new String(root.getBytes(UTF_8), ISO_8859_1);
    return blobs.stream().anyMatch(blob -> new String(blob, ISO_8859_1).contains(needle));
  }

  private static long rootPrint(String root) {
    return Hasher.fingerprint(root.getBytes(UTF_8));
  }

  private static String inJson(String text) {
    String quoted = Json.stringify(Value.of(text));
    return quoted.substring(1, quoted.length() - 1);
  }
}
