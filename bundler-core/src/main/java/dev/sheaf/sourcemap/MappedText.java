package dev.sheaf.sourcemap;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.SourceMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Generated UTF-8 text, with its mappings if it has any. Printers return it, and chunks join it.
 */
public final class MappedText {
  private final byte[] bytes;
  private final @Nullable MapPiece map;

  /** Where the text ends. Only mapped text knows, since only joining maps needs it. */
  private final int endLine;

  private final int endColumn;

  /** For a printer that has counted its own lines and columns. */
  public MappedText(byte[] bytes, @Nullable MapPiece map, int endLine, int endColumn) {
    this.bytes = bytes;
    this.map = map;
    this.endLine = endLine;
    this.endColumn = endColumn;
  }

  public static MappedText of(byte[] bytes) {
    return new MappedText(bytes, null, 0, 0);
  }

  public static MappedText of(String text) {
    return of(text.getBytes(UTF_8));
  }

  public static MappedText of(byte[] bytes, @Nullable MapPiece map) {
    if (map == null) {
      return of(bytes);
    }
    TextCursor end = new TextCursor();
    end.advance(bytes, 0, bytes.length);
    return new MappedText(bytes, map, end.line(), end.column());
  }

  public static MappedText withSourceMap(byte[] bytes, @Nullable SourceMap map) {
    if (map == null) {
      return of(bytes);
    }
    TextCursor end = new TextCursor();
    end.advance(bytes, 0, bytes.length);
    // A map from elsewhere may claim more than its text holds, and so the text that follows it.
    MapPiece piece = Mappings.decode(map).before(end.line(), end.column()).encode();
    return new MappedText(bytes, piece, end.line(), end.column());
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The text, which the caller must not change. */
  public byte[] bytes() {
    return bytes;
  }

  public String text() {
    return new String(bytes, UTF_8);
  }

  public @Nullable MapPiece map() {
    return map;
  }

  public int endLine() {
    return endLine;
  }

  public int endColumn() {
    return endColumn;
  }

  public @Nullable SourceMap sourceMap() {
    return map == null ? null : map.toSourceMap();
  }

  /** Leads the mappings further back, through the map that a loader gave for the printed source. */
  public MappedText through(@Nullable SourceMap earlier) {
    if (map == null || earlier == null) {
      return this;
    }
    return new MappedText(
        bytes, Mappings.decode(map).through(Mappings.decode(earlier)), endLine, endColumn);
  }

  /** As {@link #through(SourceMap)}, for one of several sources. */
  public MappedText through(String sourceName, SourceMap earlier) {
    if (map == null) {
      return this;
    }
    return new MappedText(
        bytes,
        Mappings.decode(map).through(sourceName, Mappings.decode(earlier)),
        endLine,
        endColumn);
  }

  /** Joins texts. Nothing is copied before {@link #build}. */
  public static final class Builder {
    /** About what a piece's first numbers grow by when it is moved. */
    private static final int BYTES_PER_JOINT = 16;

    private final List<MappedText> parts = new ArrayList<>();
    private int size;
    private boolean mapped;

    private Builder() {}

    public Builder append(MappedText text) {
      if (text.bytes.length > 0) {
        parts.add(text);
        size += text.bytes.length;
        mapped |= text.map != null;
      }
      return this;
    }

    public Builder append(String text) {
      return append(of(text));
    }

    public Builder append(byte[] text) {
      return append(of(text));
    }

    /** The length so far, in bytes. */
    public int size() {
      return size;
    }

    public MappedText build() {
      if (parts.size() == 1) {
        return parts.get(0);
      }
      byte[] joined = new byte[size];
      int offset = 0;
      for (MappedText part : parts) {
        System.arraycopy(part.bytes, 0, joined, offset, part.bytes.length);
        offset += part.bytes.length;
      }
      if (!mapped) {
        return of(joined);
      }
      TextCursor end = new TextCursor();
      MapPiece map = joinMaps(end);
      return new MappedText(joined, map, end.line(), end.column());
    }

    /** The mappings that {@link #build} would give, without copying the text. */
    public @Nullable MapPiece buildMap() {
      if (parts.size() == 1) {
        return parts.get(0).map;
      }
      return mapped ? joinMaps(new TextCursor()) : null;
    }

    private MapPiece joinMaps(TextCursor at) {
      int expected = 0;
      for (MappedText part : parts) {
        expected += BYTES_PER_JOINT + (part.map == null ? 0 : part.map.encoded().length);
      }
      MappingWriter out = new MappingWriter();
      out.reserve(expected);
      boolean afterMapped = false;
      for (MappedText part : parts) {
        // A map from elsewhere may claim more than its text holds, which would shift all that
        // follow.
        if (part.map != null && part.map.last().line() <= part.endLine) {
          out.append(part.map, at.line(), at.column());
          at.skip(part.endLine, part.endColumn);
        } else {
          if (afterMapped && at.column() > 0 && part.bytes[0] != '\n') {
            out.addUnmapped(at.line(), at.column());
          }
          at.advance(part.bytes, 0, part.bytes.length);
        }
        afterMapped = part.map != null;
      }
      return out.finish();
    }
  }
}
