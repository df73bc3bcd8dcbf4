package dev.sheaf.resolve;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code resolve.alias} or {@code resolve.fallback}.
 *
 * @param exact whether it is only for the name itself, not for paths below it ({@code vue$})
 * @param targets requests to try in order; {@code false} stands for an empty module
 */
public record Alias(String name, boolean exact, List<Value> targets) {
  static List<Alias> listOf(Value option) {
    List<Alias> aliases = new ArrayList<>();
    if (option instanceof Value.Array array) {
      for (Value item : array.items()) {
        String name = FilePaths.withForwardSlashes(item.get("name").string(""));
        aliases.add(new Alias(name, item.get("onlyModule").isTruthy(), item.get("alias").items()));
      }
    }
    for (Map.Entry<String, Value> entry : option.entries().entrySet()) {
      String key = FilePaths.withForwardSlashes(entry.getKey());
      boolean exact = key.endsWith("$");
      String name = exact ? key.substring(0, key.length() - 1) : key;
      aliases.add(new Alias(name, exact, entry.getValue().items()));
    }
    return aliases;
  }

  boolean matches(String request) {
    if (exact) {
      return request.equals(name);
    }
    return isOrIsBelow(request, name) || Wildcards.match(name, request) != null;
  }

  /** What a matching request becomes, or null if it already is what the target makes of it. */
  @Nullable String apply(String request, String target) {
    String wildcard = Wildcards.match(name, request);
    if (wildcard != null) {
      String replaced = target.replace("*", wildcard);
      return replaced.equals(request) ? null : replaced;
    }
    return isOrIsBelow(request, target) ? null : target.concat(request.substring(name.length()));
  }

  private static boolean isOrIsBelow(String request, String prefix) {
    return request.startsWith(prefix)
        && (request.length() == prefix.length() || request.charAt(prefix.length()) == '/');
  }
}
