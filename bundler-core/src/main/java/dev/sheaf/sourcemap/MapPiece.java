package dev.sheaf.sourcemap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sheaf.api.SourceMap;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The encoded mappings of one text. Every number is relative to the one before, so moving the piece
 * changes only the first column, the first source position and the first name.
 *
 * @param firstSourceAt where in {@code encoded} the first source position stands, or -1
 * @param firstNameAt where the first name stands, or -1
 * @param last the values that the last segment reached
 */
public record MapPiece(
    byte[] encoded,
    List<Origin> origins,
    List<String> names,
    int firstSourceAt,
    int firstNameAt,
    Segment last) {

  public SourceMap toSourceMap() {
    List<String> sources = new ArrayList<>(origins.size());
    List<@Nullable String> contents = new ArrayList<>(origins.size());
    for (Origin origin : origins) {
      Source content = origin.content();
      sources.add(origin.name());
      contents.add(content == null ? null : content.text());
    }
    return new SourceMap(sources, contents, names, new String(encoded, ISO_8859_1));
  }

  /** The same mappings with as many other sources in place of these. */
  public MapPiece withOrigins(List<Origin> others) {
    return new MapPiece(encoded, others, names, firstSourceAt, firstNameAt, last);
  }
}
