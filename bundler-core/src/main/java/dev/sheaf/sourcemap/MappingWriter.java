package dev.sheaf.sourcemap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Encodes mappings, which must come in the order of the generated text. */
public final class MappingWriter {
  /** Five numbers of seven digits, and a comma. */
  private static final int LONGEST_SEGMENT = 36;

  private final List<Origin> origins = new ArrayList<>();
  private final Map<String, Integer> originIndexes = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> nameIndexes = new HashMap<>();

  private byte[] out = new byte[256];
  private int size;
  private int firstSourceAt = -1;
  private int firstNameAt = -1;

  private int line;
  private int column;
  private int source;
  private int sourceLine;
  private int sourceColumn;
  private int name;

  /** The index of a source, which is added if its name is new. */
  public int source(Origin origin) {
    Integer known = originIndexes.putIfAbsent(origin.name(), origins.size());
    if (known != null) {
      return known;
    }
    origins.add(origin);
    return origins.size() - 1;
  }

  /** The index of a name, which is added if it is new. */
  public int name(String text) {
    Integer known = nameIndexes.get(text);
    if (known != null) {
      return known;
    }
    nameIndexes.put(text, names.size());
    names.add(text);
    return names.size() - 1;
  }

  /** Maps a generated place to a place in a source. {@code toName} is -1 for no name. */
  public void add(int atLine, int atColumn, int toSource, int toLine, int toColumn, int toName) {
    addUnmapped(atLine, atColumn);
    writeSourcePosition(toSource, toLine, toColumn);
    if (toName >= 0) {
      writeName(toName);
    }
  }

  /** Says that the text from this place on comes from no source. */
  public void addUnmapped(int atLine, int atColumn) {
    moveToLine(atLine);
    reserve(LONGEST_SEGMENT);
    if (size > 0 && out[size - 1] != ';') {
      out[size++] = ',';
    }
    write(atColumn - column);
    column = atColumn;
  }

  /** Adds the mappings of a text that starts at the given place. */
  public void append(MapPiece piece, int atLine, int atColumn) {
    byte[] encoded = piece.encoded();
    int sourceBase = addOrigins(piece.origins());
    if (piece.firstSourceAt() < 0) {
      return;
    }
    int nameBase = names.size();
    names.addAll(piece.names());

    Vlq in = new Vlq(encoded);
    moveToLine(atLine);
    if (in.atNumber()) {
      addUnmapped(atLine, atColumn + in.read());
    }
    copy(encoded, in, piece.firstSourceAt());
    writeSourcePosition(sourceBase + in.read(), in.read(), in.read());
    if (piece.firstNameAt() >= 0) {
      copy(encoded, in, piece.firstNameAt());
      writeName(nameBase + in.read());
      name = nameBase + piece.last().name();
    }
    copy(encoded, in, encoded.length);

    Segment last = piece.last();
    line = atLine + last.line();
    column = last.line() == 0 ? atColumn + last.column() : last.column();
    source = sourceBase + last.source();
    sourceLine = last.sourceLine();
    sourceColumn = last.sourceColumn();
  }

  public MapPiece finish() {
    Segment last = new Segment(line, column, source, sourceLine, sourceColumn, name);
    return new MapPiece(
        Arrays.copyOf(out, size),
        List.copyOf(origins),
        List.copyOf(names),
        firstSourceAt,
        firstNameAt,
        last);
  }

  /** Several sources must stay side by side, since the piece steps between them by distance. */
  private int addOrigins(List<Origin> added) {
    if (added.size() == 1) {
      return source(added.get(0));
    }
    int base = origins.size();
    for (Origin origin : added) {
      originIndexes.putIfAbsent(origin.name(), origins.size());
      origins.add(origin);
    }
    return base;
  }

  private void moveToLine(int target) {
    if (target > line) {
      reserve(target - line);
      Arrays.fill(out, size, size + target - line, (byte) ';');
      size += target - line;
      line = target;
      column = 0;
    }
  }

  private void writeSourcePosition(int toSource, int toLine, int toColumn) {
    if (firstSourceAt < 0) {
      firstSourceAt = size;
    }
    write(toSource - source);
    write(toLine - sourceLine);
    write(toColumn - sourceColumn);
    source = toSource;
    sourceLine = toLine;
    sourceColumn = toColumn;
  }

  private void writeName(int toName) {
    if (firstNameAt < 0) {
      firstNameAt = size;
    }
    write(toName - name);
    name = toName;
  }

  private void copy(byte[] encoded, Vlq in, int end) {
    int length = end - in.offset;
    reserve(length + LONGEST_SEGMENT);
    System.arraycopy(encoded, in.offset, out, size, length);
    size += length;
    in.offset = end;
  }

  private void write(int number) {
    int rest = number < 0 ? (-number << 1) | 1 : number << 1;
    while (rest >>> 5 != 0) {
      out[size++] = Vlq.DIGITS[Vlq.MORE | (rest & (Vlq.MORE - 1))];
      rest >>>= 5;
    }
    out[size++] = Vlq.DIGITS[rest];
  }

  void reserve(int length) {
    if (size + length > out.length) {
      out = Arrays.copyOf(out, Math.max(size + length, out.length * 2));
    }
  }
}
