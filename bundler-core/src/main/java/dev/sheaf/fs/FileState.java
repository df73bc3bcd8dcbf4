package dev.sheaf.fs;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the disk said about one path.
 *
 * @param modified nanoseconds since the epoch
 * @param changed when the system last saw it change in any way; 0 unless asked for {@link #inFull}
 * @param inode likewise
 * @param linkTarget where the path really leads, if it is itself a symbolic link
 */
public record FileState(
    FileKind kind,
    long size,
    long modified,
    long changed,
    long inode,
    @Nullable String linkTarget) {
  public static final FileState MISSING = new FileState(FileKind.MISSING, 0, 0, 0, 0, null);

  private static final boolean HAS_INODES =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
  private static final String IN_FULL = "unix:mode,size,lastModifiedTime,ctime,ino";
  private static final int TYPE_BITS = 0xF000;
  private static final int FOLDER_TYPE = 0x4000;
  private static final int LINK_TYPE = 0xA000;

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
          0,
          0,
          linkTarget);
    } catch (IOException | InvalidPathException e) {
      // A dangling link, a loop of links and a name that the system refuses all lead to no file.
      return MISSING;
    }
  }

  /** Also asks for what shows a write that kept a file's size and time, if the system has that. */
  public static FileState inFull(String path) {
    if (!HAS_INODES) {
      return of(path);
    }
    try {
      Path file = Path.of(path);
      Map<String, Object> attributes =
          Files.readAttributes(file, IN_FULL, LinkOption.NOFOLLOW_LINKS);
      int type = (int) Objects.requireNonNull(attributes.get("mode")) & TYPE_BITS;
      return type == LINK_TYPE
          ? of(path)
          : new FileState(
              type == FOLDER_TYPE ? FileKind.FOLDER : FileKind.FILE,
              (long) Objects.requireNonNull(attributes.get("size")),
              nanos(attributes.get("lastModifiedTime")),
              nanos(attributes.get("ctime")),
              (long) Objects.requireNonNull(attributes.get("ino")),
              null);
    } catch (IOException | InvalidPathException e) {
      return MISSING;
    }
  }

  private static long nanos(@Nullable Object time) {
    return time instanceof FileTime known ? known.to(TimeUnit.NANOSECONDS) : 0;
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
