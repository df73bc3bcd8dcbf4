package dev.sheaf.js.minify;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the naming of one module's inner scopes took from the {@link TopLevelNames}. While that
 * holds, the inner names would come out the same, so a later build need not look at the tree.
 */
public final class NameBasis {
  /** The names of the outline's symbols, and their places among the short names. */
  private final List<String> names;

  private final int[] indexes;

  /** The start of the sequence of short names, as far as inner scopes went into it. */
  private final List<String> shortNames;

  /** The made-up names that turned out to be taken, and those that were free. */
  private final List<String> refused;

  private final List<String> granted;

  private NameBasis(
      List<String> names,
      int[] indexes,
      List<String> shortNames,
      List<String> refused,
      List<String> granted) {
    this.names = names;
    this.indexes = indexes;
    this.shortNames = shortNames;
    this.refused = refused;
    this.granted = granted;
  }

  static NameBasis of(TopLevelNames top, int unit, int shortNameCount, List<String> tried) {
    List<String> shortNames = new ArrayList<>(shortNameCount);
    for (int i = 0; i < shortNameCount; i++) {
      shortNames.add(top.shortName(i));
    }
    List<String> refused = new ArrayList<>();
    List<String> granted = new ArrayList<>();
    for (String name : tried) {
      (top.isUnavailable(name) ? refused : granted).add(name);
    }
    return new NameBasis(
        Arrays.asList(top.namesOf(unit)), top.indexesOf(unit), shortNames, refused, granted);
  }

  /** The names that the outline's symbols had. */
  public List<String> names() {
    return names;
  }

  /** Whether the inner names still stand. Top-level ones that they never came near may differ. */
  public boolean holds(UnitOutline outline, TopLevelNames top, int unit) {
    String[] newNames = top.namesOf(unit);
    int[] newIndexes = top.indexesOf(unit);
    // How many single letters are free decides the order in which a scope's variables are named.
    int reach = Math.max(ShortNames.SINGLE_LETTERS, shortNames.size());
    for (int i = 0; i < indexes.length; i++) {
      boolean same = indexes[i] == newIndexes[i] && names.get(i).equals(newNames[i]);
      if (!same && (Math.min(indexes[i], newIndexes[i]) < reach || !outline.keptNames.isEmpty())) {
        return false;
      }
    }
    for (int i = 0; i < shortNames.size(); i++) {
      if (!shortNames.get(i).equals(top.shortName(i))) {
        return false;
      }
    }
    return allAre(refused, true, top) && allAre(granted, false, top);
  }

  private static boolean allAre(List<String> tried, boolean unavailable, TopLevelNames top) {
    for (int i = 0; i < tried.size(); i++) {
      if (top.isUnavailable(tried.get(i)) != unavailable) {
        return false;
      }
    }
    return true;
  }

  public void write(Encoder out) {
    out.texts(names).numbers(indexes).texts(shortNames).texts(refused).texts(granted);
  }

  public static NameBasis read(Decoder in) {
    return new NameBasis(in.texts(), in.numbers(), in.texts(), in.texts(), in.texts());
  }
}
