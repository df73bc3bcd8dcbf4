package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names the top-level variables of all modules in a scope. They are numbered with the shared ones
 * first, followed by each module's own.
 */
public final class TopLevelNames {
  /**
   * How many of the first names are left to inner scopes. Similar functions then read the same
   * whichever top-level variables they use, which is worth a tenth of a chunk of components in
   * gzip.
   */
  private static final int INNER = 12;

  private final int sharedCount;
  private final Set<String> reserved;

  /** Names that no variable may be given. */
  private final Set<String> fixed;

  private final List<String> names = new ArrayList<>();
  private final Ints uses = new Ints();
  private final BitSet fixedVariables = new BitSet();
  private final BitSet readableVariables = new BitSet();
  private final BitSet generatedVariables = new BitSet();
  private final int[] indexes;
  private final @Nullable ShortNames shortNames;

  /** For each unit, the variables of the symbols in its outline. */
  private final int[][] variables;

  /**
   * See {@link Renamer#rename}.
   *
   * @param mapped for each unit, its {@link Renamer.Unit#shared}
   */
  public TopLevelNames(
      UnitOutline[] units,
      int[][] mapped,
      List<Renamer.Shared> shared,
      Set<String> reserved,
      @Nullable MinifyOptions options) {
    this.reserved = reserved;
    sharedCount = shared.size();
    fixed = new HashSet<>(reserved);
    for (Renamer.Shared variable : shared) {
      int number = add(variable.name());
      if (variable.fixed()) {
        fixedVariables.set(number);
        fixed.add(variable.name());
      }
    }
    Ints order = new Ints();
    variables = new int[units.length][];
    for (int i = 0; i < units.length; i++) {
      variables[i] = number(units[i], mapped[i], order);
      fixed.addAll(units[i].fixedNames);
    }
    indexes = Ints.filled(names.size(), UnitNames.NOT_SHORT);
    if (options != null && options.mangle()) {
      nameReadably();
      shortNames = nameShortly(units, order, options);
    } else {
      readableVariables.set(0, names.size());
      nameReadably();
      shortNames = null;
    }
  }

  boolean isShortening() {
    return shortNames != null;
  }

  String shortName(int index) {
    return Objects.requireNonNull(shortNames).get(index);
  }

  /** Whether the code around the modules needs this name. */
  boolean isReserved(String name) {
    return reserved.contains(name);
  }

  /** Whether a made-up name has to be another. */
  boolean isUnavailable(String name) {
    return fixed.contains(name) || ShortNames.isKeyword(name);
  }

  public String[] sharedNames() {
    return names.subList(0, sharedCount).toArray(new String[0]);
  }

  /** For each shared variable, how often the trees mention it. */
  public int[] sharedUses() {
    int[] counts = new int[sharedCount];
    for (int i = 0; i < sharedCount; i++) {
      counts[i] = uses.get(i);
    }
    return counts;
  }

  private int add(String name) {
    names.add(name);
    return uses.add(0);
  }

  /** Gives each top-level symbol its variable, and adds the declared ones to {@code order}. */
  private int[] number(UnitOutline unit, int[] shared, Ints order) {
    int[] numbers = new int[unit.symbols.length];
    for (int i = 0; i < numbers.length; i++) {
      int variable = unit.symbols[i] < shared.length ? shared[unit.symbols[i]] : Symbols.NONE;
      if (variable == Symbols.NONE) {
        variable = add(unit.names.get(i));
        generatedVariables.set(variable, unit.has(i, UnitOutline.GENERATED));
      }
      numbers[i] = variable;
      uses.set(variable, uses.get(variable) + unit.occurrences[i]);
      if (unit.has(i, UnitOutline.FIXED)) {
        names.set(variable, unit.names.get(i));
        fixedVariables.set(variable);
        fixed.add(unit.names.get(i));
      } else if (unit.has(i, UnitOutline.READABLE)) {
        readableVariables.set(variable);
      }
    }
    for (int place : unit.declared) {
      order.add(numbers[place]);
    }
    return numbers;
  }

  private void nameReadably() {
    readableVariables.andNot(fixedVariables);
    Map<String, Integer> lastSuffixes = new HashMap<>();
    BitSet waiting = new BitSet();
    // The source's own names go first, so that only generated ones and real clashes change.
    for (int i = readableVariables.nextSetBit(0); i >= 0; i = readableVariables.nextSetBit(i + 1)) {
      if (generatedVariables.get(i) || !claim(names.get(i), lastSuffixes)) {
        waiting.set(i);
      }
    }
    for (int i = waiting.nextSetBit(0); i >= 0; i = waiting.nextSetBit(i + 1)) {
      String wish = names.get(i);
      String name = wish;
      while (!claim(name, lastSuffixes)) {
        int suffix = lastSuffixes.getOrDefault(wish, 0) + 1;
        lastSuffixes.put(wish, suffix);
        name = wish + '$' + suffix;
      }
      names.set(i, name);
    }
  }

  private boolean claim(String name, Map<String, Integer> claimed) {
    return !isUnavailable(name) && claimed.putIfAbsent(name, 0) == null;
  }

  private ShortNames nameShortly(UnitOutline[] units, Ints declarations, MinifyOptions options) {
    Set<String> taken = new HashSet<>(fixed);
    taken.addAll(options.reserved());
    int largestUnit = 0;
    for (UnitOutline unit : units) {
      taken.addAll(unit.keptNames);
      largestUnit = Math.max(largestUnit, unit.symbolCount);
    }
    for (int i = readableVariables.nextSetBit(0); i >= 0; i = readableVariables.nextSetBit(i + 1)) {
      taken.add(names.get(i));
    }
    ShortNames sequence = new ShortNames(Math.max(names.size() + INNER, largestUnit) + 1, taken);
    int[] counts = new int[names.size()];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = uses.get(i);
    }
    int index = INNER;
    for (int variable :
        NameOrder.busiestFirst(
            inTextOrder(declarations), counts, ShortNames.SINGLE_LETTERS - INNER)) {
      names.set(variable, sequence.get(index));
      indexes[variable] = index++;
    }
    return sequence;
  }

  /** The variables that need short names: those that the code around declares, then the rest. */
  private Ints inTextOrder(Ints declarations) {
    BitSet declared = new BitSet();
    for (int i = 0; i < declarations.size(); i++) {
      declared.set(declarations.get(i));
    }
    BitSet done = (BitSet) fixedVariables.clone();
    done.or(readableVariables);
    Ints order = new Ints();
    for (int variable = 0; variable < names.size(); variable++) {
      if (!declared.get(variable) && !done.get(variable)) {
        order.add(variable);
      }
    }
    for (int i = 0; i < declarations.size(); i++) {
      if (!done.get(declarations.get(i))) {
        done.set(declarations.get(i));
        order.add(declarations.get(i));
      }
    }
    return order;
  }

  /** The names of the symbols in a unit's outline. */
  public String[] namesOf(int unit) {
    String[] given = new String[variables[unit].length];
    for (int i = 0; i < given.length; i++) {
      given[i] = names.get(variables[unit][i]);
    }
    return given;
  }

  /** The places of those names among the short ones. */
  int[] indexesOf(int unit) {
    int[] given = new int[variables[unit].length];
    for (int i = 0; i < given.length; i++) {
      given[i] = indexes[variables[unit][i]];
    }
    return given;
  }
}
