package dev.sheaf.emit;

import dev.sheaf.api.Content;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/** Compares content with a file piece by piece, and stops at the first difference. */
final class FileComparison extends OutputStream {
  private static final int BUFFER_SIZE = 1 << 16;

  private final InputStream file;
  private final byte[] buffer;

  private FileComparison(InputStream file, int size) {
    this.file = file;
    this.buffer = new byte[Math.max(1, Math.min(size, BUFFER_SIZE))];
  }

  /** A file that cannot be read holds nothing. */
  static boolean holds(File file, Content content) {
    try (InputStream in = new FileInputStream(file)) {
      content.writeTo(new FileComparison(in, content.size()));
      return in.read() < 0;
    } catch (IOException differentOrUnreadable) {
      return false;
    }
  }

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int end = offset + length;
    for (int at = offset; at < end; at += buffer.length) {
      int wanted = Math.min(buffer.length, end - at);
      int read = file.readNBytes(buffer, 0, wanted);
      if (!Arrays.equals(buffer, 0, read, bytes, at, at + wanted)) {
        throw new IOException("The file differs");
      }
    }
  }
}
