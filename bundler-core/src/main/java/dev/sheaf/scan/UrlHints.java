package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.loader.Condition;
import dev.sheaf.loader.MimeTypes;
import dev.sheaf.resolve.Resource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides whether the asset of a {@code new URL} is to be preloaded or prefetched, and how. */
final class UrlHints {
  private UrlHints() {}

  /**
   * The attributes of the asset's {@code <link>}, or none if it gets no hint. Magic comments win
   * over the parser's {@code urlHints}, and later rules over earlier ones.
   */
  static Map<String, String> of(ScanOptions options, MagicComments comments, String request) {
    Value.Dict rules = Value.emptyDict();
    for (Value rule : options.parser().get("urlHints").items()) {
      rules = matches(rule, request) ? rules.withAll(rule) : rules;
    }
    String rel = relOf(comments.isSet("webpackPreload"), comments.isSet("webpackPrefetch"));
    if (rel == null) {
      rel = relOf(rules.get("preload").isTruthy(), rules.get("prefetch").isTruthy());
    }
    if (rel == null || isSwitchedOff(options)) {
      return Map.of();
    }
    Map<String, String> link = new LinkedHashMap<>();
    link.put("rel", rel);
    link.put("as", destinationOf(request));
    put(link, "as", comments.string("webpackAs"), rules);
    put(link, "type", comments.string("webpackType"), rules);
    put(link, "media", comments.string("webpackMedia"), rules);
    String priority = comments.oneOf("webpackFetchPriority", List.of("low", "high", "auto"));
    put(link, "fetchPriority", priority, rules);
    return link;
  }

  private static @Nullable String relOf(boolean preload, boolean prefetch) {
    if (preload) {
      return "preload";
    }
    return prefetch ? "prefetch" : null;
  }

  private static boolean isSwitchedOff(ScanOptions options) {
    Value hints = options.config().options().get("output").get("resourceHints");
    return hints.get("initial").or(hints).string("").equals("none");
  }

  private static void put(
      Map<String, String> link, String name, @Nullable String commented, Value rules) {
    String value = commented != null ? commented : rules.get(name).stringOrNull();
    if (value != null) {
      link.put(name, value);
    }
  }

  private static boolean matches(Value rule, String request) {
    return holds(rule.get("test"), request, true)
        && holds(rule.get("include"), request, true)
        && !holds(rule.get("exclude"), request, false);
  }

  private static boolean holds(Value condition, String request, boolean ifAbsent) {
    return condition.isPresent() ? Condition.of(condition).test(request) : ifAbsent;
  }

  /** What a browser would request such a file as. */
  private static String destinationOf(String request) {
    String type = MimeTypes.ofFile(Resource.parse(request).path());
    if (type == null) {
      return "fetch";
    }
    String family = type.substring(0, type.indexOf('/'));
    return switch (type) {
      case "text/css" -> "style";
      case "text/javascript", "application/javascript" -> "script";
      case "text/vtt" -> "track";
      default -> List.of("image", "font", "audio", "video").contains(family) ? family : "fetch";
    };
  }
}
