package dev.sheaf.sourcemap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sheaf.api.SourceMap;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decoded source map, for looking places up. Segments that make no sense count as unmapped. */
public record Mappings(List<Segment> segments, List<Origin> origins, List<String> names) {

  public static Mappings decode(SourceMap map) {
    List<Origin> origins = new ArrayList<>();
    for (int i = 0; i < map.sources().size(); i++) {
      String name = map.sources().get(i);
      String content = i < map.sourcesContent().size() ? map.sourcesContent().get(i) : null;
      origins.add(new Origin(name, content == null ? null : Source.of(name, content)));
    }
    return decode(map.mappings().getBytes(ISO_8859_1), origins, map.names());
  }

  public static Mappings decode(MapPiece piece) {
    return decode(piece.encoded(), piece.origins(), piece.names());
  }

  private static Mappings decode(byte[] encoded, List<Origin> origins, List<String> names) {
    return new Mappings(SegmentReader.read(encoded, origins.size(), names.size()), origins, names);
  }

  /** Only the mappings of the places before this one. */
  Mappings before(int line, int column) {
    return new Mappings(segments.subList(0, countUpTo(line, column - 1)), origins, names);
  }

  /** The segment that covers a generated place, or null if that place comes from no source. */
  public @Nullable Segment find(int line, int column) {
    int count = countUpTo(line, column);
    Segment found = count == 0 ? null : segments.get(count - 1);
    return found != null && found.line() == line && found.source() >= 0 ? found : null;
  }

  /** How many segments start at or before a generated place. */
  private int countUpTo(int line, int column) {
    int low = 0;
    int high = segments.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      Segment segment = segments.get(middle);
      if (segment.line() < line || (segment.line() == line && segment.column() <= column)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public MapPiece encode() {
    return through(null, null);
  }

  /** Maps through {@code earlier}, the map of the text that these mappings lead to. */
  public MapPiece through(Mappings earlier) {
    return through(null, earlier);
  }

  /** As {@link #through(Mappings)}, for the source of one name, or for all if that is null. */
  MapPiece through(@Nullable String sourceName, @Nullable Mappings earlier) {
    MappingWriter out = new MappingWriter();
    boolean mapping = false;
    for (Segment segment : segments) {
      Mappings owner = this;
      Segment target = segment.source() < 0 ? null : segment;
      String name = segment.name() < 0 ? null : names.get(segment.name());
      if (target != null
          && earlier != null
          && (sourceName == null || sourceName.equals(origins.get(segment.source()).name()))) {
        owner = earlier;
        target = earlier.find(segment.sourceLine(), segment.sourceColumn());
        if (target != null && target.name() >= 0 && target.column() == segment.sourceColumn()) {
          name = earlier.names.get(target.name());
        }
      }
      if (target != null) {
        int source = out.source(owner.origins.get(target.source()));
        out.add(
            segment.line(),
            segment.column(),
            source,
            target.sourceLine(),
            target.sourceColumn(),
            name == null ? -1 : out.name(name));
      } else if (mapping) {
        out.addUnmapped(segment.line(), segment.column());
      }
      mapping = target != null;
    }
    return out.finish();
  }

  /** Keeps only the first mapping of each line, without columns, as cheap devtools do. */
  public MapPiece linesOnly() {
    MappingWriter out = new MappingWriter();
    int lastLine = -1;
    for (Segment segment : segments) {
      if (segment.source() >= 0 && segment.line() != lastLine) {
        lastLine = segment.line();
        out.add(
            lastLine, 0, out.source(origins.get(segment.source())), segment.sourceLine(), 0, -1);
      }
    }
    return out.finish();
  }
}
