package dev.sheaf.js.minify;

import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names of one module's variables, while {@link Renamer} chooses them. */
final class UnitNames {
  /** The index of a name that is not from the sequence of short ones. */
  static final int NOT_SHORT = -1;

  final Renamer.Unit unit;
  final ScopeMap scopes;
  final String[] names;

  /** For each symbol, the place of its name among the short names. */
  final int[] indexes;

  /** Names that cannot change: globals, and variables that {@code eval} or {@code with} can see. */
  final List<String> fixedNames = new ArrayList<>();

  /** The symbols that keep their names unless they clash. */
  private final BitSet readable = new BitSet();

  private final Symbols symbols;

  UnitNames(Renamer.Unit unit, @Nullable MinifyOptions options) {
    this.unit = unit;
    symbols = unit.program().symbols();
    scopes = new ScopeMap(unit.program(), options == null || !options.safari10());
    names = new String[symbols.size()];
    indexes = Ints.filled(names.length, NOT_SHORT);
    fixedNames.addAll(scopes.literalNames);
    for (int symbol = 0; symbol < names.length; symbol++) {
      names[symbol] = symbols.name(symbol);
      if (scopes.occurrences[symbol] == 0) {
        continue;
      }
      if (isFixed(symbol)) {
        fixedNames.add(names[symbol]);
      } else if (options == null || !options.mangle() || isKept(symbol, options)) {
        readable.set(symbol);
      }
    }
  }

  boolean isFixed(int symbol) {
    return symbols.isPinned(symbol)
        && (!symbols.isUnbound(symbol) || unit.sharedOf(symbol) == Symbols.NONE);
  }

  boolean isReadable(int symbol) {
    return readable.get(symbol);
  }

  void addReadableNames(Set<String> found) {
    for (int symbol = readable.nextSetBit(0);
        symbol >= 0;
        symbol = readable.nextSetBit(symbol + 1)) {
      found.add(names[symbol]);
    }
  }

  private boolean isKept(int symbol, MinifyOptions options) {
    if (!options.keepsNames()) {
      return false;
    }
    String name = symbols.name(symbol);
    SymbolKind kind = symbols.kind(symbol);
    boolean isSelf = kind == SymbolKind.SELF;
    boolean isFunction =
        isSelf || kind == SymbolKind.FUNCTION || scopes.namingFunctions.get(symbol);
    boolean isClass = isSelf || kind == SymbolKind.CLASS || scopes.namingClasses.get(symbol);
    return options.reserved().contains(name)
        || (isFunction && options.keptFunctionNames().contains(name))
        || (isClass && options.keptClassNames().contains(name));
  }

  /** Names each scope after those around it, avoiding only the outer names that it uses. */
  void nameInnerScopes(TopLevelNames top) {
    IntLists members = scopes.members();
    IntLists outerUses = scopes.outerUses();
    // Each table holds the last scope in which a name was taken, so neither needs clearing.
    int[] takenIndexes = new int[names.length + 1];
    Map<String, Integer> takenNames = new HashMap<>();
    for (int scope = ScopeMap.TOP + 1; scope < scopes.scopeCount(); scope++) {
      if (members.first(scope) == IntLists.END) {
        continue;
      }
      if (!readable.isEmpty()) {
        nameReadably(scope, members, outerUses, takenNames, top);
      }
      if (top.isShortening()) {
        nameShortly(scope, members, outerUses, takenIndexes, top);
      }
    }
  }

  private void nameShortly(
      int scope, IntLists members, IntLists outerUses, int[] taken, TopLevelNames top) {
    for (int at = outerUses.first(scope); at != IntLists.END; at = outerUses.next(at)) {
      int index = indexes[outerUses.value(at)];
      if (index != NOT_SHORT && index < taken.length) {
        taken[index] = scope;
      }
    }
    Ints waiting = new Ints();
    for (int at = members.first(scope); at != IntLists.END; at = members.next(at)) {
      int symbol = members.value(at);
      if (!isFixed(symbol) && !readable.get(symbol)) {
        waiting.add(symbol);
      }
    }
    int[] order = NameOrder.busiestFirst(waiting, scopes.occurrences, freeLetters(taken, scope));
    int index = 0;
    for (int symbol : order) {
      while (taken[index] == scope) {
        index++;
      }
      names[symbol] = top.shortName(index);
      indexes[symbol] = index++;
    }
  }

  private static int freeLetters(int[] taken, int scope) {
    int free = ShortNames.SINGLE_LETTERS;
    for (int index = Math.min(taken.length, free) - 1; index >= 0; index--) {
      free -= taken[index] == scope ? 1 : 0;
    }
    return free;
  }

  private void nameReadably(
      int scope,
      IntLists members,
      IntLists outerUses,
      Map<String, Integer> taken,
      TopLevelNames top) {
    Integer mark = scope;
    for (int at = outerUses.first(scope); at != IntLists.END; at = outerUses.next(at)) {
      taken.put(names[outerUses.value(at)], mark);
    }
    // The source's own names go first, so that only generated ones and real clashes change.
    Ints waiting = null;
    for (int at = members.first(scope); at != IntLists.END; at = members.next(at)) {
      int symbol = members.value(at);
      if (readable.get(symbol)
          && (symbols.isGenerated(symbol)
              || top.isReserved(names[symbol])
              || mark.equals(taken.put(names[symbol], mark)))) {
        waiting = waiting == null ? new Ints() : waiting;
        waiting.add(symbol);
      }
    }
    for (int i = 0; waiting != null && i < waiting.size(); i++) {
      int symbol = waiting.get(i);
      String name = names[symbol];
      for (int suffix = 1;
          top.isUnavailable(name) || mark.equals(taken.put(name, mark));
          suffix++) {
        name = names[symbol] + '$' + suffix;
      }
      names[symbol] = name;
    }
  }
}
