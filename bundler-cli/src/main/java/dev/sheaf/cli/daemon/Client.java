package dev.sheaf.cli.daemon;

import dev.sheaf.cli.Caller;
import dev.sheaf.cli.CallerVariables;
import dev.sheaf.cli.StandardOutput;
import dev.sheaf.cli.daemon.Messages.Kind;
import dev.sheaf.cli.daemon.Messages.Message;
import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.PrintStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Hands a command line to the daemon and prints what comes back. Ending it ends the command. Its
 * start-up is most of a small build's time, so it uses few classes and no lambdas.
 */
public final class Client {
  private static final int BAD_USAGE = 2;
  private static final long START_NANOS = TimeUnit.SECONDS.toNanos(60);
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long RESPAWN_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final int ATTEMPTS = 3;

  private final Map<String, String> variables;
  private final Address address;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final PrintStream out = new PrintStream(new StandardOutput(FileDescriptor.out));
  private volatile boolean started;
  private volatile boolean interrupted;

  Client(Map<String, String> variables) throws IOException {
    this.variables = variables;
    this.address = Address.of(variables);
  }

  public static void main(String[] arguments) {
    Client client = null;
    int code;
    try {
      client = new Client(CallerVariables.read());
      code = client.run(List.of(arguments));
    } catch (IOException problem) {
      System.err.println("sheaf: Cannot use the daemon: " + problem.getMessage());
      code = 1;
    }
    System.out.flush();
    if (client != null && client.interrupted) {
      client.ended.countDown(); // The JVM is ending already, with the signal's exit code.
    } else {
      Runtime.getRuntime().halt(code);
    }
  }

  int run(List<String> arguments) throws IOException {
    if (!arguments.isEmpty() && arguments.get(0).equals("daemon")) {
      return manage(arguments);
    }
    // A daemon may turn out to be of another version, or to be ending just now.
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Messages daemon = connectOrStart();
      try (daemon) {
        send(arguments, daemon);
        OptionalInt code = relay(daemon);
        if (code.isPresent() && arguments.contains("--json") && out.checkError()) {
          System.err.println("error: Cannot write the stats to standard output");
          return BAD_USAGE;
        }
        if (code.isPresent()) {
          return code.getAsInt();
        }
      } catch (IOException lost) {
        if (started) {
          throw new IOException("it ended during the build; see " + address.log(), lost);
        }
      }
    }
    throw new IOException("it keeps ending or being replaced; see " + address.log());
  }

  private int manage(List<String> arguments) throws IOException {
    String action = arguments.size() == 2 ? arguments.get(1) : "";
    if (!action.equals("status") && !action.equals("stop")) {
      System.err.println("sheaf: Use 'sheaf daemon status' or 'sheaf daemon stop'.");
      return BAD_USAGE;
    }
    try (Messages daemon = connect()) {
      if (daemon == null) {
        System.out.println("No daemon is running.");
        return 0;
      }
      daemon.send(action.equals("stop") ? Kind.STOP : Kind.STATUS, "");
      return relay(daemon).orElse(0);
    }
  }

  private void send(List<String> arguments, Messages daemon) throws IOException {
    daemon.send(Kind.IDENTITY, address.identity());
    daemon.send(Kind.DIRECTORY, Path.of("").toAbsolutePath().toString());
    for (Map.Entry<String, String> variable : variables.entrySet()) {
      daemon.send(Kind.VARIABLE, variable.getKey() + "=" + variable.getValue());
    }
    for (String argument : arguments) {
      daemon.send(Kind.ARGUMENT, argument);
    }
    if (Boolean.getBoolean("sheaf.terminal")) {
      daemon.send(Kind.TERMINAL, "");
    }
    daemon.send(Kind.RUN, "");
  }

  /** Prints until the command ends. Returns its exit code, or none if the daemon was outdated. */
  private OptionalInt relay(Messages daemon) throws IOException {
    while (true) {
      Message message = daemon.receive();
      switch (message.kind()) {
        case EXIT -> {
          return OptionalInt.of(Integer.parseInt(message.text()));
        }
        case OUTDATED -> {
          return OptionalInt.empty();
        }
        case STARTED -> {
          started = true;
          Runtime.getRuntime().addShutdownHook(new Thread(new Interruption(daemon)));
        }
        case WATCH_INPUT -> {
          Thread reader = new Thread(new EndOfInput(daemon));
          reader.setDaemon(true);
          reader.start();
        }
        case OUT -> out.writeBytes(message.bytes());
        default -> System.err.writeBytes(message.bytes());
      }
    }
  }

  /** On Ctrl-C, gives the command the same moment to end as it has without the daemon. */
  private final class Interruption implements Runnable {
    private final Messages daemon;

    Interruption(Messages daemon) {
      this.daemon = daemon;
    }

    @Override
    public void run() {
      interrupted = true;
      try {
        daemon.send(Kind.INTERRUPT, "");
        boolean unused = ended.await(1, TimeUnit.SECONDS);
      } catch (IOException gone) {
        // Then the command has ended too.
      } catch (InterruptedException impatient) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private record EndOfInput(Messages daemon) implements Runnable {
    @Override
    public void run() {
      try {
        Caller.PROCESS.awaitEndOfInput();
        daemon.send(Kind.END_OF_INPUT, "");
      } catch (IOException gone) {
        // Then nobody waits for it.
      }
    }
  }

  private @Nullable Messages connect() {
    try {
      return new Messages(SocketChannel.open(UnixDomainSocketAddress.of(address.socket())));
    } catch (IOException nobodyListens) {
      return null;
    }
  }

  private Messages connectOrStart() throws IOException {
    Messages daemon = connect();
    if (daemon != null) {
      return daemon;
    }
    Process server = spawn();
    long start = System.nanoTime();
    long spawned = start;
    while ((daemon = connect()) == null) {
      long now = System.nanoTime();
      if ((!server.isAlive() && server.exitValue() != 0) || now - start > START_NANOS) {
        throw new IOException("it did not start; see " + address.log());
      }
      // One that ends with 0 has made way for another, which may have been about to end itself.
      if (!server.isAlive() && now - spawned > RESPAWN_NANOS) {
        server = spawn();
        spawned = now;
      }
      LockSupport.parkNanos(RETRY_NANOS);
    }
    return daemon;
  }

  private Process spawn() throws IOException {
    Process server =
        new ProcessBuilder(System.getProperty("sheaf.launcher"), "daemon", "run")
            .directory(new File("/"))
            .redirectErrorStream(true)
            .redirectOutput(address.log().toFile())
            .start();
    server.getOutputStream().close();
    return server;
  }
}
