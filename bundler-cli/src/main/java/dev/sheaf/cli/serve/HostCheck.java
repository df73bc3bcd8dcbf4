package dev.sheaf.cli.serve;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other sites away from the server. A page on another site can make a browser connect here,
 * under that site's name, so only names that we were told of are answered.
 */
final class HostCheck {
  private static final Pattern ADDRESS =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

  private final List<String> allowed = new ArrayList<>();

  HostCheck(ServerOptions options) {
    allowed.addAll(options.written().get("allowedHosts").strings());
    allowed.remove("auto");
    Value socketUrl = options.written().get("client").get("webSocketURL");
    for (Value name :
        List.of(
            socketUrl,
            socketUrl.get("hostname"),
            options.written().get("public"),
            Value.of(options.host()))) {
      if (name instanceof Value.Str text && !text.value().equals("0.0.0.0")) {
        allowed.add(hostOf(text.value()));
      }
    }
    allowed.add(".localhost");
  }

  /** An address in the Host header is safe: no DNS trick can put it there. */
  boolean allowsHost(@Nullable String header) {
    return header != null
        && (ADDRESS.matcher(hostOf(header)).matches() || isListed(hostOf(header)));
  }

  /** Any site may be served from an address, so as an origin only our own address will do. */
  boolean allowsOrigin(@Nullable String origin, String hostHeader) {
    if (origin == null) {
      return true; // Not a browser, so not a page of another site.
    }
    String host = hostOf(origin);
    return host.equals(hostOf(hostHeader))
        || host.equals("127.0.0.1")
        || host.equals("[::1]")
        || isListed(host);
  }

  private boolean isListed(String host) {
    for (String name : allowed) {
      String lower = name.toLowerCase(Locale.ROOT);
      if (lower.equals("all")
          || lower.equals(host)
          || (lower.startsWith(".") && ("." + host).endsWith(lower))) {
        return true;
      }
    }
    return false;
  }

  private static String hostOf(String address) {
    return address
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^[\\w+-]+://", "")
        .replaceFirst("/.*", "")
        .replaceFirst(":\\d*$", "");
  }
}
