package dev.sheaf.script.plain;

import dev.sheaf.api.Value;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The language's own globals. */
final class GlobalFunctions {
  private static final Set<String> NAMES =
      Set.of(
          "Array",
          "Array.isArray",
          "Boolean",
          "JSON",
          "JSON.parse",
          "JSON.stringify",
          "Number",
          "Object",
          "Object.assign",
          "Object.entries",
          "Object.fromEntries",
          "Object.keys",
          "Object.values",
          "String",
          "process");

  private GlobalFunctions() {}

  static boolean has(String name) {
    return NAMES.contains(name);
  }

  static Datum named(String name) {
    if (name.equals("Infinity")) {
      return Datum.of(Double.POSITIVE_INFINITY);
    }
    if (!has(name)) {
      throw new NeedsEngine("'" + name + "'");
    }
    return new Datum.Provided(name);
  }

  static Datum call(Interpreter run, String name, List<Datum> arguments) {
    Datum first = Datum.at(arguments, 0);
    return switch (name) {
      case "Array.isArray" -> Datum.of(first instanceof Datum.Array);
      case "Boolean" -> Datum.of(first.isTruthy());
      case "Number" -> toNumber(first);
      case "String" -> Datum.of(arguments.isEmpty() ? "" : first.text());
      case "JSON.parse" ->
          Conversions.fromValue(Json.parse(Source.of("JSON", jsonText(arguments))));
      case "JSON.stringify" -> stringify(arguments);
      case "Object.assign" -> assign(run, arguments);
      case "Object.keys" -> Datum.ofStrings(first.fields().keySet());
      case "Object.values" -> new Datum.Array(new ArrayList<>(first.fields().values()));
      case "Object.entries" -> entries(first);
      case "Object.fromEntries" -> fromEntries(first);
      default -> throw new NeedsEngine("a call of '" + name + "'");
    };
  }

  static Datum toNumber(Datum given) {
    if (given.isString() && Datum.indexOf(given.string()) >= 0) {
      return Datum.of(Datum.indexOf(given.string()));
    }
    return Datum.of(given.number());
  }

  private static String jsonText(List<Datum> arguments) {
    if (arguments.size() != 1 || arguments.get(0).string().startsWith("\uFEFF")) {
      throw new NeedsEngine("an unusual call of 'JSON.parse'");
    }
    return arguments.get(0).string();
  }

  private static Datum stringify(List<Datum> arguments) {
    if (arguments.size() != 1) {
      throw new NeedsEngine("'JSON.stringify' with more arguments");
    }
    if (arguments.get(0).isUndefined()) {
      return Datum.Primitive.UNDEFINED;
    }
    Value value = Conversions.toValue(arguments.get(0));
    String text = Json.stringify(value);
    if (text.contains("\\u202")) { // Ours escapes the two line separators.
      throw new NeedsEngine("a line separator in JSON");
    }
    return Datum.of(text);
  }

  private static Datum assign(Interpreter run, List<Datum> arguments) {
    if (!(Datum.at(arguments, 0) instanceof Datum.Dict target)) {
      throw new NeedsEngine("'Object.assign' to something other than an object");
    }
    for (Datum source : arguments.subList(1, arguments.size())) {
      Datum.Dict own = new Datum.Dict();
      Properties.copy(source, own);
      for (Map.Entry<String, Datum> field : own.fields().entrySet()) {
        Properties.write(run, target, field.getKey(), field.getValue());
      }
    }
    return target;
  }

  private static Datum entries(Datum object) {
    List<Datum> entries = new ArrayList<>();
    for (Map.Entry<String, Datum> field : object.fields().entrySet()) {
      entries.add(
          new Datum.Array(new ArrayList<>(List.of(Datum.of(field.getKey()), field.getValue()))));
    }
    return new Datum.Array(entries);
  }

  private static Datum fromEntries(Datum entries) {
    Datum.Dict object = new Datum.Dict();
    for (Datum entry : entries.items()) {
      object.put(Datum.at(entry.items(), 0).text(), Datum.at(entry.items(), 1));
    }
    return object;
  }
}
