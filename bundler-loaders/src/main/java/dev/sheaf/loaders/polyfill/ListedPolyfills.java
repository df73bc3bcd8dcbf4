package dev.sheaf.loaders.polyfill;

import dev.sheaf.fs.FilePaths;
import dev.sheaf.loaders.rewrite.EditedFile;
import dev.sheaf.loaders.rewrite.Rewrite;
import java.util.ArrayList;
import java.util.List;

/** The plugin by which Vue's preset gives each entry the polyfills that Vue itself needs. */
public final class ListedPolyfills implements Rewrite {
  private final List<String> modules;
  private final List<String> entryFiles = new ArrayList<>();
  private final StringBuilder key = new StringBuilder("listed");

  /** {@code context} is where the names of modules start. */
  public ListedPolyfills(List<String> modules, List<String> entryFiles, String context) {
    this.modules = modules;
    key.append(modules);
    for (String file : entryFiles) {
      String path = FilePaths.withForwardSlashes(file);
      this.entryFiles.add(path);
      key.append(' ').append(FilePaths.isAbsolute(path) ? FilePaths.relative(context, path) : path);
    }
  }

  @Override
  public String cacheKey() {
    return key.toString();
  }

  @Override
  public void apply(EditedFile file) {
    if (entryFiles.contains(file.source().name())) {
      for (String module : modules) {
        file.importFirst(
            module.equals("regenerator-runtime")
                ? EntryPolyfills.REGENERATOR.concat(".js")
                : "core-js/modules/" + module + ".js");
      }
    }
  }
}
