package dev.sheaf.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/**
 * A stream of the process for which a reader that has had enough, such as {@code head}, is no
 * fault. Any other failure to write still is.
 */
public final class StandardOutput extends FileOutputStream {
  public StandardOutput(FileDescriptor descriptor) {
    super(descriptor);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      super.write(bytes, offset, length);
    } catch (IOException failure) {
      if (!"Broken pipe".equals(failure.getMessage())) {
        throw failure;
      }
    }
  }
}
