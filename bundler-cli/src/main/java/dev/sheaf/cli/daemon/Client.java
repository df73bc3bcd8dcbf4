package dev.sheaf.cli.daemon;

import dev.sheaf.cli.CallerVariables;
import dev.sheaf.cli.daemon.Messages.Kind;
import dev.sheaf.cli.daemon.Messages.Message;
import java.io.File;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Hands a command line to the daemon and prints what comes back. Ending it ends the command. */
public final class Client {
  private static final int BAD_USAGE = 2;
  private static final long START_NANOS = TimeUnit.SECONDS.toNanos(60);
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final Map<String, String> variables = CallerVariables.read();
  private final Address address;

  private Client() throws IOException {
    this.address = Address.of(variables);
  }

  public static void main(String[] arguments) {
    int code;
    try {
      code = new Client().run(List.of(arguments));
    } catch (IOException problem) {
      System.err.println("sheaf: Cannot use the daemon: " + problem.getMessage());
      code = 1;
    }
    System.exit(code);
  }

  private int run(List<String> arguments) throws IOException {
    if (!arguments.isEmpty() && arguments.get(0).equals("daemon")) {
      return manage(arguments);
    }
    // The first daemon may turn out to be of another version.
    for (int attempt = 0; attempt < 2; attempt++) {
      try (Messages daemon = connectOrStart()) {
        OptionalInt code = build(daemon, arguments);
        if (code.isPresent()) {
          return code.getAsInt();
        }
      }
    }
    throw new IOException("another version of Sheaf keeps replacing it");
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

  private OptionalInt build(Messages daemon, List<String> arguments) throws IOException {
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
    try {
      return relay(daemon);
    } catch (IOException lost) {
      throw new IOException("it ended during the build; see " + address.log(), lost);
    }
  }

  /** Prints until the command ends. Returns its exit code, or none if the daemon was outdated. */
  private static OptionalInt relay(Messages daemon) throws IOException {
    while (true) {
      Message message = daemon.receive();
      if (message.kind() == Kind.EXIT) {
        return OptionalInt.of(Integer.parseInt(message.text()));
      }
      if (message.kind() == Kind.OUTDATED) {
        return OptionalInt.empty();
      }
      (message.kind() == Kind.OUT ? System.out : System.err).writeBytes(message.bytes());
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
    Process server =
        new ProcessBuilder(System.getProperty("sheaf.launcher"), "daemon", "run")
            .directory(new File("/"))
            .redirectErrorStream(true)
            .redirectOutput(address.log().toFile())
            .start();
    server.getOutputStream().close();
    long start = System.nanoTime();
    while ((daemon = connect()) == null) {
      // A server that ends with 0 has found that another client's got there first.
      if ((!server.isAlive() && server.exitValue() != 0)
          || System.nanoTime() - start > START_NANOS) {
        throw new IOException("it did not start; see " + address.log());
      }
      LockSupport.parkNanos(RETRY_NANOS);
    }
    return daemon;
  }
}
