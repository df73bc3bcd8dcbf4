package dev.sheaf.script.graal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.graalvm.polyglot.Value;

/** The file operations behind {@code host/node/fs.js}. */
final class FileCalls {
  private FileCalls() {}

  /** The first two elements of the call are its name and the file. */
  static Object run(String name, Path file, Value[] call) throws IOException {
    return switch (name) {
      case "readText" -> new String(Files.readAllBytes(file), UTF_8);
      case "readBytes" -> ByteBuffer.wrap(Files.readAllBytes(file));
      case "readAt" -> readAt(file, call[2].asLong(), call[3].asInt());
      case "stat" -> stat(file);
      case "lstat" -> stat(file, NOFOLLOW_LINKS);
      case "scandir" -> list(file);
      case "realpath" -> file.toRealPath().toString();
      case "readlink" -> Files.readSymbolicLink(file).toString();
      default -> {
        change(name, file, call);
        yield true;
      }
    };
  }

  private static void change(String name, Path file, Value[] call) throws IOException {
    switch (name) {
      case "access" -> checkAccess(file, call[2].asInt());
      case "write" -> write(file, SystemCalls.bytes(call[2]), call[3]);
      case "mkdir" -> Files.createDirectory(file);
      case "mkdirs" -> {
        if (!Files.isDirectory(file)) {
          Files.createDirectories(file);
        }
      }
      case "unlink", "rmdir" -> delete(file, name.equals("rmdir"));
      case "copy" -> Files.copy(file, Path.of(call[2].asString()), REPLACE_EXISTING);
      case "rename" -> Files.move(file, Path.of(call[2].asString()), ATOMIC_MOVE);
      case "symlink" -> Files.createSymbolicLink(file, Path.of(call[2].asString()));
      case "chmod" -> Files.setPosixFilePermissions(file, permissions(call[2].asInt()));
      case "utime" ->
          Files.setLastModifiedTime(file, FileTime.fromMillis((long) call[2].asDouble()));
      default -> throw new IllegalArgumentException("No system call is named " + name);
    }
  }

  /** Returns the {@code code} that Node gives the same failure. */
  static String codeOf(Exception problem) {
    String message = String.valueOf(problem.getMessage());
    if (problem instanceof NoSuchFileException) {
      return "ENOENT";
    } else if (problem instanceof AccessDeniedException) {
      return "EACCES";
    } else if (problem instanceof FileAlreadyExistsException) {
      return "EEXIST";
    } else if (problem instanceof DirectoryNotEmptyException) {
      return "ENOTEMPTY";
    } else if (problem instanceof NotDirectoryException || message.endsWith("Not a directory")) {
      return "ENOTDIR";
    } else if (problem instanceof NotLinkException) {
      return "EINVAL";
    }
    return message.endsWith("Is a directory") ? "EISDIR" : "EIO";
  }

  /** Returns the mode, size, times of change and of birth, and a number that tells files apart. */
  private static String stat(Path file, LinkOption... options) throws IOException {
    BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class, options);
    int mode = facts.isDirectory() ? 0040755 : facts.isSymbolicLink() ? 0120777 : 0100644;
    return Arrays.toString(
        new long[] {
          mode,
          facts.size(),
          facts.lastModifiedTime().toMillis(),
          facts.creationTime().toMillis(),
          Integer.toUnsignedLong(Objects.requireNonNullElse(facts.fileKey(), file).hashCode())
        });
  }

  private static String list(Path folder) throws IOException {
    Set<String> names = new TreeSet<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        names.add(entry.getFileName().toString());
      }
    }
    return Json.stringify(dev.sheaf.api.Value.ofStrings(names));
  }

  private static ByteBuffer readAt(Path file, long position, int length) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer data = ByteBuffer.allocate(length);
      int count = Math.max(0, channel.read(data, position));
      return ByteBuffer.wrap(Arrays.copyOf(data.array(), count));
    }
  }

  /** The place is an offset, "append" or "replace". */
  private static void write(Path file, byte[] bytes, Value place) throws IOException {
    if (place.isNumber()) {
      try (FileChannel channel = FileChannel.open(file, WRITE)) {
        channel.position(place.asLong());
        for (ByteBuffer data = ByteBuffer.wrap(bytes); data.hasRemaining(); ) {
          channel.write(data);
        }
      }
    } else if (place.asString().equals("append")) {
      Files.write(file, bytes, CREATE, APPEND);
    } else {
      Files.write(file, bytes);
    }
  }

  private static void delete(Path file, boolean isFolder) throws IOException {
    if (Files.exists(file, NOFOLLOW_LINKS) && Files.isDirectory(file, NOFOLLOW_LINKS) != isFolder) {
      throw new IOException(isFolder ? "Not a directory" : "Is a directory");
    }
    Files.delete(file);
  }

  private static void checkAccess(Path file, int mode) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    if (((mode & 4) != 0 && !Files.isReadable(file))
        || ((mode & 2) != 0 && !Files.isWritable(file))
        || ((mode & 1) != 0 && !Files.isExecutable(file))) {
      throw new AccessDeniedException(file.toString());
    }
  }

  private static Set<PosixFilePermission> permissions(int mode) {
    Set<PosixFilePermission> granted = EnumSet.noneOf(PosixFilePermission.class);
    int bit = 0400;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((mode & bit) != 0) {
        granted.add(permission);
      }
      bit >>= 1;
    }
    return granted;
  }
}
