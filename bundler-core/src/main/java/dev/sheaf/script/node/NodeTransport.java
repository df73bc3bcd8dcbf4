package dev.sheaf.script.node;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.concurrent.Tether;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.TemporaryFolder;
import dev.sheaf.script.Transport;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A Node process of our own. It exits when it is told to. If this JVM is killed, {@link Tether}
 * ends it with all that it has started.
 */
public final class NodeTransport implements Transport {
  private static final long GRACE_MILLIS = 2000;
  private static final int KILLED = 128 + 9;
  private static final Frame FAREWELL = new Frame("", new byte[0]);

  private final Path node;
  private final Environment environment;
  private final FrameSocket socket = new FrameSocket();
  private final List<Thread> outputCopiers = new CopyOnWriteArrayList<>();
  private @Nullable Process process;
  private boolean closed;

  public NodeTransport(Path node, Environment environment) {
    this.node = node;
    this.environment = environment;
  }

  @Override
  public void start(Listener listener) {
    Workers.newThread("sheaf-node", () -> run(listener)).start();
  }

  @Override
  public void send(Frame frame) {
    socket.send(frame);
  }

  private void run(Listener listener) {
    try (SocketChannel channel = launch()) {
      socket.serve(channel, listener);
    } catch (IOException | RuntimeException end) {
      listener.stopped(explain(end));
    }
  }

  private SocketChannel launch() throws IOException {
    try (MeetingPlace place = new MeetingPlace(TemporaryFolder.create("sheaf-", environment))) {
      place.open();
      Process child = spawn(place.nodeArguments());
      copy(child.getInputStream(), environment.out(), place);
      copy(child.getErrorStream(), environment.err(), place);
      return place.awaitNode();
    }
  }

  private synchronized Process spawn(List<String> arguments) throws IOException {
    if (closed) {
      throw new IOException("it is no longer needed");
    }
    ProcessBuilder builder = new ProcessBuilder(node.toString());
    builder.command().addAll(arguments);
    builder.directory(environment.directory().toFile());
    builder.environment().clear();
    builder.environment().putAll(environment.variables());
    process = Tether.start(builder);
    process.getOutputStream().close();
    return process;
  }

  /** The end of the output means that Node is gone, and nobody should wait for it to connect. */
  private void copy(InputStream from, PrintStream to, MeetingPlace place) {
    Thread copier =
        Workers.newThread(
            "sheaf-node-output",
            () -> {
              try (from) {
                byte[] piece = new byte[8192];
                for (int size = from.read(piece); size >= 0; size = from.read(piece)) {
                  to.write(piece, 0, size);
                  to.flush();
                }
              } catch (IOException ended) {
                // The process was killed, and has nothing more to say.
              }
              place.stopWaiting();
            });
    outputCopiers.add(copier);
    copier.start();
  }

  private BuildFailure explain(Exception end) {
    Process child = process();
    if (child == null) {
      return new BuildFailure(
          Diagnostic.error("Node could not be started: " + end.getMessage())
              .hint("Run with --js-engine graal to do without it."));
    }
    boolean exited = awaitExit(child);
    if (exited && child.exitValue() == KILLED) {
      return new BuildFailure(
          Diagnostic.error("Node was killed")
              .hint("The system does that when memory runs out. In a container, raise its limit."));
    }
    String code = exited ? " with exit code " + child.exitValue() : "";
    return new BuildFailure(
        Diagnostic.error("Node ended unexpectedly" + code)
            .hint("If it ran out of memory, set NODE_OPTIONS=--max-old-space-size=4096."));
  }

  private synchronized @Nullable Process process() {
    return process;
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    Process child = process();
    if (child != null) {
      List<ProcessHandle> descendants = child.descendants().toList();
      socket.send(FAREWELL);
      if (!socket.close() || !awaitExit(child)) {
        child.destroyForcibly();
      }
      descendants.forEach(ProcessHandle::destroy);
    }
  }

  private boolean awaitExit(Process child) {
    try {
      boolean exited = child.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
      for (Thread copier : outputCopiers) {
        copier.join(exited ? GRACE_MILLIS : 1);
      }
      return exited;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
