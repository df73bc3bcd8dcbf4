package dev.sheaf.plugins.report;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Stats;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.emit.OutputWriter;
import dev.sheaf.plugins.files.PluginOptions;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code BundleAnalyzerPlugin}: after each build, reports what every bundle is made of. */
final class BundleAnalyzer implements Plugin {
  private static final String NAME = "webpack-bundle-analyzer";
  private static final List<String> MODES = List.of("server", "static", "json", "disabled");
  private static final List<String> KEYS =
      List.of(
          "analyzerMode",
          "analyzerHost",
          "analyzerPort",
          "analyzerUrl",
          "reportFilename",
          "reportTitle",
          "defaultSizes",
          "compressionAlgorithm",
          "openAnalyzer",
          "generateStatsFile",
          "statsFilename",
          "statsOptions",
          "excludeAssets",
          "logLevel");
  private static final int DEFAULT_PORT = 8888;

  private final Value options;
  private final String mode;
  private volatile byte[] page = {};
  private @Nullable HttpServer server;

  BundleAnalyzer(Value options) {
    this.options = options;
    this.mode = options.get("analyzerMode").string("server");
    PluginOptions.allowOnly(NAME, options, KEYS.toArray(new String[0]));
    if (!MODES.contains(mode)) {
      throw new BuildFailure(
          Diagnostic.error(NAME + " has no mode '" + mode + "'")
              .hint("Use one of: " + String.join(", ", MODES) + "."));
    }
    Value url = options.get("analyzerUrl");
    if (url.isTruthy() && !(url instanceof Value.Function)) {
      throw new BuildFailure(NAME + " needs a function as its analyzerUrl");
    }
    if (!options.get("compressionAlgorithm").string("gzip").equals("gzip")) {
      throw new BuildFailure(
          "Sheaf's " + NAME + " supports only 'gzip' as its compressionAlgorithm");
    }
  }

  @Override
  public void apply(Compiler compiler) {
    compiler.hooks().done().tap(NAME, stats -> report(stats, compiler));
    compiler.hooks().watchClose().tap(NAME, closing -> stopServing());
    compiler.hooks().shutdown().tap(NAME, closing -> serveUntilInterrupted());
  }

  private void report(Stats stats, Compiler compiler) {
    if (options.get("generateStatsFile").isTruthy()) {
      write(
          compiler,
          options.get("statsFilename").string("stats.json"),
          Json.stringify(stats.toJson(options.get("statsOptions")), "  "));
    }
    if (mode.equals("disabled") || stats.hasErrors()) {
      return;
    }
    Value bundles = new BundleContents(stats, options.get("excludeAssets")).describe();
    if (mode.equals("json")) {
      write(compiler, options.get("reportFilename").string("report.json"), Json.stringify(bundles));
    } else if (mode.equals("static")) {
      open(
          compiler,
          write(
                  compiler,
                  options.get("reportFilename").string("report.html"),
                  page(bundles, compiler))
              .toUri()
              .toString());
    } else {
      page = page(bundles, compiler).getBytes(StandardCharsets.UTF_8);
      startServing(compiler);
    }
  }

  private String page(Value bundles, Compiler compiler) {
    Value title = options.get("reportTitle");
    Value data =
        Value.dict()
            .put(
                "title",
                (title instanceof Value.Function function ? function.call() : title)
                    .string(String.valueOf(compiler.context().getFileName())))
            .put(
                "measure",
                options.get("defaultSizes").string("parsed").replace("compressed", "gzip") + "Size")
            .put("bundles", bundles)
            .build();
    // With no "<" in it, the data cannot end its script element.
    String safeData = Json.stringify(data).replace("<", "\\u003c");
    return resource("report.html")
        .replace("/*STYLE*/", resource("report.css"))
        .replace("/*SCRIPT*/", resource("report.js"))
        .replace("/*DATA*/", safeData);
  }

  private static String resource(String name) {
    try (InputStream in = BundleAnalyzer.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private Path write(Compiler compiler, String name, String text) {
    Path file = compiler.outputPath().resolve(name).normalize();
    OutputWriter.writeFile(file, Content.of(text));
    log(compiler, "Wrote " + file);
    return file;
  }

  private void log(Compiler compiler, String message) {
    if (options.get("logLevel").string("info").equals("info")) {
      compiler.logger(NAME).log(Logger.Level.INFO, message);
    }
  }

  private void open(Compiler compiler, String url) {
    if (options.get("openAnalyzer").bool(true) && compiler.environment().terminal()) {
      Browsers.open(Value.TRUE, url, compiler.environment(), message -> log(compiler, message));
    }
  }

  private synchronized void startServing(Compiler compiler) {
    if (server != null) {
      return;
    }
    String host = options.get("analyzerHost").string("127.0.0.1");
    Value given = options.get("analyzerPort");
    int port =
        given.string("").matches("\\d{1,5}")
            ? Integer.parseInt(given.string(""))
            : (int) given.number(given.isPresent() ? 0 : DEFAULT_PORT);
    HttpServer started;
    try {
      started = HttpServer.create(new InetSocketAddress(host, port), 0);
    } catch (IOException | IllegalArgumentException failure) {
      throw new BuildFailure(
          NAME + " cannot listen on " + host + ", port " + port + ": " + failure.getMessage());
    }
    started.createContext("/", this::sendPage);
    started.start();
    server = started;
    String url = url(host, port, started.getAddress());
    log(compiler, "The report is at " + url + " until you press Ctrl-C.");
    open(compiler, url);
  }

  /** Behind a proxy or in a container, only {@code analyzerUrl} knows where the report is. */
  private String url(String host, int port, InetSocketAddress bound) {
    String direct = "http://" + host + ":" + bound.getPort() + "/";
    if (!(options.get("analyzerUrl") instanceof Value.Function custom)) {
      return direct;
    }
    Value address =
        Value.dict()
            .put("address", bound.getAddress().getHostAddress())
            .put("family", bound.getAddress() instanceof Inet6Address ? "IPv6" : "IPv4")
            .put("port", bound.getPort())
            .build();
    Value listening =
        Value.dict()
            .put("listenHost", host)
            .put("listenPort", port)
            .put("boundAddress", address)
            .build();
    return custom.call(listening).string(direct);
  }

  private void sendPage(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = page;
      exchange.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private synchronized void serveUntilInterrupted() {
    try {
      while (server != null) {
        wait();
      }
    } catch (InterruptedException stopped) {
      stopServing();
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void stopServing() {
    if (server != null) {
      server.stop(0);
      server = null;
      notifyAll();
    }
  }
}
