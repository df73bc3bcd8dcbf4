package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Symbols;
import java.util.BitSet;

/**
 * Works out when each variable can first be referred to, in the time of the function that declares
 * it. Time is the order of the walk. Code in an inner function can run once that function exists,
 * or, if the function is only stored in a variable, once something refers to that variable.
 *
 * <p>This tells which reads are safe from the temporal dead zone, and which functions never run.
 */
final class Timeline {
  static final int NEVER = Integer.MAX_VALUE;
  static final int TOP_FUNCTION = 0;

  /** For each symbol, the function that declares it. */
  final int[] owners;

  /** For each symbol, the earliest time of a reference. */
  final int[] firstUses;

  private final Ints parents = new Ints();
  private final Ints creationTimes = new Ints();
  private final Ints holders = new Ints();

  /** For each variable that holds a function, the variables that the function refers to. */
  private final IntLists reached;

  private final Ints rootSymbols = new Ints();
  private final Ints rootTimes = new Ints();

  Timeline(int symbolCount) {
    owners = new int[symbolCount];
    firstUses = Ints.filled(symbolCount, NEVER);
    reached = new IntLists(symbolCount);
    addFunction(Symbols.NONE, 0, Symbols.NONE);
  }

  /**
   * @param holder the only variable through which the function can be reached, if there is one
   */
  int addFunction(int parent, int creationTime, int holder) {
    creationTimes.add(creationTime);
    holders.add(holder);
    return parents.add(parent);
  }

  /** Notes a reference. All declarations must be known by now. */
  void addReference(int symbol, int function, int time) {
    int owner = owners[symbol];
    if (function == owner) {
      addRoot(symbol, time);
      return;
    }
    int outermost = function;
    while (parents.get(outermost) > owner) {
      outermost = parents.get(outermost);
    }
    if (holders.get(outermost) == Symbols.NONE) {
      addRoot(symbol, creationTimes.get(outermost));
    } else {
      reached.prepend(holders.get(outermost), symbol);
    }
  }

  /** Notes a reference at a known time. Times must not decrease, except to zero. */
  void addRoot(int symbol, int time) {
    rootSymbols.add(symbol);
    rootTimes.add(time);
  }

  /** Fills {@link #firstUses}, and returns the functions that nothing can call. */
  BitSet solve() {
    Ints queue = new Ints();
    for (int i = 0; i < rootSymbols.size(); i++) {
      if (rootTimes.get(i) == 0) {
        spread(rootSymbols.get(i), 0, queue);
      }
    }
    for (int i = 0; i < rootSymbols.size(); i++) {
      spread(rootSymbols.get(i), rootTimes.get(i), queue);
    }
    BitSet dead = new BitSet();
    for (int function = TOP_FUNCTION + 1; function < parents.size(); function++) {
      int holder = holders.get(function);
      if (dead.get(parents.get(function))
          || (holder != Symbols.NONE && firstUses[holder] == NEVER)) {
        dead.set(function);
      }
    }
    return dead;
  }

  private void spread(int root, int time, Ints queue) {
    if (firstUses[root] <= time) {
      return;
    }
    firstUses[root] = time;
    for (int next = queue.add(root); next < queue.size(); next++) {
      for (int at = reached.first(queue.get(next)); at != IntLists.END; at = reached.next(at)) {
        int symbol = reached.value(at);
        if (firstUses[symbol] > time) {
          firstUses[symbol] = time;
          queue.add(symbol);
        }
      }
    }
  }
}
