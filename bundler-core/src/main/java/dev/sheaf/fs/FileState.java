package dev.sheaf.fs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the disk said about one path.
 *
 * @param modified nanoseconds since the epoch
 * @param linkTarget where the path really leads, if it is itself a symbolic link
 */
public record FileState(FileKind kind, long size, long modified, @Nullable String linkTarget) {
  public static final FileState MISSING = new FileState(FileKind.MISSING, 0, 0, null);

  /** Asks the disk, past every cache. */
  public static FileState of(String path) {
    try {
      Path file = Path.of(path);
      BasicFileAttributes attributes =
          Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      String linkTarget = null;
      if (attributes.isSymbolicLink()) {
        Path real = file.toRealPath();
        attributes = Files.readAttributes(real, BasicFileAttributes.class);
        linkTarget = FilePaths.of(real);
      }
      return new FileState(
          attributes.isDirectory() ? FileKind.FOLDER : FileKind.FILE,
          attributes.size(),
          attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS),
          linkTarget);
    } catch (IOException | InvalidPathException e) {
      // A dangling link, a loop of links and a name that the system refuses all lead to no file.
      return MISSING;
    }
  }

  /** Whether both states send a request to the same place, whatever the content. */
  public boolean resolvesLike(FileState other) {
    return kind == other.kind
        && (linkTarget == null ? other.linkTarget == null : linkTarget.equals(other.linkTarget));
  }

  /** Whether nothing suggests a change. A folder's own size and time say nothing about a build. */
  public boolean looksLike(FileState other) {
    return resolvesLike(other)
        && (kind != FileKind.FILE || (size == other.size && modified == other.modified));
  }
}
