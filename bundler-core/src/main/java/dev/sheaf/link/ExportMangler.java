package dev.sheaf.link;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Gives short keys to the exports that only static imports read. A key depends on nothing but the
 * module's own exports, so that an edit elsewhere renames nothing here.
 */
final class ExportMangler {
  private static final String FIRST = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$";
  private static final String LATER = FIRST + "0123456789";

  /** With this many free keys for each export, few exports move when one is added. */
  private static final int SPARSENESS = 4;

  private ExportMangler() {}

  /**
   * @param stable derive each key from a hash of its name, rather than use the shortest keys
   */
  static void mangle(LinkedModule module, boolean stable) {
    if (!module.included || !module.isEsModule() || module.open || module.allUsed) {
      return;
    }
    // A name that is read although it does not exist must stay undefined.
    Set<String> taken = new HashSet<>(module.otherUsedNames);
    Map<String, LinkedExport> byName = new TreeMap<>();
    for (LinkedExport export : module.exports.values()) {
      if (export.needed && (export.pinned || export.name().length() <= (stable ? 2 : 1))) {
        taken.add(export.name());
      } else if (export.needed) {
        byName.put(export.name(), export);
      }
    }
    List<LinkedExport> exports = new ArrayList<>(byName.values());
    int range = FIRST.length();
    while (range < (exports.size() + taken.size()) * SPARSENESS) {
      range = range * LATER.length() + FIRST.length();
    }
    int next = 0;
    for (LinkedExport export : exports) {
      next = stable ? Math.floorMod(export.name().hashCode(), range) : next;
      while (!taken.add(key(next))) {
        next = (next + 1) % range;
      }
      export.key = key(next);
    }
  }

  /** The n-th identifier, shortest first. */
  private static String key(int n) {
    StringBuilder key = new StringBuilder().append(FIRST.charAt(n % FIRST.length()));
    for (int rest = n / FIRST.length(); rest > 0; rest = (rest - 1) / LATER.length()) {
      key.append(LATER.charAt((rest - 1) % LATER.length()));
    }
    return key.toString();
  }
}
