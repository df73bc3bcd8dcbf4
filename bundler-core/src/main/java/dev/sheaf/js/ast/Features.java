package dev.sheaf.js.ast;

import java.util.ArrayList;
import java.util.List;

/** An immutable set of {@link Feature}s: those that a file holds, or those that a target lacks. */
public record Features(long bits) {
  public static final Features NONE = new Features(0);

  /** The newer syntax inside regular expressions. */
  public static final Features OF_REGEXES =
      of(
          Feature.REGEX_STICKY,
          Feature.REGEX_UNICODE,
          Feature.REGEX_DOT_ALL,
          Feature.REGEX_LOOKBEHIND,
          Feature.REGEX_NAMED_GROUPS,
          Feature.REGEX_PROPERTY_ESCAPES,
          Feature.REGEX_INDICES,
          Feature.REGEX_UNICODE_SETS,
          Feature.REGEX_MODIFIERS,
          Feature.REGEX_DUPLICATE_NAMES);

  public static Features of(Feature... features) {
    long bits = 0;
    for (Feature feature : features) {
      bits |= feature.bit();
    }
    return new Features(bits);
  }

  /** What an engine lacks that knows the given edition, such as 2017. For ES5, pass 5. */
  public static Features newerThan(int edition) {
    long bits = 0;
    for (Feature feature : Feature.values()) {
      if (feature.edition() > edition) {
        bits |= feature.bit();
      }
    }
    return new Features(bits);
  }

  public boolean has(Feature feature) {
    return (bits & feature.bit()) != 0;
  }

  public boolean isEmpty() {
    return bits == 0;
  }

  public Features with(Feature feature) {
    return has(feature) ? this : new Features(bits | feature.bit());
  }

  public Features without(Feature feature) {
    return new Features(bits & ~feature.bit());
  }

  public Features union(Features other) {
    return new Features(bits | other.bits);
  }

  public Features intersection(Features other) {
    return new Features(bits & other.bits);
  }

  public Features minus(Features other) {
    return new Features(bits & ~other.bits);
  }

  public List<Feature> toList() {
    List<Feature> list = new ArrayList<>();
    for (Feature feature : Feature.values()) {
      if (has(feature)) {
        list.add(feature);
      }
    }
    return list;
  }
}
