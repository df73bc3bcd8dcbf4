package dev.sheaf.sourcemap;

import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;

/** Joins the sections of an index map into one plain map. */
final class Sections {
  /** Each line before a section takes a byte, so a wrong offset must not be believed. */
  private static final int LAST_LINE = 1 << 24;

  private final List<Segment> segments = new ArrayList<>();
  private final List<Origin> origins = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  private Sections() {}

  static SourceMap join(List<Value> sections) {
    Sections joined = new Sections();
    for (Value section : sections) {
      SourceMap map = SourceMaps.fromValue(section.get("map"));
      double line = section.get("offset").get("line").number(0);
      double column = section.get("offset").get("column").number(0);
      boolean possible =
          line >= 0 && line <= LAST_LINE && column >= 0 && column < SegmentReader.LARGEST_POSITION;
      if (map != null && possible) {
        joined.add(Mappings.decode(map), (int) line, (int) column);
      }
    }
    joined.segments.sort(Segment::compareGenerated);
    return new Mappings(joined.segments, joined.origins, joined.names).encode().toSourceMap();
  }

  private void add(Mappings section, int line, int column) {
    List<Segment> added = section.segments();
    if (column > 0 && (added.isEmpty() || added.get(0).line() > 0 || added.get(0).column() > 0)) {
      segments.add(Segment.unmapped(line, column)); // The section before ends here.
    }
    for (Segment segment : added) {
      segments.add(
          new Segment(
              line + segment.line(),
              segment.line() == 0 ? column + segment.column() : segment.column(),
              segment.source() < 0 ? -1 : origins.size() + segment.source(),
              segment.sourceLine(),
              segment.sourceColumn(),
              segment.name() < 0 ? -1 : names.size() + segment.name()));
    }
    origins.addAll(section.origins());
    names.addAll(section.names());
  }
}
