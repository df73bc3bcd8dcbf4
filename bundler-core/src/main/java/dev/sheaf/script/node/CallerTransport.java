package dev.sheaf.script.node;

import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.Transport;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The Node process that started this JVM, through {@code require("sheaf")}. */
public final class CallerTransport implements Transport {
  /** A caller connects at once, unless it was killed while Java started. */
  private static final long PATIENCE_SECONDS = 30;

  private final Path folder;
  private final FrameSocket socket = new FrameSocket();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  /** The folder is an empty one that the caller made and now watches. */
  public CallerTransport(Path folder) {
    this.folder = folder;
  }

  @Override
  public void start(Listener listener) {
    Workers.newThread("sheaf-caller", () -> run(listener)).start();
  }

  private void run(Listener listener) {
    try (SocketChannel channel = meet()) {
      socket.serve(channel, listener);
    } catch (IOException gone) {
      listener.stopped(new BuildFailure("The Node process that started Sheaf has ended"));
    } finally {
      ended.complete(null);
    }
  }

  private SocketChannel meet() throws IOException {
    try (MeetingPlace place = new MeetingPlace(folder)) {
      place.open();
      CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
          .execute(place::stopWaiting);
      return place.awaitNode();
    }
  }

  /** Waits until the caller has exited. */
  public void awaitEnd() {
    ended.join();
  }

  @Override
  public void send(Frame frame) {
    socket.send(frame);
  }

  @Override
  public void close() {
    socket.close();
  }
}
