package dev.sheaf.js.minify;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import java.util.LinkedHashSet;
import java.util.List;

/** All that {@link TopLevelNames} needs to know of one module, without its tree. */
public final class UnitOutline {
  /** The variable keeps its name. */
  static final int FIXED = 1;

  static final int GENERATED = 2;

  /** The module declares the variable, which keeps its name unless that clashes. */
  static final int READABLE = 4;

  final int symbolCount;

  /** The top-level symbols, in order. The next three are by the place in this array. */
  final int[] symbols;

  final List<String> names;
  final int[] occurrences;
  final int[] traits;

  /** The places of those that have a declaration, in the order of the text. */
  final int[] declared;

  /** Names that cannot change: globals, and variables that {@code eval} or {@code with} can see. */
  final List<String> fixedNames;

  /** The names, in any scope, that are kept although others are shortened. */
  final List<String> keptNames;

  UnitOutline(
      int symbolCount,
      int[] symbols,
      List<String> names,
      int[] occurrences,
      int[] traits,
      int[] declared,
      List<String> fixedNames,
      List<String> keptNames) {
    this.symbolCount = symbolCount;
    this.symbols = symbols;
    this.names = names;
    this.occurrences = occurrences;
    this.traits = traits;
    this.declared = declared;
    this.fixedNames = fixedNames;
    this.keptNames = keptNames;
  }

  /** The top-level symbols in order, which the caller must not change. */
  public int[] symbols() {
    return symbols;
  }

  boolean has(int place, int trait) {
    return (traits[place] & trait) != 0;
  }

  public void write(Encoder out) {
    out.number(symbolCount).numbers(symbols).texts(names).numbers(occurrences).numbers(traits);
    out.numbers(declared).texts(new LinkedHashSet<>(fixedNames)).texts(keptNames);
  }

  public static UnitOutline read(Decoder in) {
    return new UnitOutline(
        in.number(),
        in.numbers(),
        in.texts(),
        in.numbers(),
        in.numbers(),
        in.numbers(),
        in.texts(),
        in.texts());
  }
}
