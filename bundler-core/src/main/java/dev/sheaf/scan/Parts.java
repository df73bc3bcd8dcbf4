package dev.sheaf.scan;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The pieces of a module that tree shaking keeps or drops, and what each one needs. A part is a
 * top-level statement or one declarator of it, except for the first, which is always kept. A module
 * that is not shaken has only that one. After the statements come the branches that depend on
 * imports, which may turn out to be constants. A branch holds only its requests and uses.
 */
public final class Parts {
  /** The parts of a module without code of its own. */
  public static final Parts NONE = new Builder().build(0);

  /** The part that holds whatever the module needs in any case. */
  public static final int ROOT = 0;

  /** What a link from a part leads to. */
  public enum Link {
    /** Another part, which declares a variable that this one names. */
    PART,
    /** A {@link Use}. */
    USE,
    /** A {@link Dependency} other than a static import. */
    DEPENDENCY,
    /** An {@link AsyncBlock}. */
    BLOCK,
    /** A {@link Use} that the part calls. The part can be dropped only if that function is pure. */
    CALL,
    /** A {@link Use} that a part without effects reads as soon as it runs. */
    READ,
    /** A {@link Use} that must be truthy for this branch to run. */
    IF_TRUTHY,
    /** A {@link Use} that must be falsy for this branch to run. */
    IF_FALSY
  }

  private static final Link[] LINKS = Link.values();
  private static final int LINK_BITS = 3;

  private final int[] starts;
  private final int[] links;
  private final BitSet effects;

  private Parts(int[] starts, int[] links, BitSet effects) {
    this.starts = starts;
    this.links = links;
    this.effects = effects;
  }

  public int size() {
    return starts.length - 1;
  }

  /** Whether the part must run even when nothing uses what it declares. */
  public boolean hasEffects(int part) {
    return effects.get(part);
  }

  /** Whether the part is a branch inside a statement. Its conditions are its first links. */
  public boolean isBranch(int part) {
    return starts[part] < starts[part + 1] && isCondition(starts[part]);
  }

  public boolean isCondition(int link) {
    return kind(link) == Link.IF_TRUTHY || kind(link) == Link.IF_FALSY;
  }

  /** Where a part's links start. They end where those of the next part start. */
  public int firstLink(int part) {
    return starts[part];
  }

  public Link kind(int link) {
    return LINKS[links[link] & ((1 << LINK_BITS) - 1)];
  }

  /** The index of the part, use, dependency or block that a link leads to. */
  public int target(int link) {
    return links[link] >>> LINK_BITS;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Parts parts
        && Arrays.equals(starts, parts.starts)
        && Arrays.equals(links, parts.links)
        && effects.equals(parts.effects);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(links);
  }

  /** Collects links in any order. */
  static final class Builder {
    private int[] owners = new int[16];
    private int[] links = new int[16];
    private final BitSet effects = new BitSet();
    private int linkCount;
    private int branchCount;

    /**
     * A new branch. Its number is negative until {@link #build} knows how many statements there
     * are.
     */
    int newBranch() {
      return ~++branchCount;
    }

    @SuppressWarnings("EnumOrdinal") // The ordinal is packed beside the target.
    void link(int part, Link kind, int target) {
      if (linkCount == links.length) {
        links = Arrays.copyOf(links, linkCount * 2);
        owners = Arrays.copyOf(owners, linkCount * 2);
      }
      owners[linkCount] = part;
      links[linkCount++] = target << LINK_BITS | kind.ordinal();
    }

    void markEffects(int part) {
      effects.set(part);
    }

    Parts build(int statementCount) {
      int partCount = statementCount + branchCount;
      for (int i = 0; branchCount > 0 && i < linkCount; i++) {
        owners[i] += owners[i] < 0 ? partCount + 1 : 0;
        links[i] += links[i] < 0 ? (partCount + 1) << LINK_BITS : 0;
      }
      int[] starts = new int[partCount + 1];
      for (int i = 0; i < linkCount; i++) {
        starts[owners[i] + 1]++;
      }
      for (int part = 0; part < partCount; part++) {
        starts[part + 1] += starts[part];
      }
      int[] next = starts.clone();
      int[] sorted = new int[linkCount];
      for (int i = 0; i < linkCount; i++) {
        sorted[next[owners[i]]++] = links[i];
      }
      return new Parts(starts, sorted, effects);
    }
  }
}
