package dev.sheaf.cli.distribute;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.diagnostic.BuildFailure;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Runs shell commands side by side through GNU Parallel, and learns which of them succeeded. */
final class GnuParallel {
  private static final int SEQUENCE_COLUMN = 0;
  private static final int EXIT_COLUMN = 6;
  private static final int SIGNAL_COLUMN = 7;

  private GnuParallel() {}

  /** Returns whether each command succeeded. Parallel's own exit code only counts the failures. */
  static List<Boolean> run(List<String> commands, Path scratch, Environment environment)
      throws IOException, InterruptedException {
    // As scripts, so that no text of a command can be taken for a line of the job log.
    List<String> scripts = new ArrayList<>();
    for (String command : commands) {
      scripts.add(
          Files.writeString(Files.createTempFile(scratch, "job", ".sh"), command).toString());
    }
    Path log = Files.createTempFile(scratch, "jobs", ".log");
    Process parallel = start(log, environment);
    try {
      try (OutputStream input = parallel.getOutputStream()) {
        input.write(String.join("\0", scripts).getBytes(UTF_8));
      }
      parallel.getInputStream().transferTo(environment.out());
      parallel.waitFor();
    } finally {
      parallel.descendants().forEach(ProcessHandle::destroy);
      parallel.destroy();
    }
    List<Boolean> succeeded = new ArrayList<>(Collections.nCopies(commands.size(), false));
    for (String line : Files.readAllLines(log).stream().skip(1).toList()) {
      String[] columns = line.split("\t", -1);
      boolean clean = columns[EXIT_COLUMN].equals("0") && columns[SIGNAL_COLUMN].equals("0");
      succeeded.set(Integer.parseInt(columns[SEQUENCE_COLUMN]) - 1, clean);
    }
    return succeeded;
  }

  private static Process start(Path log, Environment environment) {
    ProcessBuilder builder =
        new ProcessBuilder(
            "parallel",
            "--plain",
            "--null",
            "--jobs",
            "0",
            "--keep-order",
            "--joblog",
            log.toString(),
            "sh");
    builder.environment().clear();
    builder.environment().putAll(environment.variables());
    try {
      return builder.directory(environment.directory().toFile()).redirectErrorStream(true).start();
    } catch (IOException missing) {
      throw new BuildFailure(
          Diagnostic.error("'sheaf distribute' needs GNU Parallel, and cannot start 'parallel'")
              .hint("Install the packages parallel, rsync and openssh-client."));
    }
  }
}
