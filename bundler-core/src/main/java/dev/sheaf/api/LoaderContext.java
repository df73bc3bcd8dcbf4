package dev.sheaf.api;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a {@link Loader} can learn and do while it works on one file. Paths are absolute. */
public interface LoaderContext {
  /** The file, without query or fragment. */
  String resourcePath();

  /** The query with its {@code ?}, or "". */
  String resourceQuery();

  /** The folder that the file's own requests are relative to. */
  String folder();

  /** The config's {@code context}. */
  String rootFolder();

  /** The rule's {@code options}, or the loader's parsed query. */
  Value.Dict options();

  /** {@code development}, {@code production} or {@code none}. */
  String mode();

  /** Whether the result should carry a source map. */
  boolean wantsSourceMap();

  /** The loaders to the right and the file, as a request. */
  String remainingRequest();

  /** The file that a request made in a folder leads to, or null. The result depends on it. */
  @Nullable String resolve(String folder, String request);

  /** Reads another file, on which the result then depends. */
  byte[] read(String path) throws IOException;

  /** Has the module rebuilt when this file changes, appears or vanishes. */
  void addDependency(String path);

  /** Has the module rebuilt when anything beneath this folder changes. */
  void addFolderDependency(String path);

  /** Says that the result depends on something else, so that it is made afresh for each build. */
  void markUncacheable();

  /** Adds a file to the output. */
  void emit(Asset asset);

  /** Adds an error or a warning to the build, without failing the module. */
  void report(Diagnostic diagnostic);

  Logger logger();
}
