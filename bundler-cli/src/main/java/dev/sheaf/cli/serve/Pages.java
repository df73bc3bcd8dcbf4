package dev.sheaf.cli.serve;

import dev.sheaf.api.Value;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;

/** The open pages, and what each must be told. The messages are those of webpack-dev-server. */
public final class Pages {
  private final Set<Session> sessions = new LinkedHashSet<>();
  private final List<String> greeting = new ArrayList<>();
  private final Map<Integer, List<String>> latestBuilds = new TreeMap<>();

  /** One page's socket. Jetty needs the class to be public. */
  public final class Socket implements Session.Listener.AutoDemanding {
    @Override
    public void onWebSocketOpen(Session session) {
      welcome(session);
    }

    @Override
    public void onWebSocketError(Throwable cause) {
      // A page that goes away closes its socket rudely; the next message forgets it.
    }
  }

  Pages(ServerOptions options) {
    if (options.hot()) {
      greeting.add(message("hot", Value.UNDEFINED, 0));
    }
    if (!options.written().get("liveReload").isFalse()) {
      greeting.add(message("liveReload", Value.UNDEFINED, 0));
    }
    greeting.add(
        message("overlay", options.written().get("client").get("overlay").or(Value.TRUE), 0));
  }

  private synchronized void welcome(Session session) {
    sessions.add(session);
    send(session, greeting);
    for (List<String> build : latestBuilds.values()) {
      send(session, build);
    }
  }

  synchronized void announceBuild(
      int config, String hash, List<String> errors, List<String> warnings) {
    String withoutErrors =
        warnings.isEmpty()
            ? message("ok", Value.UNDEFINED, config)
            : message("warnings", Value.ofStrings(warnings), config);
    String outcome =
        errors.isEmpty() ? withoutErrors : message("errors", Value.ofStrings(errors), config);
    List<String> messages =
        hash.isEmpty()
            ? List.of(outcome)
            : List.of(message("hash", Value.of(hash), config), outcome);
    latestBuilds.put(config, messages);
    broadcast(messages);
  }

  synchronized void announce(String type, Value data, int config) {
    broadcast(List.of(message(type, data, config)));
  }

  private void broadcast(List<String> messages) {
    sessions.removeIf(session -> !session.isOpen());
    for (Session session : sessions) {
      send(session, messages);
    }
  }

  private static void send(Session session, List<String> messages) {
    for (String message : messages) {
      session.sendText(message, Callback.NOOP);
    }
  }

  private static String message(String type, Value data, int config) {
    return Json.stringify(
        Value.dict().put("type", type).put("data", data).put("config", config).build());
  }
}
