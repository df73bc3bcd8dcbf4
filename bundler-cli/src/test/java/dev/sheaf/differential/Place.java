package dev.sheaf.differential;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A scope of the program being generated: the names in sight, and the jumps that are legal. */
final class Place {
  /** What a name holds. Functions are kept apart from values, so none is turned into text. */
  enum Holds {
    VARIABLE,
    CONSTANT,
    FUNCTION,
    GENERATOR,
    ASYNC_FUNCTION,
    ASYNC_GENERATOR,
    CLASS,
    /** A name that is shadowed here, but not yet ready to be read. */
    NOTHING
  }

  private record Binding(String name, Holds holds) {}

  private final @Nullable Place parent;
  private final List<Binding> bindings = new ArrayList<>();

  final List<String> labels = new ArrayList<>();
  final List<String> loopLabels = new ArrayList<>();
  boolean canReturn;
  boolean canBreak;
  boolean canContinue;
  boolean canYield;
  boolean canAwait;
  boolean hasThis;
  boolean hasArguments;
  boolean hasSuper;
  boolean hasPrivates;
  boolean isStatic;
  boolean strict;

  Place(boolean strict) {
    this.parent = null;
    this.strict = strict;
  }

  private Place(Place parent) {
    this.parent = parent;
    strict = parent.strict;
    hasPrivates = parent.hasPrivates;
  }

  Place block() {
    Place inner = arrow();
    inner.labels.addAll(labels);
    inner.loopLabels.addAll(loopLabels);
    inner.canReturn = canReturn;
    inner.canBreak = canBreak;
    inner.canContinue = canContinue;
    inner.canYield = canYield;
    inner.canAwait = canAwait;
    return inner;
  }

  Place loop() {
    Place inner = block();
    inner.canBreak = true;
    inner.canContinue = true;
    return inner;
  }

  Place arrow() {
    Place inner = new Place(this);
    inner.canReturn = true;
    inner.hasThis = hasThis;
    inner.hasArguments = hasArguments;
    inner.hasSuper = hasSuper;
    inner.isStatic = isStatic;
    return inner;
  }

  Place function() {
    Place inner = new Place(this);
    inner.canReturn = true;
    inner.hasArguments = true;
    return inner;
  }

  void declare(String name, Holds holds) {
    bindings.removeIf(binding -> binding.name.equals(name));
    bindings.add(new Binding(name, holds));
  }

  boolean declaresAnything() {
    return !bindings.isEmpty();
  }

  boolean declares(String name) {
    return bindings.stream().anyMatch(binding -> binding.name.equals(name));
  }

  /** The visible names of the given sorts, the most recently declared first. */
  List<String> visible(Holds... sorts) {
    List<String> names = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Place place = this; place != null; place = place.parent) {
      for (int i = place.bindings.size() - 1; i >= 0; i--) {
        Binding binding = place.bindings.get(i);
        if (seen.add(binding.name) && List.of(sorts).contains(binding.holds)) {
          names.add(binding.name);
        }
      }
    }
    return names;
  }
}
