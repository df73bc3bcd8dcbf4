package dev.sheaf.api;

import java.nio.file.Path;

/** One config, ready to be built any number of times. */
public interface Compiler {
  CompilerHooks hooks();

  /** Returns the folder that the config's relative paths start from. */
  Path context();

  Path outputPath();

  /** Returns the config with every default filled in, under webpack's keys. */
  Value options();

  Environment environment();

  /** Returns a logger whose lines go to the terminal, as {@code infrastructureLogging} allows. */
  Logger logger(String name);
}
