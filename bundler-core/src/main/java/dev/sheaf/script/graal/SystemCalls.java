package dev.sheaf.script.graal;

import dev.sheaf.api.Environment;
import dev.sheaf.script.HostResources;
import dev.sheaf.script.ModuleCode;
import dev.sheaf.script.ModuleFormats;
import dev.sheaf.script.ModuleLookup;
import dev.sheaf.script.Transport;
import dev.sheaf.script.Transport.Frame;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.jspecify.annotations.Nullable;

/**
 * The one function through which scripts reach the machine: {@code system(name, ...arguments)}. One
 * function with a switch starts faster than an object whose methods are found by reflection.
 *
 * <p>Bytes come in as a {@code Uint8Array} and go out as a {@link ByteBuffer}; records go out as
 * JSON. A call that fails returns null, and {@code system("failure")} then gives the reason.
 */
final class SystemCalls implements ProxyExecutable {
  private static final byte[] NO_BYTES = {};

  private final Context context;
  private final Environment environment;
  private final BlockingQueue<Frame> inbox;
  private final Transport.Listener listener;
  private final ModuleLookup lookup;
  private final long startedAt = System.nanoTime();
  private Frame received = new Frame("", NO_BYTES);
  private String failure = "";

  SystemCalls(
      Context context,
      Environment environment,
      BlockingQueue<Frame> inbox,
      Transport.Listener listener) {
    this.context = context;
    this.environment = environment;
    this.inbox = inbox;
    this.listener = listener;
    this.lookup = new ModuleLookup(environment);
  }

  @Override
  public @Nullable Object execute(Value... call) {
    try {
      return dispatch(call[0].asString(), call);
    } catch (IOException | InvalidPathException problem) {
      failure = FileCalls.codeOf(problem);
      return null;
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the engine is closing");
    }
  }

  private @Nullable Object dispatch(String name, Value[] call)
      throws IOException, InterruptedException {
    return switch (name) {
      case "send" -> send(call[1].asString(), bytes(call[2]));
      case "receive" -> receive();
      case "receivedBytes" -> bytesOf(received);
      case "failure" -> failure;
      case "resource" -> HostResources.text(call[1].asString());
      case "evaluate" -> evaluate(call[1].asString(), call[2].asString());
      case "isModule" -> ModuleFormats.isDeclaredEsModule(Path.of(call[1].asString()));
      case "directory" -> environment.directory().toString();
      case "variables" -> variables();
      case "print" -> print(call[1].asInt() == 1 ? environment.out() : environment.err(), call[2]);
      case "compileResource" -> compileResource(call[1].asString());
      case "resolve" ->
          lookup.forRequire(call[1].asString(), call[2].asString(), call[3].asString());
      case "routeImportCalls" ->
          ModuleCode.routeImportCalls(call[1].asString(), call[2].asString());

      case "clock" -> (System.nanoTime() - startedAt) / 1e6;
      case "machine" -> machine();
      case "memory" -> memory();
      case "processors" -> Runtime.getRuntime().availableProcessors();
      case "property" -> System.getProperty(call[1].asString(), "");
      case "encode", "decode", "digest", "random", "zlib" -> DataCalls.run(name, call);
      case "run" -> ChildProcesses.run(call[1].asString(), environment);
      default -> FileCalls.run(name, Path.of(call[1].asString()), call);
    };
  }

  private boolean send(String text, byte[] bytes) {
    listener.received(new Frame(text, bytes));
    return true;
  }

  private String receive() throws InterruptedException {
    received = inbox.take();
    return received.text();
  }

  private Value evaluate(String code, String name) {
    // Without a type, a name that ends in ".mjs" would make it a module.
    Source.Builder source = Source.newBuilder("js", code, name).mimeType("application/javascript");
    return context.eval(source.cached(false).buildLiteral());
  }

  private Value compileResource(String id) {
    return evaluate(
        "(function (exports, require, module) {" + HostResources.text(id) + "\n})", "sheaf:" + id);
  }

  /** Node's names for the system and the processor, and the process id. */
  private static String machine() {
    String system = System.getProperty("os.name", "");
    String platform = system.startsWith("Mac") ? "darwin" : "linux";
    String arch = System.getProperty("os.arch", "").equals("aarch64") ? "arm64" : "x64";
    return platform + " " + arch + " " + ProcessHandle.current().pid();
  }

  /** The bytes that the heap has, uses, and may grow to. */
  private static String memory() {
    Runtime runtime = Runtime.getRuntime();
    long total = runtime.totalMemory();
    return total + " " + (total - runtime.freeMemory()) + " " + runtime.maxMemory();
  }

  private String variables() {
    StringJoiner json = new StringJoiner(",", "{", "}");
    for (Map.Entry<String, String> entry : new TreeMap<>(environment.variables()).entrySet()) {
      json.add(Json.quote(entry.getKey()) + ":" + Json.quote(entry.getValue()));
    }
    return json.toString();
  }

  private static boolean print(PrintStream stream, Value data) {
    if (data.isString()) {
      stream.print(data.asString());
    } else {
      stream.writeBytes(bytes(data));
    }
    stream.flush();
    return true;
  }

  static @Nullable ByteBuffer bytesOf(Frame frame) {
    return frame.bytes().length == 0 ? null : ByteBuffer.wrap(frame.bytes());
  }

  /** Copies a typed array's bytes. */
  static byte[] bytes(Value view) {
    if (view.isNull()) {
      return NO_BYTES;
    }
    byte[] copy = new byte[view.getMember("byteLength").asInt()];
    view.getMember("buffer").readBuffer(view.getMember("byteOffset").asInt(), copy, 0, copy.length);
    return copy;
  }
}
