package dev.sheaf.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of an asset. They may be produced only when first read, and never change. */
public interface Content {
  /** Returns the bytes, which the caller must not change. */
  byte[] bytes();

  default String text() {
    return new String(bytes(), UTF_8);
  }

  default int size() {
    return bytes().length;
  }

  default void writeTo(OutputStream out) throws IOException {
    out.write(bytes());
  }

  /** Returns the map from this text to its sources, if there is one. */
  default @Nullable SourceMap sourceMap() {
    return null;
  }

  /**
   * Returns this content with text added before and after. The source map stays right, and a chunk
   * that only gains comments this way is not parsed again.
   */
  default Content surround(String before, String after) {
    return new SurroundedContent(before, this, after);
  }

  static Content of(byte[] bytes) {
    return new PlainContent(bytes, null);
  }

  static Content of(String text) {
    return of(text.getBytes(UTF_8));
  }

  static Content of(byte[] bytes, @Nullable SourceMap map) {
    return new PlainContent(bytes, map);
  }
}
