package dev.sheaf.script.graal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Environment;
import dev.sheaf.concurrent.Tether;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.Transport;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * GraalJS in a second JVM, for one long job. That JVM has a heap limit of its own, its death is not
 * ours, and it may use the optimizing compiler, which a short build does without. Frames travel
 * over its standard input and output, and it ends when the input does.
 */
public final class ForkedTransport implements Transport {
  /** It is in the command line's package, since no other may touch its process. */
  private static final String MAIN_CLASS = "dev.sheaf.cli.ForkedEngine";

  /** What a JVM ends with under {@code ExitOnOutOfMemoryError}. */
  private static final int OUT_OF_MEMORY = 3;

  private final Environment environment;
  private final int memoryMb;
  private final BlockingQueue<Frame> outbox = new LinkedBlockingQueue<>();
  private @Nullable Process process;
  private boolean closed;

  public ForkedTransport(Environment environment, int memoryMb) {
    this.environment = environment;
    this.memoryMb = memoryMb;
  }

  /** False where Sheaf is a library in another program's class loader, as in Maven. */
  public static boolean isPossible() {
    return ClassLoader.getSystemResource(MAIN_CLASS.replace('.', '/') + ".class") != null;
  }

  @Override
  public void start(Listener listener) {
    Workers.newThread("sheaf-fork", () -> run(listener)).start();
  }

  @Override
  public void send(Frame frame) {
    outbox.add(frame);
  }

  private void run(Listener listener) {
    Process child;
    try {
      child = spawn();
    } catch (IOException e) {
      listener.stopped(new BuildFailure("Java could not be started: " + e.getMessage()));
      return;
    }
    Thread writer = Workers.newThread("sheaf-fork-input", () -> feed(child));
    writer.start();
    Workers.newThread("sheaf-fork-output", () -> copyMessages(child)).start();
    try (DataInputStream in = new DataInputStream(child.getInputStream())) {
      while (true) {
        listener.received(read(in));
      }
    } catch (IOException | RuntimeException end) {
      listener.stopped(explain(child));
    } finally {
      writer.interrupt();
    }
  }

  private synchronized Process spawn() throws IOException {
    if (closed) {
      throw new IOException("it is no longer needed");
    }
    List<String> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(new File(entry).getAbsolutePath());
    }
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx" + memoryMb + "m",
            "-XX:+UseSerialGC",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData",
            "-Xlog:disable",
            "-XX:+DisplayVMOutputToStderr",
            "--enable-native-access=ALL-UNNAMED");
    if (Runtime.version().feature() >= 23) {
      builder.command().add("--sun-misc-unsafe-memory-access=allow");
    }
    builder
        .command()
        .addAll(List.of("-cp", String.join(File.pathSeparator, classPath), MAIN_CLASS));
    builder.directory(environment.directory().toFile());
    builder.environment().clear();
    builder.environment().putAll(environment.variables());
    process = Tether.start(builder);
    return process;
  }

  private void feed(Process child) {
    try (DataOutputStream out = new DataOutputStream(child.getOutputStream())) {
      while (true) {
        write(outbox.take(), out);
      }
    } catch (IOException | InterruptedException ended) {
      // The reading thread reports the end.
    }
  }

  private void copyMessages(Process child) {
    try (InputStream messages = child.getErrorStream()) {
      messages.transferTo(environment.err());
    } catch (IOException ended) {
      // The process was killed, and has nothing more to say.
    }
  }

  private static BuildFailure explain(Process child) {
    int code =
        child.onExit().completeOnTimeout(child, 2, TimeUnit.SECONDS).join().isAlive()
            ? -1
            : child.exitValue();
    return new BuildFailure(
        code == OUT_OF_MEMORY
            ? "Its JVM ran out of memory"
            : "Its JVM ended unexpectedly" + (code < 0 ? "" : " with exit code " + code));
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (process != null) {
      process.destroyForcibly();
    }
  }

  /** The second JVM's side: runs an engine until the input ends, or the engine fails. */
  public static void serve(Environment environment, InputStream input, OutputStream output) {
    DataOutputStream out = new DataOutputStream(output);
    CompletableFuture<Void> end = new CompletableFuture<>();
    GraalTransport engine = new GraalTransport(environment);
    engine.start(
        new Listener() {
          @Override
          public void received(Frame frame) {
            try {
              write(frame, out);
            } catch (IOException parentIsGone) {
              end.complete(null);
            }
          }

          @Override
          public void stopped(RuntimeException reason) {
            environment.err().println(reason.getMessage());
            end.complete(null);
          }
        });
    Runnable relay =
        () -> {
          try (DataInputStream in = new DataInputStream(input)) {
            while (true) {
              engine.send(read(in));
            }
          } catch (IOException parentIsGone) {
            end.complete(null);
          }
        };
    Workers.newThread("sheaf-fork-input", relay).start();
    end.join();
  }

  private static void write(Frame frame, DataOutputStream out) throws IOException {
    for (byte[] part : List.of(frame.text().getBytes(UTF_8), frame.bytes())) {
      out.writeInt(part.length);
      out.write(part);
    }
    out.flush();
  }

  private static Frame read(DataInputStream in) throws IOException {
    return new Frame(new String(readPart(in), UTF_8), readPart(in));
  }

  private static byte[] readPart(DataInputStream in) throws IOException {
    int length = in.readInt();
    byte[] part = in.readNBytes(length);
    if (part.length < length) {
      throw new EOFException();
    }
    return part;
  }
}
