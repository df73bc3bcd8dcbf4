package dev.sheaf.build;

import dev.sheaf.api.Asset;
import dev.sheaf.api.CompilerHooks.EmittedAsset;
import dev.sheaf.emit.OutputWriter;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.FileNameTemplate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes a build's assets, between the hooks that surround that. */
final class Emitter {
  private final OutputWriter writer = new OutputWriter();
  private volatile @Nullable Predicate<String> onDisk;
  private @Nullable String configFile;

  void writeOnly(Predicate<String> names) {
    onDisk = names;
  }

  void protect(@Nullable Path file) {
    configFile = file == null ? null : FilePaths.of(file);
  }

  /** Returns whether the build's output now stands, on disk or in memory. */
  boolean emit(Build build) {
    CompilerHookSet hooks = build.compiler().hooks();
    if (isBlockedByErrors(build) || !hooks.shouldEmit().call(build).orElse(true)) {
      return false;
    }
    hooks.emit().call(build);
    Path folder = build.outputFolder();
    List<Asset> written = write(build, folder);
    Set<String> names = new LinkedHashSet<>();
    for (Asset asset : written) {
      names.add(asset.name());
      Path file = folder.resolve(FileNameTemplate.withoutQuery(asset.name()));
      hooks.assetEmitted().call(new EmittedAsset(asset, file, build));
    }
    build.setEmitted(names);
    hooks.afterEmit().call(build);
    RecordsFile.write(build);
    return true;
  }

  private static boolean isBlockedByErrors(Build build) {
    return build.hasErrors() && !build.config().optimization().emitOnErrors();
  }

  private List<Asset> write(Build build, Path folder) {
    List<Asset> assets = new ArrayList<>(build.assets());
    Predicate<String> filter = onDisk;
    if (filter != null) {
      assets.removeIf(asset -> !filter.test(asset.name()));
      if (assets.isEmpty()) {
        return assets; // the folder is not this build's to clean
      }
    }
    Predicate<String> isInput = path -> build.files().wasRead(path) || path.equals(configFile);
    return writer.write(assets, folder, build.config(), isInput, build.workers());
  }
}
