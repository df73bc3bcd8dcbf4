package dev.sheaf.cli.serve;

import dev.sheaf.api.Value;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** {@code historyApiFallback}: the page to serve for a route that only the application knows. */
final class HistoryFallback {
  private HistoryFallback() {}

  /** Returns the path to serve instead, or null if the request is not for a page. */
  static @Nullable String pageFor(String path, String accept, Value options) {
    List<String> pageTypes =
        options.get("htmlAcceptHeaders").or(Value.ofStrings(List.of("text/html", "*/*"))).strings();
    if (!options.isTruthy()
        || accept.startsWith("application/json")
        || pageTypes.stream().noneMatch(accept::contains)) {
      return null;
    }
    for (Value rewrite : options.get("rewrites").items()) {
      Value from = rewrite.get("from");
      Matcher match =
          (from instanceof Value.Regex regex ? JsRegex.of(regex) : JsRegex.of(from.string(""), ""))
              .pattern()
              .matcher(path);
      if (match.find()) {
        return Urls.withoutQuery(target(rewrite.get("to"), path, match));
      }
    }
    boolean namesFile = path.lastIndexOf('.') > path.lastIndexOf('/');
    return namesFile && !options.get("disableDotRule").isTruthy()
        ? null
        : options.get("index").string("/index.html");
  }

  private static String target(Value to, String path, Matcher match) {
    if (!(to instanceof Value.Function function)) {
      return to.string("");
    }
    List<Value> groups = new ArrayList<>();
    for (int group = 0; group <= match.groupCount(); group++) {
      groups.add(Value.of(match.group(group)));
    }
    Value url = Value.dict().put("pathname", path).put("path", path).build();
    return function
        .call(Value.dict().put("parsedUrl", url).put("match", new Value.Array(groups)).build())
        .string("");
  }
}
