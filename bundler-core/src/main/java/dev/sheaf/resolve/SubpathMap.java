package dev.sheaf.resolve;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The {@code exports} and {@code imports} fields of a package, which have the same form. */
final class SubpathMap {
  private SubpathMap() {}

  /** The targets, in the order to try them, for a key such as {@code ./a} or {@code #a}. */
  static List<String> targets(Value field, String key, List<String> conditions) {
    List<String> targets = new ArrayList<>(1);
    if (!hasSubpaths(field)) {
      if (key.equals(".")) {
        select(field, conditions, targets);
      }
      return targets;
    }
    Value exact = field.entries().get(key);
    if (exact != null && key.indexOf('*') < 0) {
      select(exact, conditions, targets);
      return targets;
    }
    String pattern = bestPattern(field, key);
    select(field.get(pattern), conditions, targets);
    String wildcard = Wildcards.match(pattern, key);
    for (int i = 0; i < targets.size(); i++) {
      String target = targets.get(i);
      targets.set(
          i,
          wildcard != null
              ? target.replace("*", wildcard)
              : target.concat(key.substring(pattern.length())));
    }
    return targets;
  }

  /** Says why a key has no target. */
  static Resolution.Failed unlisted(
      PackageJson owner, Value field, String key, List<String> conditions) {
    List<String> keys = hasSubpaths(field) ? List.copyOf(field.entries().keySet()) : List.of(".");
    String fieldName = key.startsWith("#") ? "imports" : "exports";
    String reason = "the \"" + fieldName + "\" of " + owner.label() + " do not offer '" + key + "'";
    if (keys.contains(key)) {
      return Resolution.Failed.because(
          reason + " under the conditions " + String.join(", ", conditions));
    }
    return new Resolution.Failed(Diagnostic.error(reason).hint(Suggestions.didYouMean(key, keys)));
  }

  /** Whether a target names something inside its package, as every export must. */
  static boolean staysInside(String target) {
    return target.startsWith("./")
        && !target.contains("/../")
        && !target.endsWith("/..")
        && !target.contains("/node_modules/");
  }

  private static boolean hasSubpaths(Value field) {
    for (String key : field.entries().keySet()) {
      if (key.startsWith(".") || key.startsWith("#")) {
        return true;
      }
    }
    return false;
  }

  /** The fitting key with the longest part before its star, or "" if none fits. */
  private static String bestPattern(Value field, String key) {
    String best = "";
    int bestPrefix = -1;
    for (String pattern : field.entries().keySet()) {
      int star = pattern.indexOf('*');
      boolean fits =
          star >= 0
              ? key.length() >= pattern.length() && Wildcards.match(pattern, key) != null
              : pattern.endsWith("/") && key.startsWith(pattern);
      int prefix = star >= 0 ? star + 1 : pattern.length();
      if (fits
          && (prefix > bestPrefix || (prefix == bestPrefix && pattern.length() > best.length()))) {
        best = pattern;
        bestPrefix = prefix;
      }
    }
    return best;
  }

  /** Adds what the conditions choose. Returns false if they choose nothing, not even null. */
  private static boolean select(Value mapping, List<String> conditions, List<String> targets) {
    if (mapping instanceof Value.Str target) {
      targets.add(target.value());
    } else if (mapping instanceof Value.Array alternatives) {
      boolean chosen = alternatives.items().isEmpty();
      for (Value alternative : alternatives.items()) {
        chosen |= select(alternative, conditions, targets);
      }
      return chosen;
    } else if (mapping instanceof Value.Dict) {
      for (Map.Entry<String, Value> branch : mapping.entries().entrySet()) {
        boolean holds = branch.getKey().equals("default") || conditions.contains(branch.getKey());
        if (holds && select(branch.getValue(), conditions, targets)) {
          return true;
        }
      }
      return false;
    }
    return true;
  }
}
