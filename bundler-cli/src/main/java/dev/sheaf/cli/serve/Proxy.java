package dev.sheaf.cli.serve;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.ScriptHost;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.proxy.ProxyHandler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.websocket.client.WebSocketClient;
import org.eclipse.jetty.websocket.server.ServerUpgradeRequest;
import org.eclipse.jetty.websocket.server.ServerUpgradeResponse;
import org.jspecify.annotations.Nullable;

/** Passes the requests of one {@link ProxyRule} on to its backend. */
final class Proxy extends ProxyHandler {
  private static final String MODULE = "serve/proxy-events.js";
  private static final String DESTINATION = Proxy.class.getName();
  private static final long IDLE_MILLIS = Duration.ofMinutes(10).toMillis();

  /** Each open event stream or long poll takes one. */
  private static final int MAX_CONNECTIONS = 1024;

  private static final List<String> OWN_TO_HANDSHAKE = List.of("host", "connection", "upgrade");

  final ProxyRule rule;
  private final Consumer<String> log;
  private final WebSocketClient sockets;

  Proxy(ProxyRule rule, Consumer<String> log) {
    this.rule = rule;
    this.log = log;
    HttpClient client = new HttpClient();
    configureHttpClient(client);
    this.sockets = new WebSocketClient(client);
    SocketRelay.removeLimits(sockets);
    if (rule.options().get("ws").isTruthy()) {
      addBean(sockets);
    }
  }

  /**
   * Lets a listener of the config's change headers. Its other changes are refused in the script.
   */
  private void editHeaders(String event, int status, HttpFields.Mutable headers, Request request) {
    Value listener = rule.listener(event);
    ScriptHost host = ScriptHost.owning(listener);
    if (host == null) {
      return;
    }
    Value.DictBuilder before = Value.dict();
    for (HttpField field : headers) {
      before.put(field.getLowerCaseName(), Value.ofStrings(headers.getValuesList(field.getName())));
    }
    Value described = Router.describe(request, request.getHttpURI().getPathQuery());
    Value after = host.call(MODULE, event, listener, before.build(), described, Value.of(status));
    headers.clear();
    after
        .entries()
        .forEach((name, values) -> values.strings().forEach(value -> headers.add(name, value)));
  }

  @Override
  protected org.eclipse.jetty.client.Response.CompleteListener newServerToProxyResponseListener(
      Request request,
      org.eclipse.jetty.client.Request outgoing,
      Response response,
      Callback callback) {
    return new ProxyResponseListener(request, outgoing, response, callback) {
      @Override
      public void onHeaders(org.eclipse.jetty.client.Response answer) {
        super.onHeaders(answer);
        String date = answer.getHeaders().get(HttpHeader.DATE);
        if (date != null) {
          response.getHeaders().put(HttpHeader.DATE, date); // Jetty has added one of its own.
        }
        editHeaders("proxyRes", answer.getStatus(), response.getHeaders(), request);
      }
    };
  }

  void forward(String destination, Request request, Response response, Callback callback) {
    request.setAttribute(DESTINATION, destination.replaceFirst("^ws", "http"));
    handle(request, response, callback);
  }

  @Override
  protected HttpURI rewriteHttpURI(Request request) {
    return HttpURI.from((String) request.getAttribute(DESTINATION));
  }

  @Override
  protected void configureHttpClient(HttpClient client) {
    super.configureHttpClient(client);
    client.setSslContextFactory(
        new SslContextFactory.Client(rule.options().get("secure").isFalse()));
    client.setIdleTimeout(
        (long)
            rule.options()
                .get("proxyTimeout")
                .or(rule.options().get("timeout"))
                .number((double) IDLE_MILLIS));
    client.setMaxRequestHeadersSize(DevServer.MAX_HEADER_BYTES);
    client.setMaxResponseHeadersSize(DevServer.MAX_HEADER_BYTES);
    client.setMaxConnectionsPerDestination(MAX_CONNECTIONS);
    client.setUserAgentField(null);
    client.setDefaultRequestContentType(null);
  }

  @Override
  protected org.eclipse.jetty.client.Request newProxyToServerRequest(
      Request request, HttpURI destination) {
    // Browsers send queries that java.net.URI refuses, so the path is passed as text.
    URI origin = URI.create(destination.getScheme() + "://" + destination.getAuthority());
    return getHttpClient()
        .newRequest(origin)
        .path(destination.getPathQuery())
        .method(request.getMethod());
  }

