package dev.sheaf.script.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.script.HostResources;
import dev.sheaf.script.Transport;
import dev.sheaf.script.Transport.Frame;
import dev.sheaf.value.Json;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Frames over a socket that may not be connected yet. {@code node-socket.js} is the other end. */
final class FrameSocket {
  private static final int HEADER = 8;

  /** What Node needs before it can ask for other modules, and what it always asks for. */
  private static final List<String> FIRST_MODULES =
      List.of("engine.js", "values.js", "channel.js", "host.js", "node-modules.js");

  private final List<Frame> unsent = new ArrayList<>();
  private volatile @Nullable SocketChannel channel;

  /** Passes on what arrives, until the connection ends with an exception. */
  void serve(SocketChannel socket, Transport.Listener listener) throws IOException {
    connected(socket);
    while (true) {
      listener.received(read(socket));
    }
  }

  private synchronized void connected(SocketChannel socket) {
    channel = socket;
    StringJoiner sources = new StringJoiner(",", "{", "}");
    for (String name : FIRST_MODULES) {
      String id = "script/" + name;
      sources.add(Json.quote(id) + ":" + Json.quote(HostResources.text(id)));
    }
    send(new Frame(sources.toString(), new byte[0]));
    for (Frame frame : unsent) {
      send(frame);
    }
    unsent.clear();
  }

  synchronized void send(Frame frame) {
    SocketChannel socket = channel;
    if (socket == null) {
      unsent.add(frame);
      return;
    }
    byte[] text = frame.text().getBytes(UTF_8);
    ByteBuffer data = ByteBuffer.allocate(HEADER + text.length + frame.bytes().length);
    data.putInt(text.length).putInt(frame.bytes().length).put(text).put(frame.bytes()).flip();
    // A channel closes when a thread that was interrupted uses it.
    boolean interrupted = Thread.interrupted();
    try {
      while (data.hasRemaining()) {
        socket.write(data);
      }
    } catch (IOException gone) {
      close();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Frame read(SocketChannel socket) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(read(socket, HEADER));
    String text = new String(read(socket, header.getInt()), UTF_8);
    return new Frame(text, read(socket, header.getInt()));
  }

  private static byte[] read(SocketChannel socket, int length) throws IOException {
    if (length < 0) {
      throw new IOException("a message is too long");
    }
    ByteBuffer data = ByteBuffer.allocate(length);
    while (data.hasRemaining()) {
      if (socket.read(data) < 0) {
        throw new EOFException();
      }
    }
    return data.array();
  }

  /** Returns whether there was a connection to close. */
  boolean close() {
    SocketChannel socket = channel;
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException alreadyBroken) {
      // The reading thread reports the end either way.
    }
    return socket != null;
  }
}
