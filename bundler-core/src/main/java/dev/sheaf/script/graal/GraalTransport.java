package dev.sheaf.script.graal;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.HostResources;
import dev.sheaf.script.Transport;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** A GraalJS context, and the one thread that enters it and runs its event loop. */
public final class GraalTransport implements Transport {
  private static final String MAIN = "script/graal-main.js";

  private final Environment environment;
  private final BlockingQueue<Frame> inbox = new LinkedBlockingQueue<>();
  private volatile @Nullable Thread thread;
  private volatile @Nullable Context context;
  private volatile boolean closed;

  public GraalTransport(Environment environment) {
    this.environment = environment;
  }

  @Override
  public void start(Listener listener) {
    Thread started = Workers.newThread("sheaf-graal", () -> run(listener));
    thread = started;
    started.start();
  }

  @Override
  public void send(Frame frame) {
    inbox.add(frame);
  }

  private void run(Listener listener) {
    try (Context created = newContext()) {
      context = created;
      Source main =
          Source.newBuilder("js", HostResources.text(MAIN), "sheaf:" + MAIN).buildLiteral();
      Value loop =
          created.eval(main).execute(new SystemCalls(created, environment, inbox, listener));
      runEventLoop(loop);
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error failure) {
      listener.stopped(explain(failure));
    }
  }

  private Context newContext() {
    return Context.newBuilder("js")
        .allowHostAccess(HostAccess.newBuilder().allowBufferAccess(true).build())
        .allowExperimentalOptions(true)
        .logHandler(new Silence())
        .option("engine.WarnInterpreterOnly", "false")
        .option("js.console", "false")
        .option("js.load", "false")
        .option("js.print", "false")
        .option("js.java-package-globals", "false")
        .option("js.stack-trace-api", "true")
        .option("js.unhandled-rejections", "handler")
        .build();
  }

  /** GraalJS runs promise jobs whenever a call from Java returns, so each task is one call. */
  private void runEventLoop(Value loop) throws InterruptedException {
    Value millisToNextTask = loop.getMember("millisToNextTask");
    Value runNextTask = loop.getMember("runNextTask");
    Value deliver = loop.getMember("deliver");
    while (!closed) {
      long wait = (long) Math.ceil(millisToNextTask.execute().asDouble());
      Frame frame = inbox.poll(wait, TimeUnit.MILLISECONDS);
      if (frame != null) {
        deliver.executeVoid(frame.text(), SystemCalls.bytesOf(frame));
      }
      if (frame == null || wait == 0) {
        runNextTask.executeVoid();
      }
    }
  }

  private static RuntimeException explain(Throwable failure) {
    boolean exhausted =
        failure instanceof OutOfMemoryError
            || (failure instanceof PolyglotException guest && guest.isResourceExhausted());
    return new BuildFailure(
        Diagnostic.error("The embedded JavaScript engine stopped: " + failure.getMessage())
            .hint(
                exhausted
                    ? "It ran out of memory. Set a larger heap, as in SHEAF_JAVA_OPTS=-Xmx4g, or run with --js-engine node."
                    : null));
  }

  /** Polyglot's own handler for a stream throws if the JVM exits while the engine is closing. */
  private static final class Silence extends Handler {
    @Override
    public void publish(LogRecord record) {}

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  /** Does not wait: the thread only tidies up, and the process may be about to end anyway. */
  @Override
  public void close() {
    closed = true;
    Thread running = thread;
    if (running != null) {
      Workers.newThread("sheaf-graal-stop", () -> stop(running)).start();
    }
  }

  private void stop(Thread running) {
    try {
      // The delay keeps this work out of the way of a command that is about to exit.
      Thread.sleep(200);
      // Cancelling is the one thing that another thread may do to a context, and a script cannot
      // catch it, as it could the exception of an interrupted call.
      Context busy = context;
      if (running.isAlive() && busy != null) {
        busy.close(true);
      }
    } catch (PolyglotException | IllegalStateException closedMeanwhile) {
      // Its own thread got there first.
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      running.interrupt();
    }
  }
}
