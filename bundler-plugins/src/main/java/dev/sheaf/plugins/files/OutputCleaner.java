package dev.sheaf.plugins.files;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.api.ModuleView;
import dev.sheaf.build.Internals;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Deletes files for the {@link CleanPlugin}. Whatever it is asked, it stays in the output folder,
 * follows no link in there, and spares all that the build has read.
 *
 * @param dry whether to only say what would go
 */
record OutputCleaner(Compilation compilation, boolean dry, boolean verbose) {
  /** Deletes the files whose absolute paths pass a test, and such folders once they are empty. */
  void delete(Predicate<String> doomed) {
    Path output = Internals.of(compilation).outputFolder();
    if (!Files.isDirectory(output)) {
      return;
    }
    try {
      Path real = output.toRealPath();
      refuseIfItHoldsSources(real);
      FileCache inputs = Internals.of(compilation).files();
      for (Path entry : deepestFirst(real)) {
        String path = FilePaths.of(output.resolve(real.relativize(entry)));
        if (doomed.test(path)
            && !inputs.wasRead(path)
            && !inputs.wasRead(FilePaths.of(entry))
            && isRemovable(entry)) {
          remove(entry, FilePaths.of(real.relativize(entry)));
        }
      }
    } catch (IOException failure) {
      throw new BuildFailure(CleanPlugin.NAME + " cannot clean " + output + ": " + failure);
    }
  }

  private void refuseIfItHoldsSources(Path output) throws IOException {
    boolean holdsSources = compilation.compiler().context().toRealPath().startsWith(output);
    for (ModuleView module : compilation.modules()) {
      String resource = module.resource();
      holdsSources |= resource != null && FilePaths.contains(FilePaths.of(output), resource);
    }
    if (holdsSources) {
      throw new BuildFailure(
          Diagnostic.error(
                  CleanPlugin.NAME
                      + " will not clean "
                      + output
                      + ", which holds the project's sources")
              .hint("Give output.path a folder of its own."));
    }
  }

  private static List<Path> deepestFirst(Path folder) throws IOException {
    try (Stream<Path> entries = Files.walk(folder)) {
      return entries.skip(1).sorted(Comparator.reverseOrder()).toList();
    }
  }

  private static boolean isRemovable(Path entry) throws IOException {
    if (!Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
      return true;
    }
    try (Stream<Path> children = Files.list(entry)) {
      return children.findAny().isEmpty();
    }
  }

  private void remove(Path entry, String name) throws IOException {
    if (!dry) {
      Files.deleteIfExists(entry);
    }
    if (dry || verbose) {
      compilation
          .compiler()
          .logger(CleanPlugin.NAME)
          .log(Logger.Level.INFO, (dry ? "Would remove " : "Removed ") + name);
    }
  }
}
