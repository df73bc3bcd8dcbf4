package dev.sheaf.js.printer;

import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.MappingWriter;
import dev.sheaf.sourcemap.Origin;
import dev.sheaf.sourcemap.SourcePositions;
import dev.sheaf.sourcemap.TextCursor;
import org.jspecify.annotations.Nullable;

/** Makes the mappings of one printed text. */
final class Mapper {
  private final MappingWriter writer = new MappingWriter();
  private final TextCursor cursor = new TextCursor();
  private final SourcePositions positions;
  private final int sourceLength;
  private final int sourceIndex;
  private int counted;
  private int lastPos = -1;
  private int lastLine;

  Mapper(Source source) {
    positions = new SourcePositions(source);
    sourceLength = source.bytes().length;
    sourceIndex = writer.source(Origin.of(source));
  }

  /** Maps the end of the text so far to an offset in the source. */
  void add(byte[] text, int size, int pos, @Nullable String name) {
    cursor.advance(text, counted, size);
    counted = size;
    boolean repeats = pos == lastPos && cursor.line() == lastLine && name == null;
    if (repeats || pos > sourceLength) {
      return;
    }
    lastPos = pos;
    lastLine = cursor.line();
    positions.moveTo(pos);
    writer.add(
        lastLine,
        cursor.column(),
        sourceIndex,
        positions.line(),
        positions.column(),
        name == null ? -1 : writer.name(name));
  }

  MappedText finish(byte[] text) {
    cursor.advance(text, counted, text.length);
    return new MappedText(text, writer.finish(), cursor.line(), cursor.column());
  }
}
