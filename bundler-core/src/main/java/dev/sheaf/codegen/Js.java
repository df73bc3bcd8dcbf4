package dev.sheaf.codegen;

import dev.sheaf.chunk.Id;
import dev.sheaf.value.Json;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Small pieces of JavaScript text. */
final class Js {
  static final String REQUIRE = "__webpack_require__";

  /** What an object literal would inherit, and so seem to hold. */
  private static final List<String> INHERITED =
      List.of(
          "constructor",
          "toString",
          "valueOf",
          "hasOwnProperty",
          "isPrototypeOf",
          "toLocaleString");

  private Js() {}

  static String array(Collection<Id> ids) {
    StringJoiner items = new StringJoiner(",", "[", "]");
    for (Id id : ids) {
      items.add(id.literal());
    }
    return items.toString();
  }

  static String strings(Collection<String> texts) {
    StringBuilder items = new StringBuilder("[");
    for (String text : texts) {
      Json.quote(items.length() > 1 ? items.append(',') : items, text);
    }
    return items.append(']').toString();
  }

  /**
   * An object literal whose values are code.
   *
   * @param looked every key that is going to be looked up in it
   */
  static String object(Map<Id, String> entries, Collection<Id> looked) {
    StringJoiner items = new StringJoiner(",", "{", "}");
    for (Id id : looked) {
      if (INHERITED.contains(id.text())) {
        items.add("__proto__:null");
        break;
      }
    }
    for (Map.Entry<Id, String> entry : entries.entrySet()) {
      items.add(entry.getKey().key() + ":" + entry.getValue());
    }
    return items.toString();
  }

  static String member(String name) {
    return isIdentifier(name) && !name.equals("default")
        ? "." + name
        : "[" + Json.quote(name) + "]";
  }

  static String members(List<String> path) {
    StringBuilder text = new StringBuilder();
    for (String name : path) {
      text.append(member(name));
    }
    return text.toString();
  }

  /** Whether a name is an identifier made of ASCII characters. */
  static boolean isIdentifier(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c != '$' && c != '_' && !(c < 128 && Character.isLetterOrDigit(c))) {
        return false;
      }
    }
    return !name.isEmpty() && !Character.isDigit(name.charAt(0));
  }
}
