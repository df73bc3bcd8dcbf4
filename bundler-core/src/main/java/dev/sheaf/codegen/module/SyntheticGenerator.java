package dev.sheaf.codegen.module;

import dev.sheaf.graph.Module;

/** Writes the code of the modules that are neither scripts nor JSON. Called from many threads. */
public interface SyntheticGenerator {
  SyntheticCode generate(Module module, SyntheticContext context);
}
