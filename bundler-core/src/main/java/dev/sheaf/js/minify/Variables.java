package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rules that replace a variable by its value wherever it is read: short literals, other names for a
 * variable, and values that are read once and can be evaluated at any time.
 */
final class Variables {
  /** What a use of a renamed variable takes, and what its declaration takes beside the value. */
  private static final int NAME_LENGTH = 2;

  private static final int DECLARATION_LENGTH = 4;

  private final Pass pass;
  private final Usage usage;

  /** For each symbol, what is written in its place. */
  private final @Nullable Expr[] replacements;

  /** The symbols whose one read takes over the value, so that the declaration goes. */
  private final BitSet moved = new BitSet();

  Variables(Pass pass) {
    this.pass = pass;
    this.usage = pass.usage;
    replacements = new Expr[usage.values.length];
    for (int symbol = 0; symbol < replacements.length; symbol++) {
      Expr value = usage.values[symbol];
      if (value instanceof Expr.Identifier other) {
        planAlias(symbol, other);
      } else if (value != null && Exprs.isLiteral(value)) {
        planLiteral(symbol, value);
      }
    }
    for (int symbol = 0; symbol < replacements.length; symbol++) {
      if (usage.values[symbol] instanceof Expr.FunctionExpr value) {
        planFunction(symbol, value.function());
      }
    }
  }

  private void planLiteral(int symbol, Expr literal) {
    if (!usage.isAssignedOnce(symbol)) {
      return;
    }
    usage.values[symbol] = literal;
    int length = Exprs.literalLength(literal);
    int saved = usage.isPrivate(symbol) ? length + DECLARATION_LENGTH : 0;
    if (usage.reads[symbol] * (length - NAME_LENGTH) <= saved) {
      replacements[symbol] = literal;
    }
  }

  private void planAlias(int symbol, Expr.Identifier other) {
    int original = other.symbol();
    if (original != Symbols.NONE
        && usage.isStable(symbol)
        && usage.isPrivate(symbol)
        && usage.isStable(original)) {
      replacements[symbol] = other;
      // The exact figures depend on other aliases. These keep rules off it until the next round.
      usage.reads[original] += 2;
      usage.flags[original] |= Usage.CAPTURED | Usage.REPEATED;
    }
  }

  /** Rewrites a read of a variable. */
  Expr read(Expr.Identifier name) {
    int symbol = name.symbol();
    if (symbol == Symbols.NONE) {
      return name;
    }
    if (usage.symbols.isUnbound(symbol)) {
      return numericGlobal(name);
    }
    Expr replacement = replacements[symbol];
    if (replacement == null) {
      return moved.get(symbol) ? movedFunction(symbol) : name;
    }
    usage.reads[symbol]--;
    if (replacement instanceof Expr.Identifier alias) {
      Expr.Identifier other = originalOf(symbol, alias);
      pass.noteProgress();
      usage.reads[other.symbol()]++;
      return read(new Expr.Identifier(name.pos(), other.name(), other.symbol()));
    }
    return moved.get(symbol) ? replacement : Literals.at(name.pos(), replacement);
  }

  /** Follows a chain of aliases to its end, and points all of them there. */
  private Expr.Identifier originalOf(int symbol, Expr.Identifier first) {
    Expr.Identifier original = first;
    while (replacements[original.symbol()] instanceof Expr.Identifier next) {
      original = next;
    }
    for (int at = symbol; replacements[at] instanceof Expr.Identifier next; at = next.symbol()) {
      replacements[at] = original;
    }
    return original;
  }

  private Expr numericGlobal(Expr.Identifier name) {
    boolean infinite = name.name().equals("Infinity");
    return (infinite || name.name().equals("NaN")) && !usage.symbols.hasWith()
        ? new Expr.Num(name.pos(), infinite ? Double.POSITIVE_INFINITY : Double.NaN)
        : name;
  }

  /** For a variable that always holds one literal or function, that value; otherwise the input. */
  Expr knownValue(Expr expr) {
    if (!(expr instanceof Expr.Identifier name)
        || name.symbol() == Symbols.NONE
        || !usage.isAssignedOnce(name.symbol())) {
      return expr;
    }
    Expr value = usage.values[name.symbol()];
    if (value == null) {
      return expr;
    }
    return switch (value.kind()) {
      case STR, NUM, BOOL, NULL, UNDEFINED, FUNCTION, ARROW, OBJECT, ARRAY -> value;
      default -> expr;
    };
  }

  /** Looks at a rewritten declarator, whose value may have become a literal or be free to move. */
  void declared(Stmt.Declarator declarator) {
    Expr value = declarator.init();
    if (value == null
        || !(declarator.target() instanceof Pattern.Binding name)
        || name.symbol() == Symbols.NONE
        || replacements[name.symbol()] != null) {
      return;
    }
    int symbol = name.symbol();
    if (Exprs.isLiteral(value)) {
      planLiteral(symbol, value);
    } else if (isReadOnceInPlace(symbol)
        && !(value instanceof Expr.Identifier)
        && pass.mayLoseName(value, name)
        && Motion.of(pass, value) == Motion.CONSTANT) {
      replacements[symbol] = value;
      moved.set(symbol);
    }
  }

  /** Whether its one read takes over its value, which therefore must not be duplicated. */
  boolean isMoved(int symbol) {
    return symbol != Symbols.NONE && moved.get(symbol);
  }

  private boolean isReadOnceInPlace(int symbol) {
    return usage.isReadOnce(symbol)
        && usage.isAssignedOnce(symbol)
        && !usage.has(symbol, Usage.REPEATED);
  }

  /** A function declaration that is read once becomes an expression there. */
  private void planFunction(int symbol, FunctionDef function) {
    if (usage.symbols.kind(symbol) == SymbolKind.FUNCTION
        && isReadOnceInPlace(symbol)
        && !pass.options.keptFunctionNames().contains(usage.symbols.name(symbol))
        && !Statements.hasDirective(function.body(), "use asm")) {
      moved.set(symbol);
    }
  }

  private Expr movedFunction(int symbol) {
    Expr.FunctionExpr value = (Expr.FunctionExpr) Objects.requireNonNull(usage.values[symbol]);
    pass.noteProgress();
    return pass.expr(new Expr.FunctionExpr(value.pos(), value.function().withName(null)));
  }

  /** Whether an assignment to this variable can go, in which case it is no longer counted. */
  boolean dropsWrite(Expr.Identifier name) {
    int symbol = name.symbol();
    if (!usage.isUnread(symbol) || !usage.isInitialized(symbol)) {
      return false;
    }
    SymbolKind kind = usage.symbols.kind(symbol);
    if (kind == SymbolKind.CONST || kind == SymbolKind.SELF || kind == SymbolKind.CLASS) {
      return false;
    }
    usage.writes[symbol]--;
    pass.noteProgress();
    return true;
  }
}
