package dev.sheaf.chunk;

import dev.sheaf.config.SplitChunks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Cuts a chunk that is above {@code maxSize} into parts. Modules are sorted by path and cut where
 * neighbours have the least in common, so that an edit seldom moves a border.
 */
final class MaxSize {
  /** The bounds on the parts of one chunk. */
  record Limits(Sizes least, Sizes mostIfAsync, Sizes mostIfInitial, String delimiter) {
    static Limits of(SplitChunks.CacheGroup group) {
      return new Limits(
          Sizes.limit(group.minSizeForMaxSize()),
          Sizes.limit(group.maxAsyncSize()),
          Sizes.limit(group.maxInitialSize()),
          group.automaticNameDelimiter());
    }

    static Limits of(SplitChunks.Fallback fallback) {
      return new Limits(
          Sizes.limit(fallback.minSize()),
          Sizes.limit(fallback.maxAsyncSize()),
          Sizes.limit(fallback.maxInitialSize()),
          fallback.automaticNameDelimiter());
    }

    boolean exist() {
      return mostIfAsync.total() + mostIfInitial.total() > 0;
    }

    Limits tighter(Limits other) {
      return new Limits(
          least.total() >= other.least.total() ? least : other.least,
          mostIfAsync.tighter(other.mostIfAsync),
          mostIfInitial.tighter(other.mostIfInitial),
          delimiter);
    }

    Sizes mostFor(Chunk chunk) {
      if (chunk.isOnlyInitial()) {
        return mostIfInitial;
      }
      return chunk.canBeInitial() ? mostIfInitial.tighter(mostIfAsync) : mostIfAsync;
    }
  }

  private record Item(int module, String key, Sizes sizes) {}

  private final Sizes least;
  private final Sizes most;

  private MaxSize(Sizes least, Sizes most) {
    this.least = least;
    this.most = most;
  }

  static void cut(Chunk chunk, Limits limits, boolean hidePaths, Draft draft) {
    Sizes most = limits.mostFor(chunk);
    if (!Sizes.of(chunk.members, draft.modules).isAbove(most)) {
      return;
    }
    List<List<Item>> parts =
        new MaxSize(limits.least(), most).partition(itemsOf(chunk, draft.modules));
    if (parts.size() < 2) {
      return;
    }
    String wholeName = chunk.name;
    for (int i = 0; i < parts.size(); i++) {
      List<Item> items = parts.get(i);
      String key = items.get(0).key();
      String suffix = hidePaths ? Names.hash(key, 8) : key;
      String name =
          wholeName == null ? null : Names.shorten(wholeName + limits.delimiter() + suffix);
      if (i == parts.size() - 1) {
        chunk.name = name;
      } else {
        moveOut(items, chunk, draft.chunkFor(name));
      }
    }
  }

  private static void moveOut(List<Item> items, Chunk whole, Chunk part) {
    Draft.loadAlongside(part, whole);
    part.reason = whole.reason;
    part.filename = whole.filename;
    for (Item item : items) {
      whole.members.clear(item.module());
      part.members.set(item.module());
    }
  }

  private static List<Item> itemsOf(Chunk chunk, ModuleFacts facts) {
    BitSet movable = (BitSet) chunk.members.clone();
    movable.andNot(facts.externals());
    List<Item> items = new ArrayList<>();
    for (int module : Draft.toArray(movable)) {
      String key = Names.plain(facts.name(module)) + "-" + Names.hash(facts.uniqueName(module), 8);
      items.add(new Item(module, key, Sizes.of(module, facts)));
    }
    items.sort(Comparator.comparing(Item::key));
    return items;
  }

  private List<List<Item>> partition(List<Item> items) {
    List<List<Item>> parts = new ArrayList<>();
    List<Item> small = new ArrayList<>();
    for (Item item : items) {
      if (item.sizes().isAbove(most) && !item.sizes().isBelow(least)) {
        parts.add(new ArrayList<>(List.of(item)));
      } else {
        small.add(item);
      }
    }
    Deque<List<Item>> pending = new ArrayDeque<>();
    if (!parts.isEmpty() && sum(small).isBelow(least)) {
      parts.get(0).addAll(small);
    } else if (!small.isEmpty()) {
      pending.add(small);
    }
    while (!pending.isEmpty()) {
      List<Item> run = pending.remove();
      int border = sum(run).isAbove(most) ? bestBorder(run) : -1;
      if (border < 0) {
        parts.add(run);
      } else {
        pending.add(run.subList(0, border));
        pending.add(run.subList(border, run.size()));
      }
    }
    parts.sort(Comparator.comparing(part -> part.get(0).key()));
    return parts;
  }

  /** The position to cut before, or -1 if every cut would leave a side too small. */
  private int bestBorder(List<Item> run) {
    Sizes whole = sum(run);
    Sizes left = Sizes.ZERO;
    int best = -1;
    int leastInCommon = Integer.MAX_VALUE;
    for (int i = 1; i < run.size(); i++) {
      left = left.plus(run.get(i - 1).sizes());
      int inCommon = commonPrefix(run.get(i - 1).key(), run.get(i).key());
      boolean isFirstHalf = left.total() * 2 <= whole.total();
      if ((inCommon < leastInCommon || (inCommon == leastInCommon && isFirstHalf))
          && !left.isBelow(least)
          && !whole.minus(left).isBelow(least)) {
        best = i;
        leastInCommon = inCommon;
      }
    }
    return best;
  }

  private static int commonPrefix(String a, String b) {
    int length = 0;
    while (length < Math.min(a.length(), b.length()) && a.charAt(length) == b.charAt(length)) {
      length++;
    }
    return length;
  }

  private static Sizes sum(List<Item> items) {
    Sizes sum = Sizes.ZERO;
    for (Item item : items) {
      sum = sum.plus(item.sizes());
    }
    return sum;
  }
}
