package dev.sheaf.script.plain;

import java.util.ArrayList;
import java.util.List;

/** The methods of arrays. */
final class ArrayMethods {
  private ArrayMethods() {}

  static Datum call(Interpreter run, Datum.Array array, String name, List<Datum> arguments) {
    List<Datum> items = array.items();
    return switch (name) {
      case "push", "unshift" -> {
        items.addAll(name.equals("push") ? items.size() : 0, arguments);
        yield Datum.of(items.size());
      }
      case "concat" -> flattened(items, arguments);
      case "flat" -> flattened(List.of(), withoutArguments(items, arguments));
      case "slice" -> {
        Range range = Range.of(arguments, items.size());
        yield new Datum.Array(new ArrayList<>(items.subList(range.start(), range.end())));
      }
      case "join" -> join(run, items, Datum.at(arguments, 0));
      case "indexOf" -> Datum.of(indexOf(items, arguments));
      case "includes" -> Datum.of(indexOf(items, arguments) >= 0);
      case "map", "flatMap", "forEach", "filter" ->
          collect(run, array, name, Datum.at(arguments, 0));
      case "find", "some", "every" -> search(run, array, name, Datum.at(arguments, 0));
      case "reduce" -> reduce(run, array, arguments);
      default -> throw new NeedsEngine("the array method '" + name + "'");
    };
  }

  /** The part of an array or string that the arguments of {@code slice} mean. */
  record Range(int start, int end) {
    static Range of(List<Datum> arguments, int length) {
      int start = position(Datum.at(arguments, 0), 0, length);
      return new Range(start, Math.max(start, position(Datum.at(arguments, 1), length, length)));
    }

    private static int position(Datum given, int fallback, int length) {
      int position = given.isUndefined() ? fallback : (int) given.number();
      return position < 0 ? Math.max(0, length + position) : Math.min(position, length);
    }
  }

  private static List<Datum> withoutArguments(List<Datum> items, List<Datum> arguments) {
    if (!arguments.isEmpty()) {
      throw new NeedsEngine("a depth for 'flat'");
    }
    return items;
  }

  private static Datum flattened(List<Datum> first, List<Datum> parts) {
    List<Datum> all = new ArrayList<>(first);
    for (Datum part : parts) {
      all.addAll(part instanceof Datum.Array inner ? inner.items() : List.of(part));
    }
    return new Datum.Array(all);
  }

  private static Datum join(Interpreter run, List<Datum> items, Datum separator) {
    String between = separator.isUndefined() ? "," : separator.string();
    List<String> texts = new ArrayList<>();
    for (Datum item : items) {
      String text = item.isNullish() ? "" : item.text();
      run.spend((text.length() + between.length()) / 256);
      texts.add(text);
    }
    return Datum.of(String.join(between, texts));
  }

  private static int indexOf(List<Datum> items, List<Datum> arguments) {
    if (arguments.size() != 1 || arguments.get(0).text().equals("NaN")) {
      throw new NeedsEngine("an unusual search of an array");
    }
    for (int i = 0; i < items.size(); i++) {
      if (Operators.same(items.get(i), arguments.get(0))) {
        return i;
      }
    }
    return -1;
  }

  private static Datum collect(Interpreter run, Datum.Array array, String name, Datum callback) {
    List<Datum> results = new ArrayList<>();
    // No method that we have shortens an array, and what is added meanwhile is not visited.
    for (int i = 0, length = array.items().size(); i < length; i++) {
      Datum item = array.items().get(i);
      Datum result = run.call(callback, List.of(item, Datum.of(i), array));
      if (name.equals("flatMap") && result instanceof Datum.Array inner) {
        results.addAll(inner.items());
      } else if (!name.equals("filter")) {
        results.add(result);
      } else if (result.isTruthy()) {
        results.add(item);
      }
    }
    return name.equals("forEach") ? Datum.Primitive.UNDEFINED : new Datum.Array(results);
  }

  private static Datum search(Interpreter run, Datum.Array array, String name, Datum callback) {
    boolean wanted = !name.equals("every");
    for (int i = 0, length = array.items().size(); i < length; i++) {
      Datum item = array.items().get(i);
      if (run.call(callback, List.of(item, Datum.of(i), array)).isTruthy() == wanted) {
        return name.equals("find") ? item : Datum.of(wanted);
      }
    }
    return name.equals("find") ? Datum.Primitive.UNDEFINED : Datum.of(!wanted);
  }

  private static Datum reduce(Interpreter run, Datum.Array array, List<Datum> arguments) {
    if (arguments.size() != 2) {
      throw new NeedsEngine("'reduce' without a first value");
    }
    Datum result = arguments.get(1);
    for (int i = 0, length = array.items().size(); i < length; i++) {
      result =
          run.call(arguments.get(0), List.of(result, array.items().get(i), Datum.of(i), array));
    }
    return result;
  }
}
