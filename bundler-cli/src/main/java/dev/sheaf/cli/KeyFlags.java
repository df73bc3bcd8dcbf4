package dev.sheaf.cli;

import dev.sheaf.api.Value;
import dev.sheaf.config.ConfigEdits;
import dev.sheaf.config.Schema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The flag that each plain config key has: {@code --output-public-path} for {@code
 * output.publicPath}.
 */
final class KeyFlags {
  /** Keys whose flag replaces the config's list. For other lists it adds an item. */
  private static final Set<String> REPLACED_LISTS = Set.of("target", "devtool");

  private static final int DEEPEST_LISTED = 3;

  /** A config key, and the forms that its value may take. */
  record Key(List<String> path, List<Schema.Shape> shapes, List<Schema.Shape> itemShapes) {
    boolean allows(String basic) {
      return Schema.allows(shapes, basic);
    }

    /** Whether the flag means something with no value after it. */
    boolean isSwitch() {
      return allows("boolean") || allows("true");
    }

    /** Whether a value may follow the flag. */
    boolean takesValue() {
      for (Schema.Shape shape : shapes) {
        if (shape instanceof Schema.Word) {
          return true;
        }
      }
      return !itemShapes.isEmpty() || takesNumber(shapes) || allows("regex") || takesText(shapes);
    }
  }

  private final Schema schema = new Schema();

  /** Returns the key that a flag's name, without dashes, stands for. */
  @Nullable Key find(String word) {
    return find(word, Schema.ROOT, List.of());
  }

  private @Nullable Key find(String word, List<String> type, List<String> parents) {
    for (Map.Entry<String, List<String>> field : fields(type).entrySet()) {
      String name = dashed(field.getKey());
      Key key = null;
      if (word.equals(name)) {
        key = key(with(parents, field.getKey()), field.getValue());
      } else if (word.startsWith(name + "-")) {
        key =
            find(
                word.substring(name.length() + 1), field.getValue(), with(parents, field.getKey()));
      }
      if (key != null) {
        return key;
      }
    }
    return null;
  }

  /** Returns the name of every such flag, without dashes. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    addWords("", Schema.ROOT, 1, words);
    return words;
  }

  private void addWords(String prefix, List<String> type, int depth, List<String> words) {
    for (Map.Entry<String, List<String>> field : fields(type).entrySet()) {
      String word = prefix + dashed(field.getKey());
      if (key(List.of(), field.getValue()) != null) {
        words.add(word);
      }
      if (depth < DEEPEST_LISTED) {
        addWords(word + "-", field.getValue(), depth + 1, words);
      }
    }
  }

  private Map<String, List<String>> fields(List<String> type) {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    for (Schema.Shape shape : schema.shapes(type)) {
      if (shape instanceof Schema.Fields object) {
        fields.putAll(object.types());
      }
    }
    fields.remove("*");
    return fields;
  }

  private @Nullable Key key(List<String> path, List<String> type) {
    List<Schema.Shape> shapes = schema.shapes(type);
    List<Schema.Shape> itemShapes = List.of();
    for (Schema.Shape shape : shapes) {
      if (shape instanceof Schema.ListOf list) {
        List<Schema.Shape> items = schema.shapes(list.itemType());
        itemShapes = takesText(items) || Schema.allows(items, "regex") ? items : itemShapes;
      }
    }
    Key key = new Key(path, shapes, itemShapes);
    return key.isSwitch() || key.allows("false") || key.takesValue() ? key : null;
  }

  /** Returns the edit for a flag with a value. */
  static ConfigEdits.Edit edit(Key key, String text, Path directory) {
    boolean append = !key.itemShapes().isEmpty() && !REPLACED_LISTS.contains(key.path().get(0));
    Value value = parse(text, append ? key.itemShapes() : key.shapes(), directory);
    return new ConfigEdits.Edit(
        key.path(), value, append ? ConfigEdits.How.APPEND : ConfigEdits.How.SET);
  }

  /** Text that fits no form stays a string, so that validation can say what was expected. */
  private static Value parse(String text, List<Schema.Shape> shapes, Path directory) {
    boolean flag = Schema.allows(shapes, "boolean") || Schema.allows(shapes, text);
    if (flag && (text.equals("true") || text.equals("false"))) {
      return Value.of(text.equals("true"));
    }
    if (takesNumber(shapes) && text.matches("-?\\d+(\\.\\d+)?|Infinity")) {
      return Value.of(Double.parseDouble(text));
    }
    if (Schema.allows(shapes, "regex") && text.matches("/.+/[gimsuy]*")) {
      return new Value.Regex(
          text.substring(1, text.lastIndexOf('/')), text.substring(text.lastIndexOf('/') + 1));
    }
    return Value.of(
        Schema.allows(shapes, "path") ? directory.resolve(text).normalize().toString() : text);
  }

  private static boolean takesNumber(List<Schema.Shape> shapes) {
    return Schema.allows(shapes, "number") || Schema.allows(shapes, "count");
  }

  private static boolean takesText(List<Schema.Shape> shapes) {
    for (String name : List.of("string", "text", "path", "relative")) {
      if (Schema.allows(shapes, name)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> with(List<String> parents, String key) {
    List<String> path = new ArrayList<>(parents);
    path.add(key);
    return path;
  }

  static String dashed(String key) {
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < key.length(); i++) {
      char c = key.charAt(i);
      if (Character.isUpperCase(c)) {
        word.append('-').append(Character.toLowerCase(c));
      } else if (c != '_') {
        word.append(c == '/' ? '-' : c);
      }
    }
    return word.toString();
  }

  static String camelCase(String word) {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < word.length(); i++) {
      boolean afterDash = i > 0 && word.charAt(i - 1) == '-';
      if (word.charAt(i) != '-') {
        key.append(afterDash ? Character.toUpperCase(word.charAt(i)) : word.charAt(i));
      }
    }
    return key.toString();
  }
}
