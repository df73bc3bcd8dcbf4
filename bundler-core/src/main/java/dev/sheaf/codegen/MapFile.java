package dev.sheaf.codegen;

import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.NameFilter;
import dev.sheaf.config.SourceMapOptions;
import dev.sheaf.naming.Hasher;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MapPiece;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.Mappings;
import dev.sheaf.sourcemap.Origin;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A source map on its way to JSON.
 *
 * @param file the name of the generated file
 * @param sources what the map calls each of its origins
 */
public record MapFile(
    String file,
    MapPiece map,
    List<String> sources,
    @Nullable String debugId,
    SourceMapOptions options) {
  private static final MappedText NULL = MappedText.of("null");
  private static final MappedText QUOTE = MappedText.of("\"");
  private static final MappedText COMMA = MappedText.of(",");

  /** A version 4 UUID that depends only on the generated text. */
  public static String debugIdOf(byte[] generated) {
    String hex = Hasher.quick().addContent(generated).finishAsHex();
    return String.join(
        "-",
        hex.substring(0, 8),
        hex.substring(8, 12),
        "4" + hex.substring(13, 16),
        "8" + hex.substring(17, 20),
        hex.substring(20));
  }

  public static String dataUrl(byte[] json) {
    return "data:application/json;charset=utf-8;base64," + Base64.getEncoder().encodeToString(json);
  }

  /** Writes the map. With workers, its sources are quoted in parallel. */
  public JoinedContent toJson(QuotedSources quoted, @Nullable Workers workers) {
    MapPiece written = options.columns() ? map : linesOnly();
    // The first job is by far the longest: all that follows the sources' contents.
    MappedText[] texts = new MappedText[1 + (options.noSources() ? 0 : written.origins().size())];
    IntConsumer job =
        i -> texts[i] = i == 0 ? ending(written) : contentOf(written.origins().get(i - 1), quoted);
    if (workers != null) {
      workers.forEach(texts.length, job);
    } else {
      for (int i = 0; i < texts.length; i++) {
        job.accept(i);
      }
    }

    JoinedContent.Builder json = new JoinedContent.Builder();
    json.addNaming("{\"version\":3,\"file\":" + Json.quote(file) + ",\"mappings\":\"");
    json.add(MappedText.of(written.encoded()));
    json.add(MappedText.of("\",\"sources\":" + Js.strings(sourcesOf(written))));
    if (!options.noSources()) {
      addContents(Arrays.asList(texts).subList(1, texts.length), json);
    }
    return json.add(texts[0]).build();
  }

  private MappedText ending(MapPiece written) {
    StringBuilder rest = new StringBuilder(",\"names\":").append(Js.strings(written.names()));
    rest.append(ignoreList(sourcesOf(written)))
        .append(",\"sourceRoot\":")
        .append(Json.quote(options.sourceRoot()));
    if (debugId != null) {
      rest.append(",\"debugId\":").append(Json.quote(debugId));
    }
    return MappedText.of(rest.append('}').toString());
  }

  /** Sources to which no line leads are listed last. */
  private MapPiece linesOnly() {
    MapPiece lines = Mappings.decode(map).linesOnly();
    Map<String, Origin> origins = new LinkedHashMap<>();
    for (MapPiece piece : List.of(lines, map)) {
      for (Origin origin : piece.origins()) {
        origins.putIfAbsent(origin.name(), origin);
      }
    }
    return lines.withOrigins(new ArrayList<>(origins.values()));
  }

  /** Dropping the columns may reorder the sources. */
  private List<String> sourcesOf(MapPiece written) {
    if (options.columns()) {
      return sources;
    }
    Map<String, String> byOrigin = new HashMap<>();
    for (int i = 0; i < sources.size(); i++) {
      byOrigin.put(map.origins().get(i).name(), sources.get(i));
    }
    List<String> kept = new ArrayList<>();
    for (Origin origin : written.origins()) {
      kept.add(byOrigin.get(origin.name()));
    }
    return kept;
  }

  private static MappedText contentOf(Origin origin, QuotedSources quoted) {
    Source content = origin.content();
    return content == null ? NULL : quoted.of(content);
  }

  private static void addContents(List<MappedText> contents, JoinedContent.Builder json) {
    json.add(MappedText.of(",\"sourcesContent\":["));
    for (int i = 0; i < contents.size(); i++) {
      if (i > 0) {
        json.add(COMMA);
      }
      if (contents.get(i).equals(NULL)) {
        json.add(NULL);
      } else {
        json.add(QUOTE).add(contents.get(i)).add(QUOTE);
      }
    }
    json.add(MappedText.of("]"));
  }

  private String ignoreList(List<String> listed) {
    NameFilter filter = options.ignoreList();
    StringJoiner indexes = new StringJoiner(",", ",\"ignoreList\":[", "]").setEmptyValue("");
    for (int i = 0; filter != null && i < listed.size(); i++) {
      if (filter.accepts(listed.get(i))) {
        indexes.add(Integer.toString(i));
      }
    }
    return indexes.toString();
  }
}
