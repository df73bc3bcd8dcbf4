package dev.sheaf.config;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks a configuration against the {@link Schema}, and says what is wrong in the user's terms.
 */
final class Validator {
  private record Problem(String key, String message, @Nullable String hint) {}

  private final Schema schema = new Schema();

  private final boolean allowsUnknownKeys;

  private Validator(boolean allowsUnknownKeys) {
    this.allowsUnknownKeys = allowsUnknownKeys;
  }

  static void check(Value config, Mistakes mistakes) {
    new Validator(false).report(config, mistakes);
  }

  static void checkKnownKeys(Value config, Mistakes mistakes) {
    new Validator(true).report(config, mistakes);
  }

  private void report(Value config, Mistakes mistakes) {
    List<Problem> problems = new ArrayList<>();
    check(config, Schema.ROOT, "", problems);
    for (Problem problem : problems) {
      mistakes.add(problem.key(), problem.message(), problem.hint());
    }
  }

  /** Of several forms that an array or object could take, reports the one that it is nearest to. */
  private void check(Value value, List<String> type, String key, List<Problem> problems) {
    List<Schema.Shape> shapes = schema.shapes(type);
    List<Problem> nearest = null;
    for (Schema.Shape shape : shapes) {
      List<Problem> found = new ArrayList<>();
      if (shape instanceof Schema.ListOf list && value instanceof Value.Array) {
        for (int i = 0; i < value.items().size(); i++) {
          check(value.items().get(i), list.itemType(), key + "[" + i + "]", found);
        }
      } else if (shape instanceof Schema.Fields fields
          && (value instanceof Value.Dict || value instanceof Value.Handle)) {
        checkFields(value, fields, key, found);
      } else if (!isInstance(value, shape)) {
        continue;
      }
      if (found.isEmpty()) {
        return;
      }
      nearest = nearest == null || found.size() < nearest.size() ? found : nearest;
    }
    problems.addAll(nearest != null ? nearest : List.of(wrongValue(value, shapes, key)));
  }

  private void checkFields(
      Value object, Schema.Fields fields, String parent, List<Problem> problems) {
    for (Map.Entry<String, Value> entry : object.entries().entrySet()) {
      String name = entry.getKey();
      Value value = entry.getValue();
      String key = parent.isEmpty() ? name : parent + "." + name;
      List<String> type = fields.types().getOrDefault(name, fields.types().get("*"));
      if (value == Value.UNDEFINED) {
        continue;
      }
      if (fields.unsupported().contains(name)) {
        if (value.isTruthy() && !value.equals(Value.of("auto"))) {
          problems.add(new Problem(key, "Sheaf does not support the option '" + key + "'", null));
        }
      } else if (type != null) {
        check(value, type, key, problems);
      } else if (!allowsUnknownKeys) {
        problems.add(
            new Problem(key, "Unknown option '" + key + "'", hintForUnknown(name, fields)));
      }
    }
  }

  private @Nullable String hintForUnknown(String name, Schema.Fields fields) {
    String similar = Suggestions.didYouMean(name, fields.types().keySet());
    if (similar != null) {
      return similar;
    }
    Schema.Fields root = (Schema.Fields) schema.shapes(Schema.ROOT).get(0);
    if (root.types().containsKey(name)) {
      return "'" + name + "' belongs at the top level.";
    }
    for (String section : List.of("output", "module", "resolve", "optimization")) {
      for (Schema.Shape shape : schema.shapes(root.types().getOrDefault(section, List.of()))) {
        if (shape instanceof Schema.Fields other && other.types().containsKey(name)) {
          return "Did you mean '" + section + "." + name + "'?";
        }
      }
    }
    return null;
  }

  private static boolean isInstance(Value value, Schema.Shape shape) {
    String string = value.stringOrNull();
    if (shape instanceof Schema.Word word) {
      return word.text().equals(string);
    }
    if (!(shape instanceof Schema.Basic basic)) {
      return false;
    }
    return switch (basic.name()) {
      case "string" -> string != null;
      case "text" -> string != null && !string.isEmpty();
      case "path" -> string != null && isAbsolute(string) && string.indexOf('\0') < 0;
      case "relative" -> string != null && !string.isEmpty() && !isAbsolute(string);
      case "boolean" -> value instanceof Value.Bool;
      case "true" -> value.equals(Value.TRUE);
      case "false" -> value.isFalse();
      case "null" -> value == Value.NULL;
      case "falsy" -> !value.isTruthy();
      case "number" -> value.number(Double.NaN) <= Double.POSITIVE_INFINITY;
      case "count" -> value.number(0) >= 1;
      case "regex" -> value instanceof Value.Regex;
      case "function" -> value instanceof Value.Function;
      case "any" -> true;
      default -> throw new IllegalStateException("The schema has no type " + basic.name());
    };
  }

  static boolean isAbsolute(String path) {
    return path.startsWith("/")
        || path.startsWith("\\\\")
        || path.startsWith(":\\", 1)
        || path.startsWith(":/", 1);
  }

  private static Problem wrongValue(Value value, List<Schema.Shape> shapes, String key) {
    Set<String> forms = new LinkedHashSet<>();
    List<String> words = new ArrayList<>();
    for (Schema.Shape shape : shapes) {
      forms.add(describe(shape));
      if (shape instanceof Schema.Word word) {
        words.add(word.text());
      }
    }
    forms.remove("");
    List<String> listed = new ArrayList<>(forms);
    String last = listed.remove(listed.size() - 1);
    String expected = listed.isEmpty() ? last : String.join(", ", listed) + " or " + last;
    String hint = null;
    if (value instanceof Value.Str string && !string.value().isEmpty()) {
      if (Schema.allows(shapes, "path")) {
        hint = "Write path.resolve(__dirname, " + Json.quote(string.value()) + ").";
      } else if (Schema.allows(shapes, "relative")) {
        hint = "Put the folder in 'output.path'.";
      } else {
        hint = Suggestions.didYouMean(string.value(), words);
      }
    }
    return new Problem(key, "'" + key + "' must be " + expected + ", not " + describe(value), hint);
  }

  private static String describe(Schema.Shape shape) {
    if (shape instanceof Schema.Word word) {
      return Json.quote(word.text());
    }
    if (!(shape instanceof Schema.Basic basic)) {
      return shape instanceof Schema.ListOf ? "an array" : "an object";
    }
    return switch (basic.name()) {
      case "text" -> "a non-empty string";
      case "path" -> "an absolute path";
      case "relative" -> "a relative path";
      case "regex" -> "a regular expression";
      case "count" -> "a number of at least 1";
      case "falsy" -> "";
      case "true", "false", "null" -> basic.name();
      default -> "a " + basic.name();
    };
  }

  static String describe(Value value) {
    if (value instanceof Value.Array) {
      return "an array";
    }
    if (value instanceof Value.Function) {
      return "a function";
    }
    if (value instanceof Value.Regex) {
      return "a regular expression";
    }
    if (value instanceof Value.Dict
        || value instanceof Value.Handle
        || value instanceof Value.Bytes) {
      return "an object";
    }
    return value == Value.UNDEFINED ? "undefined" : Json.stringify(value);
  }
}
