package dev.sheaf.script.node;

import dev.sheaf.script.HostResources;
import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The temporary folder in which Node finds its start-up files and our socket. It is open to its
 * owner alone, which is all that guards the socket, and it is gone as soon as Node has connected.
 */
final class MeetingPlace implements Closeable {
  private static final String MAIN = "node-main.js";
  private static final String SOCKET_THREAD = "node-socket.js";
  private static final String PACKAGE = "package.json";
  private static final String SOCKET = "socket";
  private static final String READY = "ready";

  private final Path folder;
  private final ServerSocketChannel server;

  MeetingPlace(Path folder) throws IOException {
    this.folder = folder;
    this.server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
  }

  void open() throws IOException {
    for (String name : List.of(MAIN, SOCKET_THREAD)) {
      Files.writeString(folder.resolve(name), HostResources.text("script/" + name));
    }
    Files.writeString(folder.resolve(PACKAGE), "{\"type\":\"commonjs\"}");
    server.bind(UnixDomainSocketAddress.of(folder.resolve(SOCKET)));
    Files.createFile(folder.resolve(READY));
  }

  /** Returns the arguments with which Node comes here. */
  List<String> nodeArguments() {
    return List.of(folder.resolve(MAIN).toString(), folder.resolve(SOCKET).toString());
  }

  SocketChannel awaitNode() throws IOException {
    return server.accept();
  }

  /** Makes {@link #awaitNode} fail if it is still waiting. */
  void stopWaiting() {
    try {
      server.close();
    } catch (IOException alreadyBroken) {
      // Nobody can be waiting on it then.
    }
  }

  @Override
  public void close() throws IOException {
    stopWaiting();
    for (String name : List.of(MAIN, SOCKET_THREAD, PACKAGE, SOCKET, READY)) {
      Files.deleteIfExists(folder.resolve(name));
    }
    Files.deleteIfExists(folder);
  }
}
