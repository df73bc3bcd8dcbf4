package dev.sheaf.script.plain;

import dev.sheaf.js.ast.Pattern;
import java.util.ArrayList;
import java.util.List;

/** Declares the variables of parameters and destructuring patterns. */
final class Patterns {
  private Patterns() {}

  /**
   * Default values and computed keys are evaluated in {@code scope}; names go to {@code holder}.
   */
  static void bind(Interpreter run, Pattern pattern, Datum value, Scope scope, Scope holder) {
    switch (pattern.kind()) {
      case BINDING -> holder.declare(((Pattern.Binding) pattern).symbol(), value);
      case HOLE -> {}
      case DEFAULT -> {
        Pattern.Default fallback = (Pattern.Default) pattern;
        Datum given =
            value.isUndefined() ? run.expressions.valueOf(fallback.value(), scope) : value;
        bind(run, fallback.target(), given, scope, holder);
      }
      case ARRAY ->
          bindAll(run, ((Pattern.ArrayPattern) pattern).elements(), value.items(), scope, holder);
      case OBJECT -> bindFields(run, (Pattern.ObjectPattern) pattern, value, scope, holder);
      case TARGET, REST -> throw new NeedsEngine("a pattern that declares nothing");
    }
  }

  static void bindAll(
      Interpreter run, List<Pattern> patterns, List<Datum> values, Scope scope, Scope holder) {
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i) instanceof Pattern.Rest rest) {
        List<Datum> others = values.subList(Math.min(i, values.size()), values.size());
        bind(run, rest.target(), new Datum.Array(new ArrayList<>(others)), scope, holder);
      } else {
        bind(run, patterns.get(i), Datum.at(values, i), scope, holder);
      }
    }
  }

  private static void bindFields(
      Interpreter run, Pattern.ObjectPattern pattern, Datum value, Scope scope, Scope holder) {
    if (value.isNullish()) {
      throw new NeedsEngine("a property of nothing");
    }
    List<String> taken = new ArrayList<>();
    for (Pattern.Entry entry : pattern.entries()) {
      String key = run.expressions.keyOf(entry.key(), scope);
      taken.add(key);
      bind(run, entry.value(), Properties.read(run, value, key), scope, holder);
    }
    if (pattern.rest() != null) {
      Datum.Dict others = new Datum.Dict();
      others.fields().putAll(value.fields());
      others.fields().keySet().removeAll(taken);
      bind(run, pattern.rest(), others, scope, holder);
    }
  }
}
