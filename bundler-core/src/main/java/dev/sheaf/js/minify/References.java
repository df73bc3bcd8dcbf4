package dev.sheaf.js.minify;

import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import java.util.BitSet;

/**
 * The declarations and references that {@link UsageScan} has passed. A variable may be used before
 * its declaration is seen, so conclusions wait until the end.
 */
final class References {
  static final int READ = 1;
  static final int WRITE = 2;

  // A reference takes four places: its symbol, and then these. Its time is where it starts.
  private static final int ACCESS = 1;
  private static final int FUNCTION = 2;
  private static final int LOOP = 3;
  private static final int ENTRY_SIZE = 4;

  final Timeline timeline;

  private final Usage usage;
  private final Symbols symbols;
  private final Ints entries = new Ints();

  /** For each symbol, the time at which its declaration has run. */
  private final int[] readyTimes;

  /** For each symbol, the region that its declaration dominates, and the loop that it is in. */
  private final int[] regions;

  private final int[] loops;
  private final Ints regionStarts = new Ints();
  private final Ints regionEnds = new Ints();

  References(Usage usage) {
    this.usage = usage;
    symbols = usage.symbols;
    timeline = new Timeline(symbols.size());
    readyTimes = new int[symbols.size()];
    regions = new int[symbols.size()];
    loops = new int[symbols.size()];
    // Time zero is kept for what happens before the module starts.
    add(Symbols.NONE, READ, Timeline.TOP_FUNCTION, 0);
  }

  int now() {
    return entries.size();
  }

  void add(int symbol, int access, int function, int loop) {
    entries.add(symbol);
    entries.add(access);
    entries.add(function);
    entries.add(loop);
  }

  void declare(int symbol, int readyTime, int function, int region, int loop) {
    timeline.owners[symbol] = function;
    readyTimes[symbol] = readyTime;
    regions[symbol] = region;
    loops[symbol] = loop;
  }

  /** Starts a stretch of code that is only entered at its top. Regions are numbered from zero. */
  int openRegion() {
    regionEnds.add(Timeline.NEVER);
    return regionStarts.add(now());
  }

  void closeRegion(int region) {
    regionEnds.set(region, now());
  }

  /** Fills in the counts and flags, once all declarations and references are known. */
  void finish(Boundary boundary) {
    for (int at = 0; at < entries.size(); at += ENTRY_SIZE) {
      int symbol = entries.get(at);
      if (symbol != Symbols.NONE && usage.has(symbol, Usage.DECLARED)) {
        timeline.addReference(symbol, entries.get(at + FUNCTION), at);
      }
    }
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      if (usage.has(symbol, Usage.ESCAPES)) {
        boolean early = boundary.calledEarly() && symbols.kind(symbol) == SymbolKind.FUNCTION;
        timeline.addRoot(symbol, early ? 0 : now());
      }
    }
    BitSet deadFunctions = timeline.solve();
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      boolean settled =
          usage.has(symbol, Usage.DECLARED)
              ? timeline.firstUses[symbol] >= readyTimes[symbol]
              : boundary.constantImports().get(symbol);
      usage.flags[symbol] |= settled ? Usage.SETTLED : 0;
    }
    for (int at = 0; at < entries.size(); at += ENTRY_SIZE) {
      int symbol = entries.get(at);
      int from = entries.get(at + FUNCTION);
      // A dead function that is still in the tree needs its own variables.
      if (symbol != Symbols.NONE
          && (!deadFunctions.get(from) || deadFunctions.get(timeline.owners[symbol]))) {
        count(symbol, at);
      }
    }
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      usage.flags[symbol] |= usage.isUnused(symbol) ? Usage.DEAD : 0;
    }
  }

  private void count(int symbol, int at) {
    int flags = usage.flags[symbol];
    if (entries.get(at + ACCESS) == READ) {
      usage.reads[symbol]++;
    } else {
      usage.writes[symbol]++;
      flags |= Usage.REASSIGNED;
    }
    if ((flags & Usage.DECLARED) != 0) {
      int home = regions[symbol];
      if (entries.get(at + FUNCTION) != timeline.owners[symbol]) {
        flags |= Usage.CAPTURED | Usage.REPEATED;
      } else if (entries.get(at + LOOP) != loops[symbol]) {
        flags |= Usage.REPEATED;
      }
      if (at < regionStarts.get(home) || at >= regionEnds.get(home)) {
        flags &= ~Usage.SETTLED;
      }
    }
    usage.flags[symbol] = flags;
  }
}
