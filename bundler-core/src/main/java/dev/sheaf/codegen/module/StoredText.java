package dev.sheaf.codegen.module;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MapPiece;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.Origin;
import dev.sheaf.sourcemap.Segment;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** The stored form of a {@link MappedText}. Its origins are stored as places in a list of texts. */
final class StoredText {
  private StoredText() {}

  static void write(Encoder out, MappedText text, List<Source> sources) {
    MapPiece map = text.map();
    out.bytes(text.bytes()).flag(map != null);
    if (map != null) {
      Segment last = map.last();
      out.numbers(placesOf(map.origins(), sources)).bytes(map.encoded()).texts(map.names());
      out.number(map.firstSourceAt()).number(map.firstNameAt());
      out.number(last.line()).number(last.column()).number(last.source());
      out.number(last.sourceLine()).number(last.sourceColumn()).number(last.name());
    }
    out.number(text.endLine()).number(text.endColumn());
  }

  private static int[] placesOf(List<Origin> origins, List<Source> sources) {
    IdentityHashMap<Source, Integer> indexes = new IdentityHashMap<>(sources.size());
    for (int i = 0; i < sources.size(); i++) {
      indexes.put(sources.get(i), i);
    }
    int[] places = new int[origins.size()];
    for (int i = 0; i < places.length; i++) {
      places[i] = Objects.requireNonNull(indexes.get(origins.get(i).content()));
    }
    return places;
  }

  static MappedText read(Decoder in, List<Source> sources) {
    return new MappedText(
        in.bytes(), in.flag() ? readMap(in, sources) : null, in.number(), in.number());
  }

  private static MapPiece readMap(Decoder in, List<Source> sources) {
    List<Origin> origins = new ArrayList<>();
    for (int place : in.numbers()) {
      origins.add(Origin.of(sources.get(place)));
    }
    return new MapPiece(
        in.bytes(),
        origins,
        in.texts(),
        in.number(),
        in.number(),
        new Segment(in.number(), in.number(), in.number(), in.number(), in.number(), in.number()));
  }
}
