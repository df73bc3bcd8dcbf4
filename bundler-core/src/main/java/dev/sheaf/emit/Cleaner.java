package dev.sheaf.emit;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.Entry;
import dev.sheaf.config.NameFilter;
import dev.sheaf.config.Output;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.emit.OutputWriter.Target;
import dev.sheaf.fs.FilePaths;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** {@code output.clean}. It follows no link, and removes nothing that the build read. */
final class Cleaner {
  /** A page that has fallen behind needs every update since its version. */
  private static final int KEPT_HOT_FILES = 64;

  private final Deque<Path> hotFiles = new ArrayDeque<>();

  /** Refuses a folder whose cleaning would remove the project. */
  static void check(Path folder, Config config) {
    Output.Clean options = config.output().clean();
    if (options != null && !options.dry() && holdsSources(real(folder), config)) {
      throw new BuildFailure(
          Diagnostic.error(
                  "output.clean would remove the project's own files, since output.path is "
                      + folder)
              .hint("Give the output a folder of its own, such as dist."));
    }
  }

  private static boolean holdsSources(Path folder, Config config) {
    for (Entry entry : config.entries()) {
      for (String request : entry.imports()) {
        boolean isPath = FilePaths.isRelative(request) || FilePaths.isAbsolute(request);
        if (isPath
            && real(Path.of(FilePaths.resolve(FilePaths.of(real(entry.context())), request)))
                .startsWith(folder)) {
          return true;
        }
      }
    }
    return real(config.context()).startsWith(folder);
  }

  /** Removes, ahead of the rest, an old folder where a file must go and an old file likewise. */
  void clearWay(Path folder, List<Target> targets, Config config, Inputs inputs) {
    Output.Clean options = config.output().clean();
    if (options == null || options.dry()) {
      return;
    }
    Set<Path> obstacles = new HashSet<>();
    for (Target target : targets) {
      Path existing = target.file();
      while (existing.startsWith(folder) && !existing.toFile().exists()) {
        existing = TemporaryFiles.folderOf(existing);
      }
      if (existing.toFile().isDirectory() == existing.equals(target.file())) {
        obstacles.add(existing);
      }
    }
    if (!obstacles.isEmpty()) {
      Predicate<Path> inTheWay = path -> obstacles.stream().anyMatch(path::startsWith);
      removeAllBut(keptFiles(List.of(), config), folder, options, inputs, inTheWay);
    }
  }

  void clean(Path folder, List<Target> outputs, Config config, Inputs inputs) {
    Output.Clean options = config.output().clean();
    if (options != null && !options.dry()) {
      removeAllBut(keptFiles(outputs, config), folder, options, inputs, path -> true);
    }
  }

  private static void removeAllBut(
      Set<Path> kept, Path folder, Output.Clean options, Inputs inputs, Predicate<Path> within) {
    Set<Path> keptFolders = new HashSet<>();
    for (Path file : kept) {
      for (Path above = file.getParent(); above != null && keptFolders.add(above); ) {
        above = above.getParent();
      }
    }
    Deque<Path> stale = new ArrayDeque<>();
    List<Path> folders = new ArrayList<>(List.of(folder));
    for (int i = 0; i < folders.size(); i++) {
      String[] names = folders.get(i).toFile().list();
      for (String name : names == null ? new String[0] : names) {
        Path path = folders.get(i).resolve(name);
        if (kept.contains(path)
            || isSpared(
                options.keep(), FilePaths.withForwardSlashes(folder.relativize(path).toString()))) {
          continue;
        }
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          folders.add(path);
        } else if (!keptFolders.contains(path)
            && within.test(path)
            && !name.equals(OutputLock.NAME)
            && !TemporaryFiles.isInUse(path)
            && !inputs.contains(path)) {
          if (Turn.isPage(name)) {
            stale.addFirst(path); // It must not outlast the scripts that it names.
          } else {
            stale.addLast(path);
          }
        }
      }
    }
    for (Path file : stale) {
      remove(file);
    }
    for (int i = folders.size() - 1; i > 0; i--) {
      if (!keptFolders.contains(folders.get(i)) && within.test(folders.get(i))) {
        remove(folders.get(i));
      }
    }
  }

  private Set<Path> keptFiles(List<Target> outputs, Config config) {
    Set<Path> kept = new HashSet<>(hotFiles);
    for (Target output : outputs) {
      kept.add(output.file());
      if (output.asset().info().get("hotModuleReplacement").isTruthy()) {
        hotFiles.add(output.file());
      }
    }
    while (hotFiles.size() > KEPT_HOT_FILES) {
      hotFiles.remove();
    }
    List<String> others = new ArrayList<>(config.options().get("recordsOutputPath").strings());
    for (Value dll : config.features().dlls()) {
      others.addAll(dll.get("path").strings());
    }
    for (String other : others) {
      kept.add(config.context().resolve(other).normalize());
    }
    return kept;
  }

  private static boolean isSpared(@Nullable Value keep, String relative) {
    return keep != null && NameFilter.matchesAny(List.of(keep), relative);
  }

  private static void remove(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (DirectoryNotEmptyException holdsSparedFiles) {
      // It stays for their sake.
    } catch (IOException e) {
      throw new BuildFailure(
          "output.clean cannot remove " + path + ": " + TemporaryFiles.reason(e));
    }
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.normalize();
    }
  }
}
