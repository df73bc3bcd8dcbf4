package dev.sheaf.cli.serve;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.DiagnosticText;
import dev.sheaf.script.Scripts;
import dev.sheaf.watch.GlobWatcher;
import java.io.IOException;
import java.net.BindException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** A running server. The command tells it when builds start and end. */
final class DevServer implements AutoCloseable {
  /** Cookies pile up on localhost, where every project shares them. */
  static final int MAX_HEADER_BYTES = 64 * 1024;

  private static final int FIRST_PORT = 8080;
  private static final int PORTS_TO_TRY = 100;

  private final ServerOptions options;
  private final Environment environment;
  private final Outputs outputs = new Outputs();
  private final Pages pages;
  private final Server server;
  private int port;
  private @Nullable GlobWatcher watcher;

  /** Until each of the configs has been built once, requests wait. */
  DevServer(ServerOptions options, int configCount, Environment environment) {
    this.options = options;
    this.environment = environment;
    this.pages = new Pages(options);
    QueuedThreadPool threads = new QueuedThreadPool(200, 4);
    threads.setDaemon(true);
    threads.setStopTimeout(100);
    this.server = new Server(threads);
    for (int config = 0; config < configCount; config++) {
      outputs.startBuilding(config);
    }
  }

  /** Starts to listen, or throws a {@link BuildFailure} that says why it cannot. */
  void start(Scripts scripts, Consumer<String> log) throws InterruptedException {
    ServerConnector connector = connector();
    server.addConnector(connector);
    bind(connector);
    port = connector.getLocalPort();
    Handler router =
        new Router(server, options, outputs, pages, Middlewares.setUp(options, scripts, port), log);
    server.setHandler(router);
    LifeCycle.start(server);
    watcher =
        StaticWatcher.start(
            options,
            environment.directory(),
            file -> pages.announce("static-changed", Value.of(file), 0));
  }

  /** The address to open in a browser. */
  String url() {
    String host =
        options.host().equals("0.0.0.0") || options.host().equals("::")
            ? "localhost"
            : options.host();
    return (options.tls() == null ? "http://" : "https://")
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + port
        + "/";
  }

  /** A build of a config has begun. */
  void building(int config) {
    outputs.startBuilding(config);
    pages.announce("invalid", Value.UNDEFINED, config);
  }

  /** A build has ended, perhaps with errors. One that made no assets leaves the earlier ones. */
  void built(int config, Compilation compilation, boolean publish) {
    if (publish && !compilation.assets().isEmpty()) {
      String publicPath =
          options.written().get("devMiddleware").get("publicPath").string(compilation.publicPath());
      outputs.publish(config, publicPath, compilation.assets());
    }
    outputs.stopBuilding(config);
    pages.announceBuild(
        config,
        publish ? compilation.hash() : "",
        texts(compilation.errors()),
        texts(compilation.warnings()));
  }

  /** A check that ran beside a build has ended, and its problems join the build's. */
  void checked(int config, Compilation compilation, List<Diagnostic> found) {
    List<Diagnostic> errors = new ArrayList<>(compilation.errors());
    List<Diagnostic> warnings = new ArrayList<>(compilation.warnings());
    found.forEach(problem -> (problem.isError() ? errors : warnings).add(problem));
    pages.announceBuild(config, compilation.hash(), texts(errors), texts(warnings));
  }

  @Override
  public void close() {
    // Jetty cannot stop in a thread that has been interrupted, which is how a command is ended.
    boolean interrupted = Thread.interrupted();
    try {
      LifeCycle.stop(server);
      Arrays.stream(server.getConnectors())
          .forEach(connector -> ((ServerConnector) connector).close());
      if (watcher != null) {
        watcher.close();
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private List<String> texts(List<Diagnostic> problems) {
    DiagnosticText text = new DiagnosticText(environment.directory(), false);
    return problems.stream().map(text::render).toList();
  }

  private ServerConnector connector() throws InterruptedException {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    http.setMaxResponseHeaderSize(MAX_HEADER_BYTES);
    http.setHeaderCacheCaseSensitive(true); // or a backend may get a value in another case
    // A backend may want any URL. Paths that lead to our own files are checked in Urls.decode.
    http.setUriCompliance(UriCompliance.UNSAFE);
    Value tls = options.tls();
    if (tls == null) {
      return new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    }
    http.addCustomizer(new SecureRequestCustomizer(false));
    return new ServerConnector(
        server,
        1,
        1,
        new SslConnectionFactory(Certificates.load(tls, environment.directory()), "http/1.1"),
        new HttpConnectionFactory(http));
  }

  private void bind(ServerConnector connector) {
    connector.setHost(options.host());
    connector.setIdleTimeout(Duration.ofMinutes(10).toMillis());
    for (int attempt = 0; ; attempt++) {
      connector.setPort(options.port() == 0 ? FIRST_PORT + attempt : options.port());
      try {
        connector.open();
        return;
      } catch (IOException failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        boolean busy =
            cause instanceof BindException && String.valueOf(cause.getMessage()).contains("in use");
        if (!busy) {
          throw new BuildFailure(
              "Cannot listen on "
                  + options.host()
                  + ", port "
                  + connector.getPort()
                  + ": "
                  + Objects.requireNonNullElse(cause.getMessage(), "there is no such host"));
        }
        if (options.port() != 0 || attempt == PORTS_TO_TRY) {
          throw new BuildFailure(
              Diagnostic.error("Port " + connector.getPort() + " is already in use")
                  .hint("Stop the program that has it, or choose another with --port."));
        }
      }
    }
  }
}
