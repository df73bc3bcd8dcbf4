package dev.sheaf.cli.serve;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.ConfigEdits;
import dev.sheaf.config.Merge;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code devServer} options, with the spellings of webpack-dev-server 3 and 4 rewritten.
 *
 * @param port 0 for the first free one from 8080
 * @param tls the {@code key} and {@code cert}, both optional; null for plain HTTP
 * @param written the options under today's names, for the parts that read their own
 */
record ServerOptions(
    String host,
    int port,
    Value.@Nullable Dict tls,
    List<StaticFolder> folders,
    Value.Dict written) {

  /** A folder whose files are served below a path that ends with a slash. */
  record StaticFolder(Path directory, String publicPath, Value watch) {}

  private static final List<String> KEYS =
      List.of(
          "allowedHosts",
          "client",
          "compress",
          "devMiddleware",
          "headers",
          "historyApiFallback",
          "host",
          "hot",
          "liveReload",
          "onListening",
          "open",
          "port",
          "proxy",
          "server",
          "setupMiddlewares",
          "static",
          "watchFiles",
          "webSocketServer",
          "watchOptions",
          "public",
          "before",
          "after",
          "onBeforeSetupMiddleware",
          "onAfterSetupMiddleware");

  /** Options about webpack-dev-server's own workings, or about what Sheaf always does. */
  private static final List<String> WITHOUT_MEANING =
      List.of(
          "inline",
          "lazy",
          "quiet",
          "noInfo",
          "progress",
          "setupExitSignals",
          "magicHtml",
          "transportMode",
          "injectClient",
          "injectHot",
          "useLocalIp",
          "staticOptions",
          "serveIndex",
          "colors",
          "logLevel",
          "logTime");

  /** Reads the options, or throws a {@link BuildFailure} that names one that is unknown. */
  static ServerOptions read(Value given, Path directory) {
    Value.Dict options = modernize(given.asDict());
    checkKeys("devServer.", options, KEYS);
    checkKeys(
        "devServer.client.",
        options.get("client"),
        List.of("logging", "overlay", "reconnect", "webSocketURL", "webSocketTransport"));
    checkKeys(
        "devServer.devMiddleware.",
        options.get("devMiddleware"),
        List.of("index", "mimeTypes", "publicPath", "stats", "writeToDisk"));
    for (Value folder : options.get("static").items()) {
      checkKeys("devServer.static.", folder, List.of("directory", "publicPath", "watch"));
    }
    Value server = options.get("server");
    boolean secure = !server.get("type").or(server).string("http").equals("http");
    String host = options.get("host").string("localhost");
    return new ServerOptions(
        host.startsWith("local-ip") ? "0.0.0.0" : host,
        port(options.get("port")),
        secure ? server.get("options").asDict() : null,
        folders(options.get("static"), directory),
        options);
  }

  private static void checkKeys(String prefix, Value options, List<String> known) {
    for (String key : options.entries().keySet()) {
      if (!known.contains(key) && !WITHOUT_MEANING.contains(key) && options.get(key).isTruthy()) {
        throw new BuildFailure(
            Diagnostic.error("Sheaf's server has no option '" + prefix + key + "'")
                .hint(Suggestions.didYouMean(key, known)));
      }
    }
  }

  /** Whether modules are replaced in a running page. */
  boolean hot() {
    return !written.get("hot").isFalse();
  }

  String socketPath() {
    return written.get("webSocketServer").get("options").get("path").string("/ws");
  }

  private static Value.Dict modernize(Value.Dict old) {
    Value.Dict options = old;
    options = move(options, "overlay", "client", "overlay");
    options = move(options, "clientLogLevel", "client", "logging");
    options = move(options, "sockPath", "webSocketServer", "options", "path");
    options = move(options, "openPage", "open", "target");
    for (String key : List.of("publicPath", "writeToDisk", "index", "mimeTypes", "stats")) {
      options = move(options, key, "devMiddleware", key);
    }
    if (old.get("https").isTruthy() || old.get("http2").isTruthy()) {
      Value.Dict files =
          Value.dict()
              .put("key", old.get("key"))
              .put("cert", old.get("cert"))
              .build()
              .withAll(old.get("https"));
      options =
          options.with("server", Value.dict().put("type", "https").put("options", files).build());
    }
    if (old.get("contentBase").isPresent()) {
      List<Value> folders = new ArrayList<>();
      for (String folder : old.get("contentBase").strings()) {
        folders.add(
            Value.dict()
                .put("directory", folder)
                .put("publicPath", old.get("contentBasePublicPath"))
                .put("watch", old.get("watchContentBase").isTruthy())
                .build());
      }
      options =
          options.with(
              "static",
              Merge.joining(new Value.Array(folders), new Value.Array(old.get("static").items())));
    }
    options =
        old.get("disableHostCheck").isTruthy()
            ? options.with("allowedHosts", Value.of("all"))
            : options;
    options = old.get("hotOnly").isTruthy() ? options.with("hot", Value.of("only")) : options;
    for (String key :
        List.of(
            "https",
            "http2",
            "key",
            "cert",
            "contentBase",
            "contentBasePublicPath",
            "watchContentBase",
            "disableHostCheck",
            "hotOnly")) {
      options = options.with(key, Value.UNDEFINED);
    }
    return options;
  }

  private static Value.Dict move(Value.Dict options, String key, String... path) {
    if (!options.get(key).isPresent()) {
      return options;
    }
    ConfigEdits.Edit edit =
        new ConfigEdits.Edit(List.of(path), options.get(key), ConfigEdits.How.FILL);
    return new ConfigEdits(List.of(), List.of(edit))
        .apply(options.with(key, Value.UNDEFINED))
        .asDict();
  }

  private static int port(Value port) {
    if (!port.isPresent() || port.string("").equals("auto")) {
      return 0;
    }
    double number =
        port.string("").matches("\\d{1,5}") ? Integer.parseInt(port.string("")) : port.number(-1);
    if (number < 0 || number > 65_535) {
      throw new BuildFailure(
          "'devServer.port' must be \"auto\" or a number up to 65535, not " + Json.stringify(port));
    }
    return (int) number;
  }

  private static List<StaticFolder> folders(Value written, Path directory) {
    List<StaticFolder> folders = new ArrayList<>();
    for (Value item : written.or(Value.TRUE).items()) {
      Path folder = directory.resolve(item.get("directory").or(item).string("public")).normalize();
      for (String publicPath :
          item.isFalse() ? List.<String>of() : item.get("publicPath").or(Value.of("/")).strings()) {
        folders.add(new StaticFolder(folder, Urls.asFolder(publicPath), item.get("watch")));
      }
    }
    return folders;
  }
}
