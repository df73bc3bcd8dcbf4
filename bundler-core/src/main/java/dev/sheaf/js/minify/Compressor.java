package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Program;

/** Rewrites one module's tree into a shorter one that does the same. */
public final class Compressor {
  private Compressor() {}

  /** Compresses a module whose top level will be the body of a function, or a part of one. */
  public static Program compress(Program program, MinifyOptions options, Boundary boundary) {
    return program;
  }
}
