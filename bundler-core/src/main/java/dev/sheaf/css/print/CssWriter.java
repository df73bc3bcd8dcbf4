package dev.sheaf.css.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.SourceMap;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.MappingWriter;
import dev.sheaf.sourcemap.Origin;
import dev.sheaf.sourcemap.SourcePositions;
import dev.sheaf.sourcemap.TextCursor;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** Collects text that comes from one source after another, and maps it back to them. */
public final class CssWriter {
  private final boolean maps;
  private final MappedText.Builder finished = MappedText.builder();
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private @Nullable Section section;
  private boolean atLineStart = true;

  /** The mappings of the text written since the last change of source. */
  private record Section(
      Source source,
      @Nullable SourceMap origin,
      SourcePositions positions,
      MappingWriter mappings,
      TextCursor cursor) {
    MappedText finish(byte[] bytes) {
      return new MappedText(bytes, mappings.finish(), cursor.line(), cursor.column())
          .through(origin);
    }
  }

  public CssWriter(boolean maps) {
    this.maps = maps;
  }

  /**
   * Says which source the next marks refer to.
   *
   * @param origin leads from that source further back, if earlier loaders or stages gave a map
   */
  public void switchTo(Source source, @Nullable SourceMap origin) {
    if (maps) {
      endSection();
      section =
          new Section(
              source,
              origin,
              new SourcePositions(source),
              new MappingWriter(),
              TextCursor.forStyles());
    }
  }

  /** Maps the text that follows to an offset in the current source. */
  public void mark(int offset) {
    if (section != null) {
      SourcePositions from = section.positions();
      TextCursor to = section.cursor();
      from.moveTo(offset);
      int source = section.mappings().source(Origin.of(section.source()));
      section.mappings().add(to.line(), to.column(), source, from.line(), from.column(), -1);
    }
  }

  public void append(String string) {
    byte[] bytes = string.getBytes(UTF_8);
    append(bytes, 0, bytes.length);
  }

  public void append(byte[] bytes, int start, int end) {
    if (start < end) {
      text.write(bytes, start, end - start);
      atLineStart = bytes[end - 1] == '\n';
      if (section != null) {
        section.cursor().advance(bytes, start, end);
      }
    }
  }

  /** Ends the current line, unless it is empty. */
  public void endLine() {
    if (!atLineStart) {
      append("\n");
    }
  }

  /** How many bytes have been written. */
  public int size() {
    return finished.size() + text.size();
  }

  public MappedText finish() {
    endSection();
    return finished.build();
  }

  private void endSection() {
    if (text.size() > 0) {
      byte[] bytes = text.toByteArray();
      finished.append(section == null ? MappedText.of(bytes) : section.finish(bytes));
      text.reset();
    }
    section = null;
  }
}
