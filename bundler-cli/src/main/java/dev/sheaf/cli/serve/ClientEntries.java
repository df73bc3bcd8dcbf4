package dev.sheaf.cli.serve;

import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.value.Json;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** What the server adds to each config: its client in every entry, and hot replacement. */
final class ClientEntries {
  private ClientEntries() {}

  /** Returns the config with the plugins that do this. */
  static Value addTo(Value written, Config config, int index, ServerOptions options) {
    List<Value> plugins = new ArrayList<>(written.get("plugins").items());
    boolean hasClient =
        !options.written().get("client").isFalse()
            && !options.written().get("webSocketServer").isFalse();
    if (hasClient && config.target().web() && !lists(config, "webpack-dev-server/client")) {
      plugins.add(globalEntry("sheaf:hot/client.js?" + query(index, options), config));
    }
    if (options.hot()) {
      if (config.target().web() && !lists(config, "webpack/hot/")) {
        boolean only = options.written().get("hot").string("").equals("only");
        plugins.add(
            globalEntry(only ? "sheaf:hot/only-dev-server.js" : "sheaf:hot/dev-server.js", config));
      }
      plugins.add(Value.dict().put("name", "HotModuleReplacementPlugin").build());
    }
    // Older servers had their own copies of these two options.
    Value stats = options.written().get("devMiddleware").get("stats").or(written.get("stats"));
    Value watchOptions = options.written().get("watchOptions").or(written.get("watchOptions"));
    return written
        .asDict()
        .with("plugins", new Value.Array(plugins))
        .with("stats", stats)
        .with("watchOptions", watchOptions);
  }

  private static boolean lists(Config config, String request) {
    return config.entries().stream()
        .flatMap(entry -> entry.imports().stream())
        .anyMatch(listed -> listed.contains(request));
  }

  private static Value globalEntry(String request, Config config) {
    return Value.dict()
        .put("name", "EntryPlugin")
        .put("arguments", Value.ofStrings(List.of(config.context().toString(), request)))
        .build();
  }

  private static String query(int index, ServerOptions options) {
    Value client = options.written().get("client");
    Value url = client.get("webSocketURL");
    Value settings =
        Value.dict()
            .put("config", index)
            .put("pathname", url.get("pathname").string(options.socketPath()))
            .put("url", url.stringOrNull())
            .put("protocol", url.get("protocol"))
            .put("hostname", url.get("hostname"))
            .put(
                "port",
                url.get("port")
                    .or(
                        options.port() == 0 || url.isPresent()
                            ? Value.UNDEFINED
                            : Value.of(options.port())))
            .put("logging", client.get("logging"))
            .put("reconnect", client.get("reconnect"))
            .build();
    List<String> pairs = new ArrayList<>();
    settings
        .entries()
        .forEach(
            (key, value) ->
                pairs.add(
                    key
                        + "="
                        + URLEncoder.encode(
                            value.string(Json.stringify(value)), StandardCharsets.UTF_8)));
    return String.join("&", pairs);
  }
}
