package dev.sheaf.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Other content with unmapped text before and after it; see {@link Content#surround}. */
public record SurroundedContent(String before, Content inner, String after) implements Content {
  private static final String BASE64 =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final int DIGIT_BITS = 5;
  private static final int CONTINUES = 1 << DIGIT_BITS;

  @Override
  public byte[] bytes() {
    byte[] head = before.getBytes(UTF_8);
    byte[] body = inner.bytes();
    byte[] tail = after.getBytes(UTF_8);
    ByteBuffer joined = ByteBuffer.allocate(head.length + body.length + tail.length);
    return joined.put(head).put(body).put(tail).array();
  }

  @Override
  public int size() {
    return before.getBytes(UTF_8).length + inner.size() + after.getBytes(UTF_8).length;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    out.write(before.getBytes(UTF_8));
    inner.writeTo(out);
    out.write(after.getBytes(UTF_8));
  }

  @Override
  public @Nullable SourceMap sourceMap() {
    SourceMap map = inner.sourceMap();
    if (map == null || before.isEmpty()) {
      return map;
    }
    int lines = before.length() - before.replace("\n", "").length();
    int columns = before.length() - before.lastIndexOf('\n') - 1;
    String mappings = ";".repeat(lines) + shiftFirstColumn(map.mappings(), columns);
    return new SourceMap(map.sources(), map.sourcesContent(), map.names(), mappings);
  }

  /** Columns are stored as differences, so moving the first one moves its whole line. */
  private static String shiftFirstColumn(String mappings, int columns) {
    if (columns == 0 || mappings.isEmpty() || mappings.charAt(0) == ';') {
      return mappings;
    }
    int end = 0;
    int encoded = 0;
    int digit;
    do {
      digit = BASE64.indexOf(mappings.charAt(end));
      encoded |= (digit & (CONTINUES - 1)) << (DIGIT_BITS * end++);
    } while ((digit & CONTINUES) != 0);

    StringBuilder shifted = new StringBuilder();
    int rest = encoded + (columns << 1); // the lowest bit is the sign
    do {
      int low = rest & (CONTINUES - 1);
      rest >>>= DIGIT_BITS;
      shifted.append(BASE64.charAt(rest == 0 ? low : low | CONTINUES));
    } while (rest != 0);
    return shifted.append(mappings, end, mappings.length()).toString();
  }
}
