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
  /** A daemon of another version must still be understood, so new kinds go at the end. */
  enum Kind {
    // From the client:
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

    // From the daemon:
    OUT,
    ERR,
    EXIT,
    /** The daemon is of another version, and has made way. */
    OUTDATED,
    /** The daemon has taken the command on, so it must not be sent again. */
    STARTED,
    /** Asks for {@code END_OF_INPUT} when the client's standard input ends. */
    WATCH_INPUT,

    // From the client, while its command runs:
    END_OF_INPUT,
    /** The user has pressed Ctrl-C, or the client was told to end. */
    INTERRUPT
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
    send(new Message(kind, text.getBytes(UTF_8)));
  }

  synchronized void send(Message message) throws IOException {
    byte[] bytes = message.bytes();
    ByteBuffer buffer = ByteBuffer.allocate(HEADER_BYTES + bytes.length);
    buffer.put((byte) message.kind().ordinal()).putInt(bytes.length).put(bytes).flip();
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
