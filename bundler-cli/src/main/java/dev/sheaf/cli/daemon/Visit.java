package dev.sheaf.cli.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Environment;
import dev.sheaf.build.Sessions;
import dev.sheaf.cli.Caller;
import dev.sheaf.cli.Cli;
import dev.sheaf.cli.daemon.Messages.Kind;
import dev.sheaf.cli.daemon.Messages.Message;
import dev.sheaf.concurrent.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/** One client's request, from its first message to its exit code. */
final class Visit implements Caller {
  private final Server server;
  private final Messages client;
  private final Map<String, String> variables = new HashMap<>();
  private final List<String> arguments = new ArrayList<>();
  private final Outbox outbox = new Outbox();
  private final Semaphore inputEnded = new Semaphore(0);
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
      server.countCommand();
      client.send(Kind.STARTED, "");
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

  /** On a thread of its own, since interrupting one that uses the socket would close that. */
  private int runCommand() {
    Environment environment =
        new Environment(
            Path.of(directory), variables, stream(Kind.OUT), stream(Kind.ERR), terminal);
    CompletableFuture<Integer> code = new CompletableFuture<>();
    Runnable task =
        () -> {
          try {
            code.complete(Cli.run(arguments, environment, this));
          } catch (RuntimeException | Error fatal) {
            code.completeExceptionally(fatal);
          }
          outbox.close();
        };
    Thread command = Workers.newThread("sheaf-command", task);
    command.start();
    Workers.newThread("sheaf-client-signals", () -> listen(command)).start();
    outbox.deliverTo(client);
    return Workers.await(code);
  }

  private void listen(Thread command) {
    try {
      while (true) {
        if (client.receive().kind() == Kind.END_OF_INPUT) {
          inputEnded.release();
        } else {
          command.interrupt();
        }
      }
    } catch (IOException hungUp) {
      command.interrupt();
      inputEnded.release();
    }
  }

  @Override
  public Sessions sessions() {
    return server.sessions();
  }

  @Override
  public void awaitEndOfInput() {
    outbox.add(new Message(Kind.WATCH_INPUT, new byte[0]));
    inputEnded.acquireUninterruptibly();
  }

  private PrintStream stream(Kind kind) {
    OutputStream relay =
        new OutputStream() {
          @Override
          public void write(int oneByte) {
            write(new byte[] {(byte) oneByte}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            outbox.add(new Message(kind, Arrays.copyOfRange(bytes, offset, offset + length)));
          }
        };
    return new PrintStream(relay, true, UTF_8);
  }
}