  @Override
  protected void addProxyHeaders(Request request, org.eclipse.jetty.client.Request outgoing) {
    outgoing.headers(
        headers -> {
          if (rule.options().get("changeOrigin").isTruthy()) {
            headers.put(HttpHeader.HOST, rewriteHttpURI(request).getAuthority());
          }
          addRulesHeaders(request, headers);
          editHeaders("proxyReq", 0, headers, request);
        });
  }

  private void addRulesHeaders(Request request, HttpFields.Mutable headers) {
    Value options = rule.options();
    if (options.get("xfwd").isTruthy()) {
      headers.put(HttpHeader.X_FORWARDED_FOR, Request.getRemoteAddr(request));
      headers.put(HttpHeader.X_FORWARDED_HOST, request.getHeaders().get(HttpHeader.HOST));
      headers.put(HttpHeader.X_FORWARDED_PROTO, request.getHttpURI().getScheme());
    }
    if (options.get("auth") instanceof Value.Str login) {
      byte[] credentials = login.value().getBytes(StandardCharsets.UTF_8);
      headers.put(
          HttpHeader.AUTHORIZATION, "Basic " + Base64.getEncoder().encodeToString(credentials));
    }
    options
        .get("headers")
        .entries()
        .forEach((name, value) -> headers.put(name, value.string(Json.stringify(value))));
  }

  /** Returns the page's end of a new socket to the backend, or null if there is none. */
  @Nullable SocketRelay relay(
      String destination, ServerUpgradeRequest request, ServerUpgradeResponse response) {
    HttpFields.Mutable headers = HttpFields.build();
    for (HttpField field : request.getHeaders()) {
      String name = field.getLowerCaseName();
      if (!name.startsWith("sec-websocket-") && !OWN_TO_HANDSHAKE.contains(name)) {
        headers.add(field);
      }
    }
    addRulesHeaders(request, headers);
    try {
      return SocketRelay.connect(sockets, destination, headers, request, response);
    } catch (IOException | CompletionException | IllegalArgumentException failure) {
      logFailure(destination, BuildFailure.unwrap(failure));
      return null;
    }
  }

  private void logFailure(Object destination, Throwable failure) {
    String reason = failure.getClass().getSimpleName();
    log.accept("The proxy got no answer from " + destination + " (" + reason + ")");
  }

  @Override
  protected HttpField filterServerToProxyResponseField(HttpField field) {
    Value rewrite = rule.options().get("cookieDomainRewrite");
    Matcher domain = Pattern.compile("(?i);\\s*domain=([^;]*)").matcher(field.getValue());
    if (field.getHeader() != HttpHeader.SET_COOKIE || !domain.find()) {
      return field;
    }
    String other =
        rewrite.get(domain.group(1)).or(rewrite.get("*")).or(rewrite).string(domain.group(1));
    return new HttpField(
        HttpHeader.SET_COOKIE,
        domain.replaceFirst(other.isEmpty() ? "" : Matcher.quoteReplacement("; Domain=" + other)));
  }

  @Override
  protected void onServerToProxyResponseFailure(
      Request request,
      org.eclipse.jetty.client.Request outgoing,
      org.eclipse.jetty.client.Response answer,
      Response response,
      Callback callback,
      Throwable failure) {
    logFailure(request.getAttribute(DESTINATION), failure);
    Value listener = rule.listener("error");
    ScriptHost host = ScriptHost.owning(listener);
    if (host == null || response.isCommitted()) {
      super.onServerToProxyResponseFailure(request, outgoing, answer, response, callback, failure);
      return;
    }
    Value described = Router.describe(request, request.getHttpURI().getPathQuery());
    String code = failure instanceof ConnectException ? "ECONNREFUSED" : "ECONNRESET";
    Value reply = host.call(MODULE, "error", listener, Value.of(code), described);
    response.reset();
    response.setStatus((int) reply.get("status").number(0));
    reply
        .get("headers")
        .entries()
        .forEach((name, value) -> response.getHeaders().put(name, value.string("")));
    response.write(true, StandardCharsets.UTF_8.encode(reply.get("body").string("")), callback);
  }
}
