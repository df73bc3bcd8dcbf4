package dev.sheaf.script;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.ScriptException.Kind;
import dev.sheaf.script.Transport.Frame;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One JavaScript context, and calls to and from it. Safe to use from any thread.
 *
 * <p>Java calls the exports of our resource modules, named by their path under {@code
 * dev/sheaf/host/}. Scripts call the methods given to {@link Scripts#register}, and any {@link
 * Value.Function} that they were passed. {@code host/script/host.js} says how values cross.
 *
 * <p>Calls nest in both directions. While a thread waits in {@link #call}, it runs the synchronous
 * calls that the script makes from inside that call, so the thread's locks are no obstacle. While a
 * script waits for Java, it serves {@link #call}s, but {@link #callAsync}s wait until its stack is
 * empty. So Java code that a script called synchronously must not wait for a {@code callAsync}, nor
 * for a script's promise.
 *
 * <p>A failure in the script arrives as a {@link ScriptException}. An exception that crosses twice
 * arrives as itself.
 */
public final class ScriptHost {
  private final EngineChoice engine;
  private final Transport transport;
  private final Map<String, Value.Function> methods;
  private final Executor threads;

  private final AtomicInteger lastId = new AtomicInteger();
  private final AtomicInteger progress = new AtomicInteger();
  private final Map<Integer, PendingCall> pending = new ConcurrentHashMap<>();

  final Handles handles = new Handles();

  private volatile @Nullable RuntimeException endReason;
  private volatile @Nullable RuntimeException uncaught;
  private volatile boolean endIsKnown;
  private volatile boolean draining;

  private ScriptHost(
      EngineChoice engine,
      Transport transport,
      Map<String, Value.Function> methods,
      Executor threads) {
    this.engine = engine;
    this.transport = transport;
    this.methods = methods;
    this.threads = threads;
  }

  static ScriptHost start(
      EngineChoice engine,
      Transport transport,
      Map<String, Value.Function> methods,
      Executor threads) {
    ScriptHost host = new ScriptHost(engine, transport, methods, threads);
    transport.start(host.new Inbox());
    return host;
  }

  /** Returns {@code GRAAL} or {@code NODE}. */
  public EngineChoice engine() {
    return engine;
  }

  /** Calls an export of a module, such as "webpack/compilers.js", and waits for it to settle. */
  public Value call(String module, String method, Value... arguments) {
    return call(null, target(module, method), List.of(arguments));
  }

  /** Like {@link #call}, without waiting. What depends on the future may block. */
  public CompletableFuture<Value> callAsync(String module, String method, Value... arguments) {
    return callAsync(null, target(module, method), List.of(arguments));
  }

  /**
   * Like {@link #call}, for a user's code that may never finish.
   *
   * @param subject completes "Still waiting for", as "the plugin X" does
   */
  public Value callFor(String subject, String module, String method, Value... arguments) {
    return call(subject, target(module, method), List.of(arguments));
  }

  /** Like {@link #callFor}, without waiting. */
  public CompletableFuture<Value> callAsyncFor(
      String subject, String module, String method, Value... arguments) {
    return callAsync(subject, target(module, method), List.of(arguments));
  }

  Value call(@Nullable String subject, String target, List<Value> arguments) {
    PendingCall call = PendingCall.blocking(subject);
    send(call, target, arguments);
    return call.await();
  }

  CompletableFuture<Value> callAsync(
      @Nullable String subject, String target, List<Value> arguments) {
    PendingCall call = PendingCall.completedOn(subject, threads);
    send(call, target, arguments);
    return call.result();
  }

  /** Waits until no timer or I/O is left, and returns the exit code that a script has set. */
  int drain() {
    draining = true;
    try {
      String subject = "a timer, server or process that a script left running";
      return (int) callFor(subject, "script/channel.js", "drain").number(0);
    } finally {
      draining = false;
    }
  }

  /** A script may mean to keep the command running, as a report's server does. */
  boolean isDraining() {
    return draining;
  }

  /** Grows whenever a call with a subject begins or ends. */
  int progress() {
    return progress.get();
  }

  /** The subjects of the calls in progress, oldest first. */
  List<String> awaited() {
    List<String> subjects = new ArrayList<>();
    for (PendingCall call : new TreeMap<>(pending).values()) {
      if (call.subject != null) {
        subjects.add(call.subject);
      }
    }
    return subjects;
  }

  /** Fails every call and stops the engine, which may be in an endless loop. */
  void abandon(Diagnostic reason) {
    end(new ScriptException(Kind.NEVER_FINISHED, reason, 0, null));
    transport.close();
  }

  /** Returns the host whose functions or instances a value holds, at any depth, if there is one. */
  public static @Nullable ScriptHost owning(Value value) {
    if (value instanceof ScriptFunction function) {
      return function.host();
    }
    if (value instanceof ScriptHandle handle) {
      return handle.host();
    }
    for (Value part : value instanceof Value.Array ? value.items() : value.entries().values()) {
      ScriptHost owner = owning(part);
      if (owner != null) {
        return owner;
      }
    }
    return null;
  }

  int callsMade() {
    return lastId.get();
  }

  int callsInProgress() {
    return pending.size();
  }

  /** Whether it has crashed, exited or been closed. Every call then fails. */
  public boolean hasEnded() {
    return endReason != null;
  }

  /** Returns, once, why it ended, unless a call has already failed for that reason. */
  @Nullable RuntimeException takeUnnoticedEnd() {
    RuntimeException reason = endIsKnown ? null : endReason;
    if (reason != null) {
      endIsKnown = true;
    }
    return reason;
  }

  /** Returns what a script gave to {@code process.exit}, if one has called that. */
  OptionalInt exitCode() {
    return endReason instanceof ScriptException script ? script.exitCode() : OptionalInt.empty();
  }

  /** Returns, once, an error that a script left uncaught while no call was in progress. */
  @Nullable RuntimeException takeUncaught() {
    RuntimeException error = uncaught;
    uncaught = null;
    return error;
  }

  void close() {
    end(new BuildFailure("The JavaScript engine was closed"));
    transport.close();
  }

  /** Lets go of what either side no longer holds of the other's. It does not wait for that. */
  void releaseUnused() {
    if (!hasEnded()) {
      var unused =
          callAsync("script/values.js", "release", handles.takeDropped())
              .thenAccept(handles::release);
    }
  }

  private static String target(String module, String method) {
    return "[" + Json.quote(module) + "," + Json.quote(method) + "]";
  }

  private void send(PendingCall call, String target, List<Value> arguments) {
    int id = lastId.incrementAndGet();
    String head = "\"call\"," + id + "," + call.blocks() + "," + target;
    Frame frame = WireWriter.frame(this, head, new Value.Array(arguments));
    pending.put(id, call);
    noteProgress(call);
    RuntimeException reason = endReason;
    if (reason == null) {
      transport.send(frame);
    } else {
      settle(id, Value.UNDEFINED, reason);
    }
  }

  private void settle(int id, Value result, @Nullable RuntimeException failure) {
    PendingCall call = pending.remove(id);
    if (call != null) {
      noteProgress(call);
      if (failure != null && failure.equals(endReason)) {
        endIsKnown = true;
      }
      call.settle(result, failure);
    }
  }

  private void noteProgress(PendingCall call) {
    if (call.subject != null) {
      progress.incrementAndGet();
    }
  }

  private void end(RuntimeException reason) {
    if (endReason == null) {
      endReason = reason;
    }
    for (int id : pending.keySet()) {
      settle(id, Value.UNDEFINED, endReason);
    }
  }

  private RuntimeException failureOf(Value error) {
    if (error.get("javaId") instanceof Value.Num javaId) {
      return (RuntimeException) handles.exported((int) javaId.value());
    }
    Kind kind = Kind.valueOf(error.get("kind").string(""));
    String message = error.get("message").string("");
    Diagnostic diagnostic =
        ScriptErrors.describe(error.get("name").string(""), message, error.get("stack").string(""));
    if (kind == Kind.UNCAUGHT) {
      diagnostic =
          diagnostic.hint(
              "Nothing caught this. It comes from a timer, a callback or a promise without a"
                  + " handler, which any earlier script may have left.");
    }
    int thrownId = (int) error.get("scriptId").number(0);
    ScriptHandle thrown = handles.hold(thrownId, new ScriptHandle(this, thrownId, "Error"));
    return new ScriptException(kind, diagnostic, 0, thrown);
  }

  private static ScriptException exitWith(int code, String stack) {
    Diagnostic diagnostic =
        ScriptErrors.describe("Error", "process.exit(" + code + ") was called", stack);
    return new ScriptException(Kind.EXITED, diagnostic, code, null);
  }

  /** Takes in the script's messages, and hands each to the thread that should act on it. */
  private final class Inbox implements Transport.Listener {
    @Override
    public void received(Frame frame) {
      try {
        dispatch(WireReader.read(ScriptHost.this, frame));
      } catch (RuntimeException garbled) {
        end(new BuildFailure("The JavaScript engine sent a message that cannot be read"));
      }
    }

    @Override
    public void stopped(RuntimeException reason) {
      end(reason);
    }

    private void dispatch(List<Value> message) {
      int id = (int) message.get(1).number(0);
      switch (message.get(0).string("")) {
        case "return" -> settle(id, message.get(2), null);
        case "throw" -> {
          if (id != 0) {
            settle(id, Value.UNDEFINED, failureOf(message.get(2)));
          } else if (uncaught == null) {
            uncaught = failureOf(message.get(2));
          }
        }
        case "exit" -> end(exitWith(id, message.get(2).string("")));
        default -> {
          PendingCall outer = pending.get((int) message.get(2).number(0));
          Runnable call = new IncomingCall(id, message.get(3), message.get(4).items());
          (outer == null ? threads : outer).execute(call);
        }
      }
    }
  }

  /** A script's call to Java. */
  private final class IncomingCall implements Runnable {
    private final int id;
    private final Value target;
    private final List<Value> arguments;

    IncomingCall(int id, Value target, List<Value> arguments) {
      this.id = id;
      this.target = target;
      this.arguments = arguments;
    }

    @Override
    public void run() {
      try {
        CompletableFuture<Value> result = function().callAsync(arguments);
        if (result.isDone()) {
          answer(result.join());
        } else {
          var unused = result.thenAccept(this::answer).whenComplete((none, error) -> fail(error));
        }
      } catch (Throwable failure) {
        // Whatever it is, the script must hear of it or it would wait forever.
        if (failure instanceof OutOfMemoryError exhausted) {
          // First to the handler that explains it, if there is one: the script is not to blame.
          Thread self = Thread.currentThread();
          self.getUncaughtExceptionHandler().uncaughtException(self, exhausted);
        }
        fail(failure);
      }
    }

    private Value.Function function() {
      if (target instanceof Value.Num exportId) {
        return (Value.Function) handles.exported((int) exportId.value());
      }
      Value.Function method = methods.get(target.string(""));
      if (method == null) {
        throw new IllegalStateException("No Java method is registered as " + target.string(""));
      }
      return method;
    }

    private void answer(Value result) {
      transport.send(WireWriter.frame(ScriptHost.this, "\"return\"," + id, result));
    }

    private void fail(@Nullable Throwable thrown) {
      if (thrown == null) {
        return;
      }
      Throwable cause = BuildFailure.unwrap(thrown);
      Value.DictBuilder error = Value.dict();
      ScriptHandle original = cause instanceof ScriptException script ? script.thrown() : null;
      if (original != null && original.host() == ScriptHost.this) {
        error.put("scriptId", original.id());
      } else {
        error.put("message", cause instanceof BuildFailure ? cause.getMessage() : cause.toString());
        boolean unchecked = cause instanceof RuntimeException;
        error.put("javaId", handles.export(unchecked ? cause : new IllegalStateException(cause)));
      }
      transport.send(WireWriter.frame(ScriptHost.this, "\"throw\"," + id, error.build()));
    }
  }
}
