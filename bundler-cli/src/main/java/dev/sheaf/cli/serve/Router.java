package dev.sheaf.cli.serve;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.value.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;
import org.jspecify.annotations.Nullable;

/**
 * Decides who answers a request. In order: the host check, sockets, the config's first middlewares,
 * the proxy, files, the history fallback, and the config's last middlewares.
 */
final class Router extends Handler.Abstract {
  private final ServerOptions options;
  private final HostCheck hosts;
  private final FileReplies files;
  private final Pages pages;
  private final @Nullable Middlewares middlewares;
  private final ServerWebSocketContainer sockets;
  private final List<Proxy> proxies = new ArrayList<>();
  private final Consumer<String> log;

  Router(
      Server server,
      ServerOptions options,
      Outputs outputs,
      Pages pages,
      @Nullable Middlewares middlewares,
      Consumer<String> log) {
    this.options = options;
    this.hosts = new HostCheck(options);
    this.files = new FileReplies(server, options, outputs);
    addBean(files);
    this.pages = pages;
    this.middlewares = middlewares;
    this.log = log;
    this.sockets = ServerWebSocketContainer.ensure(server);
    SocketRelay.removeLimits(sockets);
    for (ProxyRule rule : ProxyRule.read(options.written().get("proxy"))) {
      Proxy proxy = new Proxy(rule, log);
      proxy.setServer(server);
      proxies.add(proxy);
      addBean(proxy);
    }
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    String host = request.getHeaders().get(HttpHeader.HOST);
    if (host == null || !hosts.allowsHost(host)) {
      refuse(
          response,
          callback,
          HttpStatus.FORBIDDEN_403,
          "This host name is not in devServer.allowedHosts.");
      return true;
    }
    try {
      if (!request.getHeaders().contains(HttpHeader.UPGRADE, "websocket")) {
        answer(request, response, callback);
      } else if (!hosts.allowsOrigin(request.getHeaders().get(HttpHeader.ORIGIN), host)) {
        refuse(
            response,
            callback,
            HttpStatus.FORBIDDEN_403,
            "This origin is not in devServer.allowedHosts.");
      } else if (!upgrade(request, response, callback)) {
        refuse(response, callback, HttpStatus.NOT_FOUND_404, "There is no socket here.");
      }
    } catch (BuildFailure failure) {
      log.accept(
          "A function in devServer failed for "
              + request.getHttpURI().getPath()
              + ": "
              + failure.getMessage());
      refuse(
          response,
          callback,
          HttpStatus.INTERNAL_SERVER_ERROR_500,
          "A function in devServer failed; see the terminal.");
    }
    return true;
  }

  private boolean upgrade(Request request, Response response, Callback callback) {
    String path = request.getHttpURI().getPath();
    if (path.equals(options.socketPath())) {
      return sockets.upgrade(
          (upgrade, answer, done) -> pages.new Socket(), request, response, callback);
    }
    Value described = describe(request, request.getHttpURI().getPathQuery());
    for (Proxy proxy : proxies) {
      if (proxy.rule.options().get("ws").isTruthy() && proxy.rule.matches(path, described)) {
        return sockets.upgrade(
            (upgrade, answer, done) -> {
              SocketRelay relay = proxy.relay(proxy.rule.destination(described), upgrade, answer);
              if (relay == null) {
                refuse(answer, done, HttpStatus.BAD_GATEWAY_502, "The backend has no such socket.");
              }
              return relay;
            },
            request,
            response,
            callback);
      }
    }
    return false;
  }

  private void answer(Request request, Response response, Callback callback) throws Exception {
    String url = request.getHttpURI().getPathQuery();
    addHeaders(describe(request, url), response);
    url =
        middlewares == null
            ? url
            : middlewares.handle("before", describe(request, url), request, response, callback);
    url = url == null ? null : proxy(url, request, response, callback);
    if (url == null) {
      return;
    }
    String path = Urls.decode(Urls.withoutQuery(url));
    if (path == null) {
      refuse(response, callback, HttpStatus.BAD_REQUEST_400, "This path is not valid.");
      return;
    }
    if (request.getMethod().equals("GET") || request.getMethod().equals("HEAD")) {
      if (files.reply(path, request, response, callback)) {
        return;
      }
      String accept = Objects.requireNonNullElse(request.getHeaders().get(HttpHeader.ACCEPT), "");
      String page =
          HistoryFallback.pageFor(path, accept, options.written().get("historyApiFallback"));
      if (page != null
          && files.reply(page.startsWith("/") ? page : "/" + page, request, response, callback)) {
        return;
      }
    }
    if (middlewares == null
        || middlewares.handle("after", describe(request, url), request, response, callback)
            != null) {
      refuse(
          response,
          callback,
          HttpStatus.NOT_FOUND_404,
          "Neither the build nor a static folder has this file.");
    }
  }

  /** Returns the URL to go on with, or null if the request has been dealt with. */
  private @Nullable String proxy(
      String url, Request request, Response response, Callback callback) {
    for (Proxy proxy : proxies) {
      Value described = describe(request, url);
      if (!proxy.rule.matches(Urls.withoutQuery(url), described)) {
        continue;
      }
      Value bypass =
          proxy.rule.options().get("bypass") instanceof Value.Function function
              ? function.call(described, Value.emptyDict(), proxy.rule.options())
              : Value.UNDEFINED;
      if (bypass instanceof Value.Str other) {
        return other.value();
      }
      if (bypass.isFalse()) {
        refuse(
            response,
            callback,
            HttpStatus.NOT_FOUND_404,
            "The proxy's bypass function refused this request.");
        return null;
      }
      if (proxy.rule.options().get("target").or(proxy.rule.options().get("router")).isPresent()) {
        proxy.forward(proxy.rule.destination(described), request, response, callback);
        return null;
      }
    }
    return url;
  }

  private void addHeaders(Value request, Response response) {
    Value written = options.written().get("headers");
    for (Value group :
        (written instanceof Value.Function function
                ? function.call(request, Value.emptyDict())
                : written)
            .items()) {
      boolean pair = group.get("key").isPresent() && group.get("value").isPresent();
      Map<String, Value> headers =
          pair ? Map.of(group.get("key").string(""), group.get("value")) : group.entries();
      headers.forEach(
          (name, values) ->
              values
                  .items()
                  .forEach(
                      value ->
                          response.getHeaders().add(name, value.string(Json.stringify(value)))));
    }
  }

  /** The request as the config's functions see it. */
  static Value.Dict describe(Request request, String url) {
    Value.DictBuilder headers = Value.dict();
    for (HttpField field : request.getHeaders()) {
      headers.put(field.getLowerCaseName(), field.getValue());
    }
    return Value.dict()
        .put("method", request.getMethod())
        .put("url", url)
        .put("originalUrl", url)
        .put("path", Urls.withoutQuery(url))
        .put("headers", headers.build())
        .build();
  }

  private static void refuse(Response response, Callback callback, int status, String reason) {
    response.setStatus(status);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8");
    response.write(true, StandardCharsets.UTF_8.encode(reason + "\n"), callback);
  }
}
