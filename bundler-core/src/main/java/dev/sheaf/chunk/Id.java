package dev.sheaf.chunk;

import dev.sheaf.api.Value;
import dev.sheaf.value.Json;

/** What a module or a chunk is called at run time: a number or a string. */
public record Id(String text, boolean isNumber) implements Comparable<Id> {
  private static final int MAX_DIGITS = 15;

  public static Id of(long number) {
    return new Id(Long.toString(number), true);
  }

  public static Id of(String name) {
    return new Id(name, false);
  }

  /** The id that a number or a string from a script stands for. */
  public static Id of(Value value) {
    return value instanceof Value.Num number ? of((long) number.value()) : of(value.string(""));
  }

  /** The id as a JavaScript expression. */
  public String literal() {
    return isNumber ? text : Json.quote(text);
  }

  /** The id as a key in an object literal. */
  public String key() {
    if (text.equals("__proto__")) {
      return "[\"__proto__\"]";
    }
    return isNumber || looksLikeNumber() ? text : Json.quote(text);
  }

  public Value toValue() {
    return isNumber ? Value.of(Double.parseDouble(text)) : Value.of(text);
  }

  /** Numbers come first, in numeric order. */
  @Override
  public int compareTo(Id other) {
    if (isNumber != other.isNumber) {
      return isNumber ? -1 : 1;
    }
    if (isNumber && text.length() != other.text.length()) {
      return text.length() - other.text.length();
    }
    return text.compareTo(other.text);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Id id && isNumber == id.isNumber && text.equals(id.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }

  private boolean looksLikeNumber() {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return text.length() == 1
        || (!text.isEmpty() && text.length() < MAX_DIGITS && text.charAt(0) != '0');
  }
}
