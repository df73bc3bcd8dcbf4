package dev.sheaf.js.minify;

import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of one module's variables, while they are chosen. See {@link Renamer}. */
public final class UnitNames {
  /** The index of a name that is not from the sequence of short ones. */
  static final int NOT_SHORT = -1;

  private final Renamer.Unit unit;
  private final ScopeMap scopes;
  private final String[] names;

  /** For each symbol, the place of its name among the short names. */
  private final int[] indexes;

  /** The symbols that keep their names unless they clash. */
  private final BitSet readable = new BitSet();

  private final Symbols symbols;
  private final UnitOutline outline;

  /** For the {@link NameBasis}. */
  private final List<String> triedNames = new ArrayList<>();

  private int shortNameCount;

  public UnitNames(Renamer.Unit unit, @Nullable MinifyOptions options) {
    this.unit = unit;
    symbols = unit.program().symbols();
    scopes = new ScopeMap(unit.program(), options == null || !options.safari10());
    names = new String[symbols.size()];
    indexes = Ints.filled(names.length, NOT_SHORT);
    List<String> fixedNames = new ArrayList<>(scopes.literalNames);
    List<String> keptNames = new ArrayList<>();
    for (int symbol = 0; symbol < names.length; symbol++) {
      names[symbol] = symbols.name(symbol);
      if (scopes.occurrences[symbol] == 0) {
        continue;
      }
      if (isFixed(symbol)) {
        fixedNames.add(names[symbol]);
      } else if (options == null || !options.mangle()) {
        readable.set(symbol);
      } else if (isKept(symbol, options)) {
        readable.set(symbol);
        keptNames.add(names[symbol]);
      }
    }
    outline = outlineOf(topLevelSymbols(), fixedNames, keptNames);
  }

  public UnitOutline outline() {
    return outline;
  }

  /** All names by symbol, given the top-level ones, among which this is the unit {@code index}. */
  public String[] finish(TopLevelNames top, int index) {
    String[] topNames = top.namesOf(index);
    int[] topIndexes = top.indexesOf(index);
    for (int i = 0; i < topNames.length; i++) {
      names[outline.symbols[i]] = topNames[i];
      indexes[outline.symbols[i]] = topIndexes[i];
    }
    nameInnerScopes(top);
    return names;
  }

  /** What {@link #finish} went by. */
  public NameBasis basis(TopLevelNames top, int index) {
    return NameBasis.of(top, index, shortNameCount, triedNames);
  }

  private int[] topLevelSymbols() {
    int[] found = new int[names.length];
    int count = 0;
    for (int symbol = 0; symbol < names.length; symbol++) {
      boolean isOwn =
          scopes.occurrences[symbol] > 0
              && scopes.owner(symbol) == ScopeMap.TOP
              && !isFixed(symbol);
      if (isOwn || unit.sharedOf(symbol) != Symbols.NONE) {
        found[count++] = symbol;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private UnitOutline outlineOf(int[] top, List<String> fixedNames, List<String> keptNames) {
    List<String> topNames = new ArrayList<>(top.length);
    int[] occurrences = new int[top.length];
    int[] traits = new int[top.length];
    int[] places = Ints.filled(names.length, Symbols.NONE);
    for (int i = 0; i < top.length; i++) {
      int symbol = top[i];
      places[symbol] = i;
      topNames.add(names[symbol]);
      occurrences[i] = scopes.occurrences[symbol];
      traits[i] =
          (isFixed(symbol) ? UnitOutline.FIXED : 0)
              | (symbols.isGenerated(symbol) ? UnitOutline.GENERATED : 0)
              | (readable.get(symbol) && scopes.isDeclared(symbol) ? UnitOutline.READABLE : 0);
    }
    int[] declared = new int[scopes.declared.size()];
    int count = 0;
    for (int i = 0; i < declared.length; i++) {
      int place = places[scopes.declared.get(i)];
      if (place != Symbols.NONE) {
        declared[count++] = place;
      }
    }
    return new UnitOutline(
        names.length,
        top,
        topNames,
        occurrences,
        traits,
        Arrays.copyOf(declared, count),
        fixedNames,
        keptNames);
  }

  private boolean isFixed(int symbol) {
    return symbols.isPinned(symbol)
        && (!symbols.isUnbound(symbol) || unit.sharedOf(symbol) == Symbols.NONE);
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
  private void nameInnerScopes(TopLevelNames top) {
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
    shortNameCount = Math.max(shortNameCount, index);
  }

  private static int freeLetters(int[] taken, int scope) {
    int free = ShortNames.SINGLE_LETTERS;
    for (int index = Math.min(taken.length, free) - 1; index >= 0; index--) {
      free -= taken[index] == scope ? 1 : 0;
    }
    return free;
  }

  private boolean isUnavailable(String name, TopLevelNames top) {
    triedNames.add(name);
    return top.isUnavailable(name);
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
              || isKeywordOnceLowered(names[symbol])
              || mark.equals(taken.put(names[symbol], mark)))) {
        waiting = waiting == null ? new Ints() : waiting;
        waiting.add(symbol);
      }
    }
    if (waiting != null) {
      number(waiting, mark, taken, top);
    }
  }

  /**
   * Sloppy code may use these names, but not in the declarations and generators that it becomes.
   */
  private static boolean isKeywordOnceLowered(String name) {
    return name.equals("let") || name.equals("yield");
  }

  /** Gives each variable its name with the lowest suffix that is free in the scope. */
  private void number(
      Ints variables, Integer scope, Map<String, Integer> taken, TopLevelNames top) {
    Map<String, Integer> nextSuffixes = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      String wish = names[variables.get(i)];
      int suffix = nextSuffixes.getOrDefault(wish, 0);
      String name;
      do {
        name = suffix == 0 ? wish : wish + '$' + suffix;
        suffix++;
      } while (isUnavailable(name, top) || scope.equals(taken.put(name, scope)));
      nextSuffixes.put(wish, suffix);
      names[variables.get(i)] = name;
    }
  }
}
