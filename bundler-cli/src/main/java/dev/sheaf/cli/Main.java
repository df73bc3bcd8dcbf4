package dev.sheaf.cli;

import dev.sheaf.api.Environment;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The process's entry point, and the only code that reads or ends the process itself. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Environment environment = environment();
    ProcessSetUp.apply(environment);
    CountDownLatch ended = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(new OrderlyEnd(Thread.currentThread(), ended)));
    int code = Cli.run(Arrays.asList(arguments), environment);
    ended.countDown();
    environment.out().flush();
    environment.err().flush();
    System.exit(code);
  }

  /** Returns the folder, variables and streams of this process. */
  public static Environment environment() {
    return new Environment(
        Path.of("").toAbsolutePath(),
        CallerVariables.read(),
        utf8(FileDescriptor.out),
        utf8(FileDescriptor.err),
        isTerminal());
  }

  /** On Ctrl-C, gives a watching command a moment to tell its plugins and stop its processes. */
  private record OrderlyEnd(Thread command, CountDownLatch ended) implements Runnable {
    @Override
    public void run() {
      try {
        if (ended.getCount() > 0) {
          command.interrupt();
        }
        var unused = ended.await(1, TimeUnit.SECONDS);
      } catch (InterruptedException impatient) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static PrintStream utf8(FileDescriptor descriptor) {
    return new PrintStream(new StandardOutput(descriptor), true, StandardCharsets.UTF_8);
  }

  /** JDK 22 to 24 have a console even when output is redirected, so there we ask it. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    String known = System.getProperty("sheaf.terminal"); // The launcher finds out more quickly.
    if (known != null) {
      return known.equals("true");
    }
    Console console = System.console();
    int release = Runtime.version().feature();
    if (console == null || release < 22 || release > 24) {
      return console != null;
    }
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException unexpected) {
      return false;
    }
  }
}
