package dev.sheaf.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One build. Modules, chunks and assets are empty until the stage that makes them has run. */
public interface Compilation {
  Compiler compiler();

  CompilationHooks hooks();

  /** Returns the build's {@code [fullhash]}, or "" before the assets exist. */
  String hash();

  /** Returns {@code output.publicPath} with its placeholders filled in; it may be "auto". */
  String publicPath();

  /** Adds a request to an entry point, which is created if need be. Call it in {@code make}. */
  void addEntry(String name, String request);

  List<ModuleView> modules();

  List<ChunkView> chunks();

  /** Returns the entry points by name, in the config's order. */
  Map<String, ChunkGroupView> entrypoints();

  List<Asset> assets();

  @Nullable Asset asset(String name);

  /** Adds an asset. It is an error if one of that name exists with other content. */
  void emitAsset(Asset asset);

  /** Replaces the asset of the same name. */
  void updateAsset(Asset asset);

  /** Renames an asset, in the chunks and other assets' info that list it too. */
  void renameAsset(String name, String newName);

  /** Removes an asset, and the related assets that nothing else lists. */
  void deleteAsset(String name);

  /** Adds an error or a warning. */
  void report(Diagnostic diagnostic);

  List<Diagnostic> errors();

  List<Diagnostic> warnings();

  /** Returns a logger whose lines are kept in the stats. */
  Logger logger(String name);

  /** Makes watch mode rebuild when a file changes, appears or goes. */
  void addFileDependency(Path file);

  /** Makes watch mode rebuild when anything below a folder changes. */
  void addFolderDependency(Path folder);
}
