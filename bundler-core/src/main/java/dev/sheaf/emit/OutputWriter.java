package dev.sheaf.emit;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.naming.FileNameTemplate;
import java.io.File;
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

/**
 * Writes assets to disk. Every file is first written under a temporary name, and only when all have
 * been are they renamed, pages last. So a failure leaves the old output, and a kill leaves each
 * file old or new, with no page that names a missing script.
 *
 * <p>One instance serves a compiler's builds in turn, and remembers what it wrote.
 */
public final class OutputWriter {
  /** An asset and where it goes. */
  record Target(Asset asset, Path file) {}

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
    Map<Path, Target> targets = targets(assets, folder);
    List<Target> all = new ArrayList<>(targets.values());
    List<Boolean> current =
        workers.map(all, target -> isCurrent(target, config.output().compareBeforeEmit()));
    List<Target> stale = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (!current.get(i)) {
        stale.add(all.get(i));
      }
    }
    Inputs inputs = new Inputs(isInput);
    refuseToOverwrite(stale, inputs);
    Cleaner.check(folder, config);

    Set<Path> folders = new LinkedHashSet<>();
    for (Target target : onDisk.isEmpty() ? all : List.<Target>of()) {
      folders.add(TemporaryFiles.folderOf(target.file()));
    }
    TemporaryFiles.removeAbandoned(folders);
    if (config.output().clean() != null && stale.stream().anyMatch(OutputWriter::isBlocked)) {
      cleaner.clean(folder, List.of(), config, inputs);
    }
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

  /** Writes one file whole or not at all, such as the records. */
  public static void writeFile(Path file, Content content, Workers workers) {
    new TemporaryFiles()
        .replace(List.of(new Target(new Asset(file.toString(), content), file)), workers);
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
    return content.equals(last) || FileComparison.holds(file, content);
  }

  /** Whether an old folder stands where a file must go, or an old file where a folder must. */
  private static boolean isBlocked(Target target) {
    return target.file().toFile().isDirectory()
        || TemporaryFiles.folderOf(target.file()).toFile().isFile();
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
