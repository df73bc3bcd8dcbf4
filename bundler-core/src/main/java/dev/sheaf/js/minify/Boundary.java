package dev.sheaf.js.minify;

import java.util.BitSet;

/**
 * How the code outside a module touches its top-level variables. A symbol that the module's tree
 * does not declare is an import: it can be read without effect, but its value is unknown.
 *
 * @param exported symbols that code outside reads, so they keep their declarations
 * @param constantImports imports that are initialized before the module runs and never change
 * @param calledEarly whether the module is in a cycle, so that its exported functions may be called
 *     before its own code has run
 */
public record Boundary(BitSet exported, BitSet constantImports, boolean calledEarly) {
  /** For a module that exports only through statements or objects in its own tree. */
  public static Boundary closed() {
    return new Boundary(new BitSet(), new BitSet(), false);
  }
}
