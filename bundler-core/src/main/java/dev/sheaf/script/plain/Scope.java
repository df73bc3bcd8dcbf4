package dev.sheaf.script.plain;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables of one run of a block or function, by symbol. One is absent until declared. */
final class Scope {
  final ScriptFile file;
  private final @Nullable Scope parent;
  private final boolean isFunction;
  private final Map<Integer, Datum> variables = new HashMap<>();

  Scope(ScriptFile file) {
    this(file, null, true);
  }

  private Scope(ScriptFile file, @Nullable Scope parent, boolean isFunction) {
    this.file = file;
    this.parent = parent;
    this.isFunction = isFunction;
  }

  Scope forBlock() {
    return new Scope(file, this, false);
  }

  Scope forCall() {
    return new Scope(file, this, true);
  }

  /** Returns where a {@code var} lives. */
  Scope function() {
    return isFunction || parent == null ? this : parent.function();
  }

  boolean has(int symbol) {
    return variables.containsKey(symbol);
  }

  void declare(int symbol, Datum value) {
    variables.put(symbol, value);
  }

  Datum read(int symbol) {
    return holderOf(symbol).variables.getOrDefault(symbol, Datum.Primitive.UNDEFINED);
  }

  void write(int symbol, Datum value) {
    switch (file.program.symbols().kind(symbol)) {
      case VAR, LET, PARAMETER -> holderOf(symbol).variables.put(symbol, value);
      default -> throw new NeedsEngine("an assignment to '" + nameOf(symbol) + "'");
    }
  }

  private Scope holderOf(int symbol) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      if (scope.has(symbol)) {
        return scope;
      }
    }
    throw new NeedsEngine("'" + nameOf(symbol) + "'");
  }

  private String nameOf(int symbol) {
    return file.program.symbols().name(symbol);
  }
}
