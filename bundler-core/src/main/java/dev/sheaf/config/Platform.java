package dev.sheaf.config;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What the targets have in common. A trait is known to hold, known not to, mixed (it holds for some
 * targets only), or unknown, and the defaults treat each case differently.
 */
final class Platform {
  private final Set<String> holds = new HashSet<>();
  private final Set<String> lacks = new HashSet<>();
  final List<String> names;
  final List<String> browsers = new ArrayList<>();

  Platform(List<String> names) {
    this.names = names;
  }

  void set(String trait, boolean value) {
    (value ? holds : lacks).add(trait);
  }

  /** Notes traits given as words with spaces between. */
  void setAll(String traits, boolean value) {
    for (String trait : traits.split(" ", -1)) {
      set(trait, value);
    }
  }

  /** Whether the config said {@code target: false}. */
  boolean isNone() {
    return names.isEmpty();
  }

  boolean has(String trait) {
    return holds.contains(trait) && !lacks.contains(trait);
  }

  boolean isMixed(String trait) {
    return holds.contains(trait) && lacks.contains(trait);
  }

  boolean isUnknown(String trait) {
    return !holds.contains(trait) && !lacks.contains(trait);
  }

  /** Whether no target is known to lack the trait. */
  boolean mayHave(String trait) {
    return !isNone() && !lacks.contains(trait);
  }

  boolean isUniversal() {
    return isMixed("node") && isMixed("web");
  }
}
