package dev.sheaf.sourcemap;

import java.util.ArrayList;
import java.util.List;

/** Decodes the {@code mappings} of a map from anywhere. What makes no sense counts as unmapped. */
final class SegmentReader {
  /** No text is this long, and two such lengths add up without overflow. */
  static final int LARGEST_POSITION = 1 << 30;

  // The numbers of a segment. It has the first, the first four, or all.
  private static final int COLUMN = 0;
  private static final int SOURCE = 1;
  private static final int SOURCE_LINE = 2;
  private static final int SOURCE_COLUMN = 3;
  private static final int NAME = 4;
  private static final int FIELDS = 5;

  private final Vlq in;
  private final int sourceCount;
  private final int nameCount;
  private final List<Segment> segments = new ArrayList<>();
  private final int[] steps = new int[FIELDS];
  private final long[] totals = new long[FIELDS];
  private int line;
  private boolean sorted = true;

  private SegmentReader(byte[] encoded, int sourceCount, int nameCount) {
    this.in = new Vlq(encoded);
    this.sourceCount = sourceCount;
    this.nameCount = nameCount;
  }

  /** Returns the segments in the order of the generated text. */
  static List<Segment> read(byte[] encoded, int sourceCount, int nameCount) {
    SegmentReader reader = new SegmentReader(encoded, sourceCount, nameCount);
    Vlq in = reader.in;
    while (in.offset < encoded.length) {
      if (in.atNumber()) {
        reader.readSegment();
      } else if (encoded[in.offset++] == ';') {
        reader.line++;
        reader.totals[COLUMN] = 0;
      }
    }
    if (!reader.sorted) {
      reader.segments.sort(Segment::compareGenerated);
    }
    return reader.segments;
  }

  private void readSegment() {
    int count = 0;
    boolean valid = true;
    for (; in.atNumber(); count++) {
      int step = in.read();
      valid &= step != Vlq.INVALID && count < FIELDS;
      if (valid) {
        steps[count] = step;
      } else if (count == COLUMN) {
        steps[COLUMN] = 0;
      }
    }
    boolean hasSource = valid && count > SOURCE_COLUMN;
    for (int field = hasSource ? count - 1 : COLUMN; field >= 0; field--) {
      totals[field] += steps[field];
    }
    sorted &= steps[COLUMN] >= 0;
    if (isBelow(COLUMN, LARGEST_POSITION)) {
      segments.add(segment(hasSource, count > NAME));
    }
  }

  private Segment segment(boolean hasSource, boolean hasName) {
    int column = (int) totals[COLUMN];
    if (!hasSource
        || !isBelow(SOURCE, sourceCount)
        || !isBelow(SOURCE_LINE, LARGEST_POSITION)
        || !isBelow(SOURCE_COLUMN, LARGEST_POSITION)) {
      return Segment.unmapped(line, column);
    }
    return new Segment(
        line,
        column,
        (int) totals[SOURCE],
        (int) totals[SOURCE_LINE],
        (int) totals[SOURCE_COLUMN],
        hasName && isBelow(NAME, nameCount) ? (int) totals[NAME] : -1);
  }

  private boolean isBelow(int field, int limit) {
    return totals[field] >= 0 && totals[field] < limit;
  }
}
