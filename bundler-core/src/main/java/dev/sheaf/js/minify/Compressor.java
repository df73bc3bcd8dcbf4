package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Symbols;
import java.util.BitSet;

/**
 * Rewrites one module's tree into a shorter one that does the same.
 *
 * <p>A round first counts how variables are used, and then applies all rules in one walk. Rules
 * move code between scopes without regard to names, so the result must go through {@link Renamer}.
 */
public final class Compressor {
  private static final int MOST_ROUNDS = 3;

  private Compressor() {}

  /** Compresses a module whose top level will be the body of a function, or a part of one. */
  public static Program compress(Program program, MinifyOptions options, Boundary boundary) {
    return compress(program, options, boundary, false);
  }

  /** Compresses a whole file. A script's top-level variables are globals, and stay. */
  public static Program compressFile(Program program, MinifyOptions options) {
    Boundary unknownImporters = new Boundary(new BitSet(), new BitSet(), true);
    return compress(program, options, unknownImporters, !program.isModule() && !options.topLevel());
  }

  private static Program compress(
      Program program, MinifyOptions options, Boundary boundary, boolean global) {
    Program result = program;
    if (options.compress()) {
      result = Directions.apply(result, options);
      boolean progress = true;
      for (int round = 0; round < MOST_ROUNDS && progress; round++) {
        Pass pass = new Pass(result, options, boundary, global);
        result = result.withBody(pass.statements(result.body()));
        progress = pass.madeProgress();
      }
    }
    if (options.mangle()
        && program.features().has(Feature.CLASS_PRIVATE)
        && !program.symbols().hasDirectEval(Symbols.TOP_SCOPE)) {
      result = result.withBody(new PrivateNames().statements(result.body()));
    }
    return result;
  }
}
