package dev.sheaf.config;

import dev.sheaf.api.Value;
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
      if (acts && !rule.get("enforce").isPresent() && matches(condition, file)) {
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
          && (matches(item.get("or"), file) || matches(item.get("and"), file))) {
        return true;
      }
    }
    return false;
  }
}
