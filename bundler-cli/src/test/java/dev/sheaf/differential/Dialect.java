package dev.sheaf.differential;

/** Which corners of the language a generated program may visit. */
enum Dialect {
  /** Everything, including reads in the temporal dead zone, direct eval and {@code with}. */
  SLOPPY,
  /** What a module may hold. */
  STRICT,
  /** Strict code without the dead-zone errors that no compiler to ES5 keeps by default. */
  LOWERABLE
}
