package dev.sheaf.project;

import dev.sheaf.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The archive that the build has packaged. */
final class Archive {
  private Archive() {}

  /** Makes the folder, and returns it. */
  static Path unpackInto(Path folder) throws IOException {
    String archive = Path.of("target/sheaf-0.1.0.tar.gz").toAbsolutePath().toString();
    List<String> command = List.of(Programs.require("tar"), "xzf", archive, "--strip-components=1");
    Programs.run(Files.createDirectory(folder), command).expectExit(0);
    return folder;
  }
}
