package dev.sheaf.maven;

import dev.sheaf.fs.TemporaryFolder;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lays the WebJars of a class path out as a {@code node_modules} folder. */
final class WebJars {
  /** Below it come a folder for the artifact and one for its version. */
  private static final String ROOT = "META-INF/resources/webjars";

  private WebJars() {}

  /** Replaces the folder's content, unless it was made from these very jars. */
  static void unpack(List<Path> classPath, Path nodeModules) throws IOException {
    List<Path> jars = classPath.stream().filter(WebJars::isJar).toList();
    StringBuilder origin = new StringBuilder();
    for (Path jar : jars) {
      origin.append(jar).append(' ').append(Files.getLastModifiedTime(jar)).append('\n');
    }
    Path stamp = nodeModules.resolve(".origin");
    if (Files.exists(stamp) && Files.readString(stamp).contentEquals(origin)) {
      return;
    }
    if (Files.exists(nodeModules)) {
      TemporaryFolder.delete(nodeModules);
    }
    Files.createDirectories(nodeModules);
    for (Path jar : jars) {
      unpackJar(jar, nodeModules);
    }
    Files.writeString(stamp, origin);
  }

  private static boolean isJar(Path path) {
    return path.toString().endsWith(".jar") && Files.isRegularFile(path);
  }

  private static void unpackJar(Path jar, Path nodeModules) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Path root = zip.getPath(ROOT);
      for (Path folder : Files.isDirectory(root) ? below(root, 2) : List.<Path>of()) {
        if (folder.getNameCount() == root.getNameCount() + 2 && Files.isDirectory(folder)) {
          copyPackage(folder, nodeModules);
        }
      }
    }
  }

  private static void copyPackage(Path folder, Path nodeModules) throws IOException {
    String name = folder.getName(folder.getNameCount() - 2).toString();
    Path manifest = folder.resolve("package.json");
    if (Files.exists(manifest)) {
      Source text = Source.of(manifest.toString(), Files.readAllBytes(manifest));
      name = Json.parse(text).get("name").string(name);
    }
    for (Path file : below(folder, Integer.MAX_VALUE)) {
      Path copy = nodeModules.resolve(name).resolve(folder.relativize(file).toString()).normalize();
      if (!copy.startsWith(nodeModules.normalize())) {
        throw new IOException("the package '" + name + "' has a path that leads out of its folder");
      }
      if (Files.isRegularFile(file) && !Files.exists(copy)) {
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  private static List<Path> below(Path folder, int depth) throws IOException {
    try (Stream<Path> paths = Files.walk(folder, depth)) {
      return paths.toList();
    }
  }
}
