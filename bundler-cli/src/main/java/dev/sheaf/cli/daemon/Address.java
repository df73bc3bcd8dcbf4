package dev.sheaf.cli.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;

/**
 * Where the daemon of one installation listens, and how to tell whether it is still that
 * installation's.
 *
 * @param identity changes with Sheaf's jars, the JDK, and what else a process cannot change once it
 *     has started: the JVM's flags, the encoding of paths, the time zone and the umask
 */
record Address(Path socket, String identity) {
  /** The path of a socket may have about a hundred bytes. */
  private static final int MAX_FOLDER_BYTES = 80;

  static Address of(Map<String, String> variables) throws IOException {
    String home = System.getProperty("sheaf.home", "");
    String name = Integer.toHexString(home.hashCode()) + ".socket";
    return new Address(privateFolder(variables).resolve(name), identify(variables));
  }

  Path log() {
    return socket.resolveSibling(socket.getFileName() + ".log");
  }

  Path lock() {
    return socket.resolveSibling(socket.getFileName() + ".lock");
  }

  /** Whoever can open the socket can run code as this user, so its folder must be theirs alone. */
  private static Path privateFolder(Map<String, String> variables) throws IOException {
    String user = System.getProperty("user.name");
    String temporary = variables.getOrDefault("TMPDIR", System.getProperty("java.io.tmpdir"));
    Path folder =
        Path.of(variables.getOrDefault("XDG_RUNTIME_DIR", temporary), "sheaf-daemon-" + user);
    if (folder.toString().getBytes(UTF_8).length > MAX_FOLDER_BYTES) {
      String name =
          "sheaf-daemon-" + user + "-" + Integer.toHexString(folder.toString().hashCode());
      folder = Path.of(System.getProperty("java.io.tmpdir"), name);
    }
    Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rwx------");
    if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(ownerOnly));
    }
    PosixFileAttributes found =
        Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    if (!found.isDirectory()
        || !found.permissions().equals(ownerOnly)
        || !found.owner().getName().equals(user)) {
      throw new IOException(folder + " must be a folder that only you can open");
    }
    return folder;
  }

  private static String identify(Map<String, String> variables) {
    long jars = 0;
    File[] files = new File(System.getProperty("sheaf.lib", "")).listFiles();
    for (File jar : files == null ? new File[0] : files) {
      jars += 31 * jar.lastModified() + jar.length();
    }
    return String.join(
        " ",
        Long.toHexString(jars),
        System.getProperty("java.home"),
        System.getProperty("java.runtime.version"),
        System.getProperty("sun.jnu.encoding"),
        System.getProperty("sheaf.umask", ""),
        variables.getOrDefault("TZ", ""),
        variables.getOrDefault("JAVA_TOOL_OPTIONS", ""),
        variables.getOrDefault("JDK_JAVA_OPTIONS", ""),
        variables.getOrDefault("SHEAF_JAVA_OPTS", ""));
  }
}
