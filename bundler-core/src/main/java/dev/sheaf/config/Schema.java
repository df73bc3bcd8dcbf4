package dev.sheaf.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The shape of a configuration, from {@code schema.txt}. A definition is parsed on first use. */
public final class Schema {
  /** One form that a value may take. */
  public sealed interface Shape {}

  /** A basic type, such as {@code string} or {@code path}. */
  public record Basic(String name) implements Shape {}

  /** Whether one of the forms is the basic type of that name. */
  public static boolean allows(List<Shape> shapes, String name) {
    for (Shape shape : shapes) {
      if (shape instanceof Basic basic && basic.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** One exact string. */
  public record Word(String text) implements Shape {}

  /** An array. */
  public record ListOf(List<String> itemType) implements Shape {}

  /**
   * An object. The key {@code *} stands for every key that is not listed.
   *
   * @param unsupported keys that webpack has and Sheaf lacks
   */
  public record Fields(Map<String, List<String>> types, Set<String> unsupported) implements Shape {}

  /** The type of a whole configuration. A type is the list of its alternatives' texts. */
  public static final List<String> ROOT = List.of("Config");

  private final String text = Resources.text("schema.txt");
  private final Map<String, List<Shape>> parsed = new HashMap<>();

  /** Returns every form of a type, with the names of definitions looked up. */
  public List<Shape> shapes(List<String> type) {
    List<Shape> shapes = new ArrayList<>();
    for (String alternative : type) {
      List<Shape> known = parsed.get(alternative);
      if (known == null) {
        known = parse(alternative);
        parsed.put(alternative, known);
      }
      shapes.addAll(known);
    }
    return shapes;
  }

  /** Returns the type that a name stands for. */
  public List<String> definition(String name) {
    String head = "\n" + name + " = ";
    int start = text.indexOf(head) + head.length();
    int end = text.indexOf('\n', start);
    while (text.startsWith("\n ", end)) {
      end = text.indexOf('\n', end + 1);
    }
    return split(text.substring(start, end), '|');
  }

  private List<Shape> parse(String alternative) {
    char first = alternative.charAt(0);
    if (Character.isUpperCase(first)) {
      return shapes(definition(alternative));
    }
    String inside = alternative.substring(1, alternative.length() - 1);
    return List.of(
        switch (first) {
          case '\'' -> new Word(inside);
          case '[' -> new ListOf(split(inside, '|'));
          case '{' -> fields(inside);
          default -> new Basic(alternative);
        });
  }

  private static Fields fields(String inside) {
    Map<String, List<String>> types = new LinkedHashMap<>();
    Set<String> unsupported = new LinkedHashSet<>();
    for (String field : split(inside, ',')) {
      int colon = field.indexOf(':');
      if (field.charAt(colon - 1) == '!') {
        unsupported.add(field.substring(0, colon - 1));
      } else {
        types.put(field.substring(0, colon), split(field.substring(colon + 1), '|'));
      }
    }
    return new Fields(types, unsupported);
  }

  /** Splits at the separators that are outside all brackets. */
  private static List<String> split(String list, char separator) {
    List<String> parts = new ArrayList<>();
    char[] chars = list.toCharArray();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c == '[' || c == '{') {
        depth++;
      } else if (c == ']' || c == '}') {
        depth--;
      } else if (c == separator && depth == 0) {
        parts.add(list.substring(start, i).trim());
        start = i + 1;
      }
    }
    parts.add(list.substring(start).trim());
    return parts;
  }
}
