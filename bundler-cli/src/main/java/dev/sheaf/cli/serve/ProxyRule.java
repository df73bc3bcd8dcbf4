package dev.sheaf.cli.serve;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.value.JsRegex;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;

/**
 * One entry of {@code devServer.proxy}.
 *
 * @param context path prefixes and globs, or a function of the path and the request
 */
record ProxyRule(Value context, Value options) {
  private static final List<String> KEYS =
      List.of(
          "context",
          "path",
          "pathFilter",
          "target",
          "router",
          "pathRewrite",
          "changeOrigin",
          "secure",
          "ws",
          "bypass",
          "headers",
          "auth",
          "xfwd",
          "cookieDomainRewrite",
          "logLevel",
          "logger",
          "timeout",
          "proxyTimeout",
          "on",
          "onProxyReq",
          "onProxyRes",
          "onError");

  static List<ProxyRule> read(Value written) {
    List<ProxyRule> rules = new ArrayList<>();
    boolean byPath =
        written instanceof Value.Dict
            && !written.get("target").isPresent()
            && !written.get("router").isPresent();
    if (byPath) {
      written
          .entries()
          .forEach(
              (path, options) ->
                  rules.add(
                      of(
                          Value.of(path.replaceFirst("^\\*$", "**").replaceFirst("/\\*$", "")),
                          options)));
      return rules;
    }
    for (Value item : written.items()) {
      Value options = item instanceof Value.Function function ? function.call() : item;
      rules.add(
          of(
              options
                  .get("context")
                  .or(options.get("path"))
                  .or(options.get("pathFilter"))
                  .or(Value.of("/")),
              options));
    }
    return rules;
  }

  private static ProxyRule of(Value context, Value written) {
    Value options =
        written instanceof Value.Str ? Value.dict().put("target", written).build() : written;
    for (String key : options.entries().keySet()) {
      if (!KEYS.contains(key)) {
        throw new BuildFailure(
            Diagnostic.error("Sheaf's proxy has no option '" + key + "'")
                .hint(Suggestions.didYouMean(key, KEYS)));
      }
    }
    for (String event : options.get("on").entries().keySet()) {
      if (!List.of("proxyReq", "proxyRes", "error").contains(event)) {
        throw new BuildFailure("Sheaf's proxy has no event '" + event + "'");
      }
    }
    if (!options.get("target").isPresent()
        && !options.get("router").isPresent()
        && !options.get("bypass").isPresent()) {
      throw new BuildFailure("Each entry of 'devServer.proxy' needs a 'target'");
    }
    return new ProxyRule(options.get("context").or(context), options);
  }

  /**
   * Returns the function for an event such as {@code proxyReq}, in either spelling, or undefined.
   */
  Value listener(String event) {
    return options
        .get("on")
        .get(event)
        .or(options.get("on" + Character.toUpperCase(event.charAt(0)) + event.substring(1)));
  }

  boolean matches(String path, Value request) {
    if (context instanceof Value.Function function) {
      return function.call(Value.of(path), request).isTruthy();
    }
    boolean matched = false;
    for (String pattern : context.strings()) {
      if (pattern.startsWith("!")) {
        matched &= !Urls.matchesGlob(pattern.substring(1), path);
      } else {
        matched |=
            pattern.contains("*") ? Urls.matchesGlob(pattern, path) : path.startsWith(pattern);
      }
    }
    return matched;
  }

  /** Returns the URL that a request is passed on to. */
  String destination(Value request) {
    String url = request.get("url").string("/");
    Value rewrite = options.get("pathRewrite");
    if (rewrite instanceof Value.Function function) {
      url = function.call(Value.of(url), request).string(url);
    }
    for (Map.Entry<String, Value> rule : rewrite.entries().entrySet()) {
      Matcher match = JsRegex.of(rule.getKey(), "").pattern().matcher(url);
      if (match.find()) {
        url = match.replaceFirst(rule.getValue().string(""));
        break;
      }
    }
    return origin(target(request)).replaceFirst("/$", "") + (url.startsWith("/") ? url : "/" + url);
  }

  private Value target(Value request) {
    Value router = options.get("router");
    if (router instanceof Value.Function function) {
      return function.call(request).or(options.get("target"));
    }
    String address = request.get("headers").get("host").string("") + request.get("url").string("");
    for (Map.Entry<String, Value> route : router.entries().entrySet()) {
      if (address.contains(route.getKey())) {
        return route.getValue();
      }
    }
    return options.get("target");
  }

  private static String origin(Value target) {
    if (target instanceof Value.Str text) {
      return text.value().contains("://") ? text.value() : "http://" + text.value();
    }
    Value port = target.get("port");
    String suffix = port.isPresent() ? ":" + port.string(Json.stringify(port)) : "";
    return target.get("protocol").string("http:").replace(":", "")
        + "://"
        + target.get("host").or(target.get("hostname")).string("localhost")
        + suffix;
  }
}
