package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** webpack 4's stand-ins for Node's modules and globals, taken from the project's own packages. */
final class NodePolyfills {
  /** Each row is a module and its stand-in; a row without one was an empty module or an error. */
  private static final String TABLE =
      """
      assert assert/
      buffer buffer/
      console console-browserify
      constants constants-browserify
      crypto crypto-browserify
      domain domain-browser
      events events/
      http stream-http
      https https-browserify
      os os-browserify/browser
      path path-browserify
      process process/browser
      punycode punycode/
      querystring querystring-es3
      stream stream-browserify
      string_decoder string_decoder/
      sys util/
      timers timers-browserify
      tty tty-browserify
      url url/
      util util/
      vm vm-browserify
      zlib browserify-zlib
      """;

  private static final List<String> WITHOUT_STAND_IN =
      List.of(
          "child_process",
          "cluster",
          "dgram",
          "dns",
          "fs",
          "http2",
          "module",
          "net",
          "readline",
          "repl",
          "tls");

  private NodePolyfills() {}

  static boolean isGlobal(String name) {
    return List.of("Buffer", "process", "setImmediate", "console").contains(name);
  }

  static boolean knows(String name) {
    return isGlobal(name)
        || WITHOUT_STAND_IN.contains(name)
        || ("\n" + TABLE).contains("\n" + name + " ");
  }

  /**
   * Adds fallbacks and provided globals to a config that has its defaults.
   *
   * @param written what the old {@code node} option said, by name
   */
  static void apply(
      Options options, Map<String, Value> written, Project project, Platform platform) {
    boolean automatic =
        project.webpackMajor() <= 4
            && platform.has("web")
            && !platform.has("node")
            && !options.get("node").isFalse();
    if ((!automatic && written.isEmpty())
        || options.get("resolve").get("fallback") instanceof Value.Array) {
      return;
    }
    Options fallback = options.child("resolve").child("fallback");
    for (Map.Entry<String, Value> entry : written.entrySet()) {
      if (entry.getValue() instanceof Value.Str && !isGlobal(entry.getKey())) {
        fallback.fill(entry.getKey(), false);
      }
    }
    for (String row : TABLE.trim().split("\n", -1)) {
      String name = row.substring(0, row.indexOf(' '));
      String standIn = installed(row.substring(name.length() + 1), project);
      if (standIn != null
          && Validator.isAbsolute(standIn)
          && written.getOrDefault(name, Value.of(automatic)).isTruthy()) {
        fallback.fill(name, standIn);
      }
    }
    Value.DictBuilder globals = Value.dict();
    provide(globals, "process", "process/browser", null, written, automatic, project);
    provide(globals, "Buffer", "buffer/", "Buffer", written, automatic, project);
    provide(
        globals, "setImmediate", "timers-browserify", "setImmediate", written, automatic, project);
    options.add(
        "plugins",
        Value.dict().put("name", "ProvidePlugin").put("options", globals.build()).build());
  }

  private static void provide(
      Value.DictBuilder globals,
      String name,
      String request,
      @Nullable String export,
      Map<String, Value> written,
      boolean automatic,
      Project project) {
    String standIn = installed(request, project);
    if (standIn != null && written.getOrDefault(name, Value.of(automatic)).isTruthy()) {
      globals.put(name, export == null ? Options.list(standIn) : Options.list(standIn, export));
    }
  }

  private static @Nullable String installed(String request, Project project) {
    int slash = request.indexOf('/');
    Path folder = project.installed(slash < 0 ? request : request.substring(0, slash));
    if (folder == null) {
      // Old code reads process.env with no sign of it in package.json, so we bring our own.
      return request.equals("process/browser") ? "sheaf:node/process.js" : null;
    }
    String file = slash < 0 ? "" : request.substring(slash + 1);
    return (file.isEmpty() ? folder : folder.resolve(file + ".js")).toString();
  }
}
