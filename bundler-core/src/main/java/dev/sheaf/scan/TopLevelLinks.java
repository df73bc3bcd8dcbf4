package dev.sheaf.scan;

import dev.sheaf.js.ast.Symbols;
import java.util.Arrays;
import java.util.BitSet;

/** Notes which parts declare and which name each top-level variable, to link the two. */
final class TopLevelLinks {
  private final Findings found;
  private final Symbols symbols;

  /** By symbol, the first part that declares it and the last that named it; 0 for none. */
  private final int[] declaredIn;

  private final int[] lastNamedIn;

  /** Pairs of a part and a symbol that it names. The declaration may be still to come. */
  private int[] references = new int[32];

  private int referenceCount;
  private final BitSet partsWithEval = new BitSet();

  TopLevelLinks(Findings found) {
    this.found = found;
    symbols = found.symbols();
    declaredIn = new int[symbols.size()];
    lastNamedIn = new int[symbols.size()];
  }

  private boolean isTracked(int symbol) {
    return found.part != Parts.ROOT
        && symbol >= 0
        && symbol < declaredIn.length
        && symbols.isTopLevel(symbol);
  }

  void declare(int symbol) {
    if (!isTracked(symbol)) {
      return;
    }
    int first = declaredIn[symbol];
    if (first == Parts.ROOT) {
      declaredIn[symbol] = found.part;
    } else if (first != found.part) {
      // A variable that is declared twice needs both declarations or neither.
      found.parts.link(first, Parts.Link.PART, found.part);
      found.parts.link(found.part, Parts.Link.PART, first);
    }
  }

  void refer(int symbol) {
    if (!isTracked(symbol) || lastNamedIn[symbol] == found.part) {
      return;
    }
    lastNamedIn[symbol] = found.part;
    if (referenceCount == references.length) {
      references = Arrays.copyOf(references, referenceCount * 2);
    }
    references[referenceCount++] = found.part;
    references[referenceCount++] = symbol;
  }

  /** The part that declares a variable, as far as the walk has come; the root part if none does. */
  int partOf(int symbol) {
    return symbol >= 0 && symbol < declaredIn.length ? declaredIn[symbol] : Parts.ROOT;
  }

  /** Notes that the current part calls {@code eval}, which can name any variable. */
  void referToAll() {
    if (found.part != Parts.ROOT) {
      partsWithEval.set(found.part);
    }
  }

  void finish(int lastPart) {
    for (int part = partsWithEval.nextSetBit(0);
        part >= 0;
        part = partsWithEval.nextSetBit(part + 1)) {
      for (int other = 1; other <= lastPart; other++) {
        found.parts.link(part, Parts.Link.PART, other);
      }
    }
    for (int i = 0; i < referenceCount; i += 2) {
      int declaration = declaredIn[references[i + 1]];
      if (declaration != Parts.ROOT && declaration != references[i]) {
        found.parts.link(references[i], Parts.Link.PART, declaration);
      }
    }
  }
}
