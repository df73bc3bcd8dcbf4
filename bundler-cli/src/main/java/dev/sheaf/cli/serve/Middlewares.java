package dev.sheaf.cli.serve;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.Scripts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Runs the config's own request handlers, from {@code setupMiddlewares} and its older forms. */
final class Middlewares {
  private static final String MODULE = "serve/middlewares.js";
  private static final List<String> OPTIONS =
      List.of(
          "setupMiddlewares",
          "before",
          "after",
          "onBeforeSetupMiddleware",
          "onAfterSetupMiddleware",
          "onListening");

  private record Exchange(Request request, Response response) {}

  private final Scripts scripts;
  private final Map<Integer, Exchange> exchanges = new ConcurrentHashMap<>();
  private final AtomicInteger lastId = new AtomicInteger();

  private Middlewares(Scripts scripts) {
    this.scripts = scripts;
  }

  /** Returns null if the config has no such functions. */
  static @Nullable Middlewares setUp(ServerOptions options, Scripts scripts, int port) {
    if (OPTIONS.stream().noneMatch(key -> options.written().get(key) instanceof Value.Function)) {
      return null;
    }
    Middlewares middlewares = new Middlewares(scripts);
    scripts.register("serve.read", arguments -> middlewares.readBody(arguments.get(0)));
    scripts.register(
        "serve.write",
        arguments -> middlewares.write(arguments.get(0), arguments.get(1), arguments.get(2)));
    scripts
        .main()
        .call(
            MODULE,
            "setUp",
            options.written().with("port", Value.of(port)).with("host", Value.of(options.host())));
    return middlewares;
  }

  /**
   * Offers a request to the handlers that stand before or after the server's own.
   *
   * @return the URL to go on with, which they may have changed; null if one of them answered
   */
  @Nullable String handle(
      String phase, Value.Dict described, Request request, Response response, Callback callback) {
    int id = lastId.incrementAndGet();
    exchanges.put(id, new Exchange(request, response));
    try {
      Value outcome =
          scripts
              .main()
              .call(MODULE, "handle", Value.of(phase), described.with("id", Value.of(id)));
      if (!response.isCommitted()) {
        setHead(response, outcome);
      }
      if (outcome.get("url").isPresent()) {
        return outcome.get("url").string("/");
      }
      response.write(true, ByteBuffer.wrap(bytes(outcome.get("body"))), callback);
      return null;
    } finally {
      exchanges.remove(id);
    }
  }

  private Value readBody(Value id) {
    Exchange exchange = exchanges.get((int) id.number(0));
    try {
      return new Value.Bytes(
          exchange == null
              ? new byte[0]
              : Request.asInputStream(exchange.request()).readAllBytes());
    } catch (IOException failure) {
      throw new BuildFailure("The request ended early: " + failure.getMessage());
    }
  }

  /** Sends a part of a streamed answer, and returns whether the client is still there. */
  private Value write(Value id, Value head, Value part) {
    Exchange exchange = exchanges.get((int) id.number(0));
    if (exchange == null) {
      return Value.FALSE;
    }
    if (!exchange.response().isCommitted()) {
      setHead(exchange.response(), head);
    }
    try {
      org.eclipse.jetty.io.Content.Sink.write(
          exchange.response(), false, ByteBuffer.wrap(bytes(part)));
      return Value.TRUE;
    } catch (IOException gone) {
      return Value.FALSE;
    }
  }

  private static void setHead(Response response, Value head) {
    response.setStatus((int) head.get("status").number(200));
    head.get("headers")
        .entries()
        .forEach(
            (name, values) -> {
              response.getHeaders().remove(name);
              values.strings().forEach(value -> response.getHeaders().add(name, value));
            });
  }

  private static byte[] bytes(Value value) {
    return value instanceof Value.Bytes bytes ? bytes.value() : new byte[0];
  }
}
