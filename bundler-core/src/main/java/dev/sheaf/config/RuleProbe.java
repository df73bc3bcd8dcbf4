package dev.sheaf.config;

import dev.sheaf.api.Value;
import dev.sheaf.fs.Glob;
import dev.sheaf.value.JsRegex;

/**
 * Tells whether the user's rules take care of a kind of file, without calling any of their code.
 */
final class RuleProbe {
  private RuleProbe() {}

  static boolean claims(Value rules, String file) {
    for (Value rule : rules.items()) {
      if (claims(rule.get("oneOf"), file) || claims(rule.get("rules"), file)) {
        return true;
      }
      boolean acts =
          rule.get("use").isPresent()
              || rule.get("loader").isPresent()
              || rule.get("type").isPresent()
              || rule.get("oneOf").isPresent()
              || rule.get("rules").isPresent();
      Value condition = rule.get("test").or(rule.get("resource")).or(rule.get("include"));
      if (acts
          && !rule.get("enforce").isPresent()
          && (matches(condition, file) || hasGlobFor(rule, file))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a rule has a loader keep its results on disk, which our own cache then does. */
  static boolean cachesOnDisk(Value rules) {
    for (Value rule : rules.items()) {
      for (Value use : rule.get("use").or(rule).items()) {
        String loader = use.get("loader").or(use).string("");
        boolean asked =
            use.get("options").get("cacheDirectory").isTruthy()
                || (loader.contains("cacheDirectory") && !loader.contains("cacheDirectory=false"));
        if (loader.contains("cache-loader") || (loader.contains("babel-loader") && asked)) {
          return true;
        }
      }
      if (cachesOnDisk(rule.get("oneOf")) || cachesOnDisk(rule.get("rules"))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a pattern is for such files, in whichever folder. */
  private static boolean hasGlobFor(Value owner, String file) {
    for (String pattern : owner.get("glob").strings()) {
      String name = pattern.substring(pattern.lastIndexOf('/') + 1);
      if (!pattern.startsWith("!") && name.contains(".") && Glob.of("**/" + name).matches(file)) {
        return true;
      }
    }
    return false;
  }

  private static boolean matches(Value condition, String file) {
    for (Value item : condition.items()) {
      if (item instanceof Value.Regex regex) {
        // A rule for "theme.css" alone also shows that the user handles that kind of file.
        String extension = file.substring(file.lastIndexOf('.'));
        if (regex.source().contains("\\" + extension + "$") || JsRegex.of(regex).test(file)) {
          return true;
        }
      } else if (item instanceof Value.Dict
          && (hasGlobFor(item, file)
              || matches(item.get("or"), file)
              || matches(item.get("and"), file))) {
        return true;
      }
    }
    return false;
  }
}
