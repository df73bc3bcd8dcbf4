package dev.sheaf.js.transform;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names in scope as a walk goes along. Each name points straight at its innermost declaration,
 * so finding one is a single look-up however deep the scopes are.
 */
final class Scopes {
  /** One name. */
  static final class Slot {
    @Nullable Declaration visible;
    int unbound = Symbols.NONE;
  }

  private static final String ARGUMENTS = "arguments";

  final Symbols.Builder symbols = Symbols.builder();
  private final Symbols table = symbols.view();
  private final Source source;
  private final boolean importsMayBeTypes;
  private final Map<String, Slot> slots = new HashMap<>(256);
  private final List<Declaration> open = new ArrayList<>();

  int current = Symbols.TOP_SCOPE;

  /** The scope that {@code var}s go to. */
  int varScope = Symbols.TOP_SCOPE;

  /** The scope of the nearest function that has {@code arguments}, and their symbol once used. */
  int argumentsScope = Symbols.NONE;

  int argumentsSymbol = Symbols.NONE;

  Scopes(Source source, @Nullable TypeScriptOptions typeScript) {
    this.source = source;
    this.importsMayBeTypes =
        typeScript != null && typeScript.unusedImports() != TypeScriptOptions.UnusedImports.KEEP;
  }

  void enter(boolean isFunction) {
    current = symbols.addScope(current, isFunction);
  }

  void leave() {
    for (int last = open.size() - 1; last >= 0 && open.get(last).scope == current; last--) {
      Declaration closed = open.remove(last);
      closed.slot.visible = closed.hidden;
    }
    current = table.parent(current);
  }

  Slot slot(String name) {
    Slot slot = slots.get(name);
    if (slot == null) {
      slot = new Slot();
      slots.put(name, slot);
    }
    return slot;
  }

  @Nullable Declaration find(String name) {
    return slot(name).visible;
  }

  /** The symbol that a name has here, which is an unbound one if nothing declares it. */
  int symbol(Slot slot, String name) {
    Declaration visible = slot.visible;
    if ((visible == null || visible.scope < argumentsScope)
        && argumentsScope != Symbols.NONE
        && name.equals(ARGUMENTS)) {
      if (argumentsSymbol == Symbols.NONE) {
        argumentsSymbol = symbols.add(name, SymbolKind.ARGUMENTS, argumentsScope);
      }
      return argumentsSymbol;
    }
    if (visible != null) {
      return visible.symbol;
    }
    if (slot.unbound == Symbols.NONE) {
      slot.unbound = symbols.add(name, SymbolKind.UNBOUND, Symbols.NONE);
    }
    return slot.unbound;
  }

  /** Declares a name in the current scope. A repeat shares the symbol, unless either is lexical. */
  Declaration declare(Pattern.Binding name, SymbolKind kind, boolean lexical) {
    Slot slot = slot(name.name());
    Declaration earlier = slot.visible;
    // In TypeScript the import may be a type, which leaves the name free for a value.
    if (earlier != null
        && earlier.scope == current
        && !(importsMayBeTypes && table.kind(earlier.symbol) == SymbolKind.IMPORT)) {
      if (lexical || earlier.lexical) {
        throw redeclared(name);
      }
      symbols.markReassigned(earlier.symbol);
      return earlier;
    }
    Declaration declaration = show(slot, symbols.add(name.name(), kind, current));
    declaration.lexical = lexical;
    if (name.name().equals(ARGUMENTS)) {
      symbols.pin(declaration.symbol);
    }
    return declaration;
  }

  /** Makes a name stand for a symbol until the current scope ends. */
  Declaration show(Slot slot, int symbol) {
    Declaration declaration = new Declaration(slot, current, symbol);
    slot.visible = declaration;
    open.add(declaration);
    return declaration;
  }

  /** Declares at the top level, from any depth, a name that the file does not spell. */
  Pattern.Binding declareGenerated(String name, SymbolKind kind) {
    Slot slot = slot(name);
    int symbol = symbols.add(name, kind, Symbols.TOP_SCOPE);
    slot.visible = new Declaration(slot, Symbols.TOP_SCOPE, symbol);
    return new Pattern.Binding(Expr.NO_POS, name, symbol);
  }

  /** Checks that a {@code var} in a block passes no other declaration on its way up. */
  void checkVarPath(Pattern.Binding name) {
    for (Declaration passed = find(name.name());
        passed != null && passed.scope > varScope;
        passed = passed.hidden) {
      if (passed.lexical || table.kind(passed.symbol) != SymbolKind.CATCH_PARAMETER) {
        throw redeclared(name);
      }
      // One spelling declares the outer variable and assigns to the parameter.
      symbols.markReassigned(passed.symbol);
      symbols.pin(passed.symbol);
      if (passed.hidden != null) {
        symbols.pin(passed.hidden.symbol);
      }
    }
  }

  BuildFailure redeclared(Pattern.Binding name) {
    return error(name.pos(), "'" + name.name() + "' has already been declared");
  }

  BuildFailure error(int pos, String message) {
    return new BuildFailure(Diagnostic.error(message).at(source.location(pos)));
  }

  /** The finished table, in which all that a direct {@code eval} can see keeps its name. */
  Symbols finish() {
    if (table.hasDirectEval(Symbols.TOP_SCOPE)) {
      for (int symbol = 0; symbol < table.size(); symbol++) {
        if (!table.isUnbound(symbol) && table.hasDirectEval(table.scope(symbol))) {
          symbols.pin(symbol);
          symbols.addUses(symbol, 1);
          markIfWritable(symbol);
        }
      }
    }
    return symbols.build();
  }

  private void markIfWritable(int symbol) {
    if (table.kind(symbol) != SymbolKind.CONST && table.kind(symbol) != SymbolKind.IMPORT) {
      symbols.markReassigned(symbol);
    }
  }
}
