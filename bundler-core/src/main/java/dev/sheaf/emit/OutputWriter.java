package dev.sheaf.emit;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.FileNameTemplate;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Writes assets to disk. Every file is first written under a temporary name, and only when all have
 * been are they renamed, each in its {@link Turn}. So a failure leaves the old output, and a kill
 * leaves each file old or new, with no page that names a missing script.
 *
 * <p>One instance serves a compiler's builds in turn, and remembers what it wrote.
 */
public final class OutputWriter {
  /** An asset and where it goes. */
  record Target(Asset asset, Path file) {
    static Target of(Path file, Content content) {
      return new Target(new Asset(file.toString(), content), file);
    }
  }

  private final Cleaner cleaner = new Cleaner();
  private Map<Path, Content> onDisk = Map.of();

  /**
   * Writes the assets that differ from what is there, then applies {@code output.clean}.
   *
   * @param folder the output folder, with its placeholders filled in
   * @param isInput whether the build read the file of an absolute path
   * @return the assets that were written
   * @throws BuildFailure if something cannot be written
   */
  public List<Asset> write(
      List<Asset> assets, Path folder, Config config, Predicate<String> isInput, Workers workers) {
    List<Target> all = new ArrayList<>(targets(assets, folder).values());
    Inputs inputs = new Inputs(isInput);
    Cleaner.check(folder, config);
    if (all.isEmpty()) {
      return update(all, all, folder, config, inputs, workers);
    }
    if (onDisk.isEmpty()) {
      return OutputLock.holding(
          folder,
          () -> update(all, staleOf(all, config, workers), folder, config, inputs, workers));
    }
    // A rebuild that changes nothing must not touch the folder, which something may be watching.
    List<Target> stale = staleOf(all, config, workers);
    Supplier<List<Asset>> update = () -> update(all, stale, folder, config, inputs, workers);
    return stale.isEmpty() ? update.get() : OutputLock.holding(folder, update);
  }

  private List<Target> staleOf(List<Target> all, Config config, Workers workers) {
    List<Boolean> current =
        workers.map(all, target -> isCurrent(target, config.output().compareBeforeEmit()));
    List<Target> stale = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (!current.get(i)) {
        stale.add(all.get(i));
      }
    }
    return stale;
  }

  private List<Asset> update(
      List<Target> all,
      List<Target> stale,
      Path folder,
      Config config,
      Inputs inputs,
      Workers workers) {
    refuseToOverwrite(stale, inputs);
    if (onDisk.isEmpty()) {
      removeAbandonedBeside(all);
    }
    cleaner.clearWay(folder, stale, config, inputs);
    onDisk = Map.of();
    new TemporaryFiles().replace(stale, workers);
    Map<Path, Content> written = new HashMap<>();
    for (Target target : all) {
      written.put(target.file(), target.asset().content());
    }
    onDisk = written;
    cleaner.clean(folder, all, config, inputs);
    List<Asset> emitted = new ArrayList<>();
    for (Target target : stale) {
      emitted.add(target.asset());
    }
    return emitted;
  }

  /** Writes files that were built elsewhere, with the same care. */
  public static void writeFiles(Map<Path, Content> files, Workers workers) {
    List<Target> targets = new ArrayList<>();
    files.forEach((file, content) -> targets.add(Target.of(file, content)));
    removeAbandonedBeside(targets);
    new TemporaryFiles().replace(targets, workers);
  }

  /**
   * Writes one file whole or not at all, such as the records or the stats. A link is followed, and
   * a pipe or a device such as /dev/stdout is written to, not replaced.
   */
  public static void writeFile(Path file, Content content) {
    try {
      if (isStream(file)) {
        try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
          content.writeTo(out);
        }
        return;
      }
      Target target = Target.of(Files.exists(file) ? file.toRealPath() : file, content);
      removeAbandonedBeside(List.of(target));
      new TemporaryFiles().replace(target);
    } catch (IOException e) {
      throw TemporaryFiles.failure(file, e);
    }
  }

  /** The names of a process's own streams count even when the shell has sent them to a file. */
  private static boolean isStream(Path file) {
    String path = FilePaths.of(file);
    return path.startsWith("/dev/std")
        || path.startsWith("/dev/fd/")
        || path.startsWith("/proc/self/fd/")
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
  }

  private static void removeAbandonedBeside(List<Target> targets) {
    Set<Path> folders = new LinkedHashSet<>();
    for (Target target : targets) {
      folders.add(TemporaryFiles.folderOf(target.file()));
    }
    TemporaryFiles.removeAbandoned(folders);
  }

  private static Map<Path, Target> targets(List<Asset> assets, Path folder) {
    Map<Path, Target> targets = new LinkedHashMap<>();
    for (Asset asset : assets) {
      Target target = new Target(asset, fileOf(asset, folder));
      Target other = targets.putIfAbsent(target.file(), target);
      if (other != null
          && !Arrays.equals(other.asset().content().bytes(), asset.content().bytes())) {
        throw new BuildFailure(
            "Conflict: '"
                + other.asset().name()
                + "' and '"
                + asset.name()
                + "' would both be written to "
                + target.file());
      }
    }
    return targets;
  }

  private static Path fileOf(Asset asset, Path folder) {
    try {
      return Path.of(folder.toString(), FileNameTemplate.withoutQuery(asset.name())).normalize();
    } catch (InvalidPathException e) {
      throw new BuildFailure("The asset '" + asset.name() + "' cannot be a file: " + e.getReason());
    }
  }

  private boolean isCurrent(Target target, boolean compare) {
    Content content = target.asset().content();
    Content last = onDisk.get(target.file());
    File file = target.file().toFile();
    if ((last == null && !compare) || file.length() != content.size() || !file.isFile()) {
      return false;
    }
    return (last != null && content.equals(last)) || FileComparison.holds(file, content);
  }

  private void refuseToOverwrite(List<Target> targets, Inputs inputs) {
    for (Target target : targets) {
      if (!onDisk.containsKey(target.file()) && inputs.contains(target.file())) {
        throw new BuildFailure(
            Diagnostic.error(
                    "The output '"
                        + target.asset().name()
                        + "' would overwrite "
                        + target.file()
                        + ", which is an input of this build")
                .hint("Change output.path or output.filename."));
      }
    }
  }
}
