package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import org.jspecify.annotations.Nullable;

/**
 * How a module uses its variables, as {@link UsageScan} found at the start of a round. Rules keep
 * the counts from ever being too low, and the next round makes them exact again.
 */
final class Usage {
  /** Code that the compressor cannot see may read it. */
  static final int ESCAPES = 1;

  /** Code that the compressor cannot see may change it. */
  static final int VOLATILE = 1 << 1;

  /** A function other than the one that declares it refers to it. */
  static final int CAPTURED = 1 << 2;

  /** Its declaration has always run by the time that anything refers to it. */
  static final int SETTLED = 1 << 3;

  /** It is assigned to, or declared more than once. */
  static final int REASSIGNED = 1 << 4;

  /** It is a {@code var} in a loop: one variable that is initialized again and again. */
  static final int REDECLARED_BY_LOOP = 1 << 5;

  /** Some reference may run several times for one run of the declaration. */
  static final int REPEATED = 1 << 6;

  /** The tree has a declaration for it. */
  static final int DECLARED = 1 << 7;

  /** It is declared in strict code. */
  static final int STRICT = 1 << 8;

  /** Nothing that can run referred to it when the round began, so its code was not counted. */
  static final int DEAD = 1 << 9;

  final Symbols symbols;
  final int[] reads;
  final int[] writes;
  final int[] declarations;
  final int[] flags;

  /** What a plain declaration gives it; for a function declaration, that function. */
  final @Nullable Expr[] values;

  Usage(Symbols symbols) {
    this.symbols = symbols;
    reads = new int[symbols.size()];
    writes = new int[reads.length];
    declarations = new int[reads.length];
    flags = new int[reads.length];
    values = new Expr[reads.length];
  }

  /** Whether it has any of the flags. */
  boolean has(int symbol, int anyOf) {
    return (flags[symbol] & anyOf) != 0;
  }

  /** Whether every read gives the value of its declaration's latest run. */
  boolean isAssignedOnce(int symbol) {
    return (flags[symbol] & (SETTLED | REASSIGNED | VOLATILE)) == SETTLED;
  }

  /** Whether every read gives the same value, whenever it happens. */
  boolean isStable(int symbol) {
    return isAssignedOnce(symbol) && !has(symbol, REDECLARED_BY_LOOP);
  }

  /** Whether reading it cannot throw. */
  boolean isInitialized(int symbol) {
    if (has(symbol, SETTLED) || !has(symbol, DECLARED)) {
      return true;
    }
    SymbolKind kind = symbols.kind(symbol);
    return kind == SymbolKind.VAR || kind == SymbolKind.FUNCTION;
  }

  /** Whether only this tree's identifiers can observe it. */
  boolean isPrivate(int symbol) {
    return symbol != Symbols.NONE && (flags[symbol] & (DECLARED | ESCAPES | VOLATILE)) == DECLARED;
  }

  boolean isUnread(int symbol) {
    return isPrivate(symbol) && reads[symbol] == 0;
  }

  boolean isUnused(int symbol) {
    return isUnread(symbol) && writes[symbol] == 0;
  }

  boolean isDead(Pattern.@Nullable Binding name) {
    return name != null && name.symbol() != Symbols.NONE && has(name.symbol(), DEAD);
  }

  /** Whether one identifier, in the declaring function, is all that refers to it. */
  boolean isReadOnce(int symbol) {
    return isPrivate(symbol) && reads[symbol] == 1 && !has(symbol, REASSIGNED | CAPTURED);
  }
}
