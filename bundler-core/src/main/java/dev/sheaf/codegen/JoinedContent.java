package dev.sheaf.codegen;

import dev.sheaf.api.Content;
import dev.sheaf.api.SourceMap;
import dev.sheaf.sourcemap.MapPiece;
import dev.sheaf.sourcemap.MappedText;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Content that stays a list of pieces until somebody wants it whole. It knows which few pieces can
 * hold the names of other files, so that replacing hashes leaves the bulk unread.
 */
public final class JoinedContent implements Content {
  private static final int BUFFER_SIZE = 1 << 16;

  private final List<MappedText> parts;
  private final List<Integer> naming;
  private final int size;
  private byte @Nullable [] bytes;

  private JoinedContent(List<MappedText> parts, List<Integer> naming) {
    this.parts = parts;
    this.naming = naming;
    int total = 0;
    for (MappedText part : parts) {
      total += part.bytes().length;
    }
    this.size = total;
  }

  /** Collects the pieces. */
  public static final class Builder {
    private final List<MappedText> parts = new ArrayList<>();
    private final List<Integer> naming = new ArrayList<>();

    /** Adds text that may hold the names of other files. */
    public Builder addNaming(MappedText text) {
      naming.add(parts.size());
      return add(text);
    }

    public Builder addNaming(String text) {
      return addNaming(MappedText.of(text));
    }

    public Builder add(MappedText text) {
      parts.add(text);
      return this;
    }

    public Builder addAll(List<MappedText> texts) {
      parts.addAll(texts);
      return this;
    }

    public JoinedContent build() {
      return new JoinedContent(parts, naming);
    }
  }

  /** The pieces that may hold the names of other files. */
  public List<byte[]> namingParts() {
    List<byte[]> texts = new ArrayList<>();
    for (int index : naming) {
      texts.add(parts.get(index).bytes());
    }
    return texts;
  }

  /** This content with those pieces rewritten; itself if the function returns each unchanged. */
  public JoinedContent rewriteNames(UnaryOperator<byte[]> rewrite) {
    List<MappedText> changed = null;
    for (int index : naming) {
      byte[] before = parts.get(index).bytes();
      byte[] after = rewrite.apply(before);
      if (after != before) {
        changed = changed == null ? new ArrayList<>(parts) : changed;
        changed.set(index, MappedText.of(after, parts.get(index).map()));
      }
    }
    return changed == null ? this : new JoinedContent(changed, naming);
  }

  /** Adds the pieces to other text, and returns that. */
  public MappedText.Builder appendTo(MappedText.Builder text) {
    for (MappedText part : parts) {
      text.append(part);
    }
    return text;
  }

  @Override
  public synchronized byte[] bytes() {
    if (bytes == null) {
      bytes = new byte[size];
      int offset = 0;
      for (MappedText part : parts) {
        System.arraycopy(part.bytes(), 0, bytes, offset, part.bytes().length);
        offset += part.bytes().length;
      }
    }
    return bytes;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    OutputStream buffered = new BufferedOutputStream(out, Math.max(1, Math.min(size, BUFFER_SIZE)));
    for (MappedText part : parts) {
      buffered.write(part.bytes());
    }
    buffered.flush();
  }

  @Override
  public @Nullable SourceMap sourceMap() {
    MapPiece map = appendTo(MappedText.builder()).buildMap();
    return map == null ? null : map.toSourceMap();
  }
}
