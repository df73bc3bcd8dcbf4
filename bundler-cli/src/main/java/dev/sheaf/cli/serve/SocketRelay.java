package dev.sheaf.cli.serve;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Configurable;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.eclipse.jetty.websocket.client.ClientUpgradeRequest;
import org.eclipse.jetty.websocket.client.WebSocketClient;
import org.eclipse.jetty.websocket.server.ServerUpgradeRequest;
import org.eclipse.jetty.websocket.server.ServerUpgradeResponse;

/** One end of a proxied WebSocket: what arrives here is sent out of the other end. */
public final class SocketRelay implements Session.Listener {
  private final CompletableFuture<Session> own;
  private final CompletableFuture<Session> other;

  private SocketRelay(CompletableFuture<Session> own, CompletableFuture<Session> other) {
    this.own = own;
    this.other = other;
  }

  /** Jetty would close a socket that is quiet for 30 seconds, or gets a message above 64 kB. */
  static void removeLimits(Configurable sockets) {
    sockets.setIdleTimeout(Duration.ZERO);
    sockets.setMaxTextMessageSize(Integer.MAX_VALUE);
    sockets.setMaxBinaryMessageSize(Integer.MAX_VALUE);
  }

  /** Connects to the backend, and returns the end for the page's socket. */
  static SocketRelay connect(
      WebSocketClient client,
      String destination,
      HttpFields headers,
      ServerUpgradeRequest request,
      ServerUpgradeResponse response)
      throws IOException {
    CompletableFuture<Session> page = new CompletableFuture<>();
    CompletableFuture<Session> backend = new CompletableFuture<>();
    ClientUpgradeRequest upgrade =
        new ClientUpgradeRequest(URI.create(destination.replaceFirst("^http", "ws")));
    upgrade.setSubProtocols(request.getSubProtocols());
    for (String name : headers.getFieldNamesCollection()) {
      upgrade.setHeader(name, headers.getValuesList(name));
    }
    Session connected = client.connect(new SocketRelay(backend, page), upgrade).join();
    String protocol = connected.getUpgradeResponse().getAcceptedSubProtocol();
    if (protocol != null) {
      response.setAcceptedSubProtocol(protocol);
    }
    return new SocketRelay(page, backend);
  }

  @Override
  public void onWebSocketOpen(Session session) {
    own.complete(session);
    // Nothing is read until there is somewhere to send it.
    var unused = other.thenRun(session::demand);
  }

  @Override
  public void onWebSocketText(String text) {
    other.join().sendText(text, Callback.from(own.join()::demand, this::onWebSocketError));
  }

  @Override
  public void onWebSocketBinary(ByteBuffer bytes, Callback callback) {
    other
        .join()
        .sendBinary(
            bytes,
            Callback.from(
                () -> {
                  callback.succeed();
                  own.join().demand();
                },
                callback::fail));
  }

  @Override
  public void onWebSocketClose(int status, String reason, Callback callback) {
    closeOther(StatusCode.isTransmittable(status) ? status : StatusCode.NORMAL, reason);
    callback.succeed();
  }

  @Override
  public void onWebSocketError(Throwable cause) {
    closeOther(StatusCode.SERVER_ERROR, "The other end of the proxy failed");
  }

  private void closeOther(int status, String reason) {
    var unused = other.thenAccept(session -> session.close(status, reason, Callback.NOOP));
  }
}
