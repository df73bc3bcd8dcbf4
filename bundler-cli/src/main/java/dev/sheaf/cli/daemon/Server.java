package dev.sheaf.cli.daemon;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.sheaf.build.WarmSessions;
import dev.sheaf.cli.Main;
import dev.sheaf.cli.ProcessSetUp;
import dev.sheaf.concurrent.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;

/** The daemon. It serves each client on a thread of its own, until it is stopped or left idle. */
public final class Server {
  private static final String IDLE_SECONDS = "1800";
  private static final long CHECK_MILLIS = 1000;

  private final Address address;
  private final FileChannel lock;
  private final ServerSocketChannel listener =
      ServerSocketChannel.open(StandardProtocolFamily.UNIX);
  private final WarmSessions sessions = new WarmSessions();
  private int running;
  private int served;
  private long lastUse = System.nanoTime();

  private Server(Address address, FileChannel lock) throws IOException {
    this.address = address;
    this.lock = lock;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    ProcessSetUp.apply(Main.environment());
    Map<String, String> variables = System.getenv();
    Address address = Address.of(variables);
    long idleSeconds = Long.parseLong(variables.getOrDefault("SHEAF_DAEMON_IDLE", IDLE_SECONDS));
    try (FileChannel lock = FileChannel.open(address.lock(), CREATE, WRITE)) {
      if (lock.tryLock() != null) {
        new Server(address, lock).serve(Duration.ofSeconds(idleSeconds));
      }
    }
    System.exit(0);
  }

  private void serve(Duration idleLimit) throws IOException, InterruptedException {
    Files.deleteIfExists(address.socket()); // one that died has left it
    listener.bind(UnixDomainSocketAddress.of(address.socket()));
    Workers.newThread("sheaf-daemon", this::acceptClients).start();
    synchronized (this) {
      while (running > 0
          || (listener.isOpen() && System.nanoTime() - lastUse < idleLimit.toNanos())) {
        wait(CHECK_MILLIS);
        if (!Files.exists(address.socket())) {
          retire(); // Something that tidies temporary files has made it unreachable.
        }
      }
      retire();
    }
  }

  private void acceptClients() {
    try {
      while (true) {
        Messages client = new Messages(listener.accept());
        count(1);
        Workers.newThread("sheaf-client", () -> serveClient(client)).start();
      }
    } catch (ClosedChannelException retired) {
      count(0);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private void serveClient(Messages client) {
    try (client) {
      new Visit(this, client).serve();
    } catch (IOException clientLeft) {
      // Nobody is there to be told.
    } finally {
      count(-1);
    }
  }

  private synchronized void count(int change) {
    running += change;
    lastUse = System.nanoTime();
    notifyAll();
  }

  /** Makes way for another daemon at once, and ends when the commands in progress have. */
  synchronized void retire() throws IOException {
    if (listener.isOpen()) {
      Files.deleteIfExists(address.socket());
      listener.close();
      lock.close();
    }
  }

  String identity() {
    return address.identity();
  }

  synchronized void countCommand() {
    served++;
  }

  WarmSessions sessions() {
    return sessions;
  }

  synchronized String status() {
    Runtime runtime = Runtime.getRuntime();
    return "The daemon is process %d. Commands served: %d. Projects in memory: %d. Heap in use: %d MB.%n"
        .formatted(
            ProcessHandle.current().pid(),
            served,
            sessions.size(),
            (runtime.totalMemory() - runtime.freeMemory()) >> 20);
  }
}
