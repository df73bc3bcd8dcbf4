package dev.sheaf.cli.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/**
 * The messages between a client and the daemon: a kind, a length and bytes. One thread may read
 * while others write.
 */
final class Messages implements AutoCloseable {
  /** The client sends the kinds up to {@code STOP}, and the daemon the rest. */
  enum Kind {
    /** Says which Sheaf and which JDK the client is; always first. */
    IDENTITY,
    DIRECTORY,
    /** As "name=value". */
    VARIABLE,
    ARGUMENT,
    TERMINAL,
    RUN,
    STATUS,
    STOP,
    OUT,
    ERR,
    EXIT,
    /** The daemon is of another version, and has made way. */
    OUTDATED
  }

  record Message(Kind kind, byte[] bytes) {
    String text() {
      return new String(bytes, UTF_8);
    }
  }

  private static final int HEADER_BYTES = 1 + Integer.BYTES;
  private static final int MAX_BYTES = 1 << 30;

  private final SocketChannel channel;

  Messages(SocketChannel channel) {
    this.channel = channel;
  }

  void send(Kind kind, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    send(kind, bytes, 0, bytes.length);
  }

  synchronized void send(Kind kind, byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(HEADER_BYTES + length);
    buffer.put((byte) kind.ordinal()).putInt(length).put(bytes, offset, length).flip();
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
  }

  /** Throws {@link EOFException} when the other side has gone. */
  Message receive() throws IOException {
    ByteBuffer header = read(HEADER_BYTES);
    int kind = header.get(0);
    int length = header.getInt(1);
    if (kind < 0 || kind >= Kind.values().length || length < 0 || length > MAX_BYTES) {
      throw new IOException("not a message of Sheaf's daemon");
    }
    return new Message(Kind.values()[kind], read(length).array());
  }

  private ByteBuffer read(int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer) < 0) {
        throw new EOFException("the connection was closed");
      }
    }
    return buffer;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
