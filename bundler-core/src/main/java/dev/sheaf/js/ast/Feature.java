package dev.sheaf.js.ast;

/** Syntax that is newer than ES5, with the edition that brought it. */
public enum Feature {
  ARROW(2015),
  BLOCK_SCOPING(2015),
  CLASS(2015),
  COMPUTED_PROPERTY(2015),
  DEFAULT_PARAMETER(2015),
  REST_PARAMETER(2015),
  DESTRUCTURING(2015),
  FOR_OF(2015),
  GENERATOR(2015),
  NEW_TARGET(2015),
  /** {@code {a}} and {@code {a() {}}}. */
  SHORTHAND_PROPERTY(2015),
  /** {@code super.x} in a method of an object literal. */
  OBJECT_SUPER(2015),
  /** In arrays and calls. */
  SPREAD(2015),
  TEMPLATE(2015),
  REGEX_STICKY(2015),
  REGEX_UNICODE(2015),
  EXPONENT(2016),
  ASYNC_FUNCTION(2017),
  ASYNC_GENERATOR(2018),
  FOR_AWAIT(2018),
  OBJECT_REST_SPREAD(2018),
  REGEX_DOT_ALL(2018),
  REGEX_LOOKBEHIND(2018),
  REGEX_NAMED_GROUPS(2018),
  REGEX_PROPERTY_ESCAPES(2018),
  OPTIONAL_CATCH_BINDING(2019),
  BIG_INT(2020),
  NULLISH_COALESCING(2020),
  OPTIONAL_CHAINING(2020),
  LOGICAL_ASSIGNMENT(2021),
  /** Public fields, static or not. */
  CLASS_FIELD(2022),
  /** Private fields, methods and accessors, and {@code #x in o}. */
  CLASS_PRIVATE(2022),
  CLASS_STATIC_BLOCK(2022),
  REGEX_INDICES(2022),
  TOP_LEVEL_AWAIT(2022),
  REGEX_UNICODE_SETS(2024),
  REGEX_MODIFIERS(2025),
  /** One name for groups in different alternatives. */
  REGEX_DUPLICATE_NAMES(2025),
  USING(2026),
  /** Decorators and {@code accessor} fields, which no edition has yet. */
  DECORATORS(9999),
  /** The source had TypeScript's experimental decorators. They are plain ES5 calls by now. */
  EXPERIMENTAL_DECORATORS(5);

  private final int edition;

  Feature(int edition) {
    this.edition = edition;
  }

  public int edition() {
    return edition;
  }

  long bit() {
    return 1L << ordinal();
  }
}
