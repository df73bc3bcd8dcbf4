package dev.sheaf.cli.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Environment;
import dev.sheaf.cli.Cli;
import dev.sheaf.cli.daemon.Messages.Kind;
import dev.sheaf.cli.daemon.Messages.Message;
import dev.sheaf.concurrent.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One client's request, from its first message to its exit code. */
final class Visit {
  private final Server server;
  private final Messages client;
  private final Map<String, String> variables = new HashMap<>();
  private final List<String> arguments = new ArrayList<>();
  private String identity = "";
  private String directory = "";
  private boolean terminal;

  Visit(Server server, Messages client) {
    this.server = server;
    this.client = client;
  }

  void serve() throws IOException {
    Kind action = readRequest();
    if (action == Kind.STATUS) {
      client.send(Kind.OUT, server.status());
      client.send(Kind.EXIT, "0");
    } else if (action == Kind.STOP) {
      server.retire();
      client.send(Kind.OUT, "The daemon has been stopped.\n");
      client.send(Kind.EXIT, "0");
    } else if (!identity.equals(server.identity())) {
      server.retire();
      client.send(Kind.OUTDATED, "");
    } else {
      client.send(Kind.EXIT, Integer.toString(runCommand()));
    }
  }

  private Kind readRequest() throws IOException {
    while (true) {
      Message message = client.receive();
      String text = message.text();
      switch (message.kind()) {
        case IDENTITY -> identity = text;
        case DIRECTORY -> directory = text;
        case ARGUMENT -> arguments.add(text);
        case TERMINAL -> terminal = true;
        case VARIABLE -> {
          int equals = text.indexOf('=');
          variables.put(text.substring(0, equals), text.substring(equals + 1));
        }
        default -> {
          return message.kind();
        }
      }
    }
  }

  private int runCommand() {
    Thread command = Thread.currentThread();
    Workers.newThread("sheaf-hang-up", () -> interruptOnHangUp(command)).start();
    Environment environment =
        new Environment(
            Path.of(directory), variables, stream(Kind.OUT), stream(Kind.ERR), terminal);
    return Cli.run(arguments, environment, server.sessionsForCommand());
  }

  /** Ctrl-C ends the client, and this is how the command hears of it. */
  private void interruptOnHangUp(Thread command) {
    try {
      while (true) {
        client.receive();
      }
    } catch (IOException hungUp) {
      command.interrupt();
    }
  }

  private PrintStream stream(Kind kind) {
    OutputStream relay =
        new OutputStream() {
          @Override
          public void write(int oneByte) throws IOException {
            write(new byte[] {(byte) oneByte}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            client.send(kind, bytes, offset, length);
          }
        };
    return new PrintStream(relay, true, UTF_8);
  }
}
