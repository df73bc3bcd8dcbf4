package dev.sheaf.cli.distribute;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.concurrent.Tether;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.node.NodeProgram;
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

  /** Exit codes up to this one count failed jobs. A higher one is a fault of Parallel's own. */
  private static final int MANY_JOBS_FAILED = 101;

  private GnuParallel() {}

  /** Returns whether each command succeeded. Only the log tells which. */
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
      } catch (IOException endedEarly) {
        // Its exit code and its log tell why.
      }
      parallel.getInputStream().transferTo(environment.out());
      parallel.waitFor();
    } finally {
      parallel.descendants().forEach(ProcessHandle::destroy);
      parallel.destroy();
    }
    List<String> lines = Files.readAllLines(log);
    if (parallel.exitValue() > MANY_JOBS_FAILED || lines.size() <= 1) {
      throw new BuildFailure(
          Diagnostic.error("'parallel' itself failed, with exit code " + parallel.exitValue())
              .hint("It must be GNU Parallel, not the program of that name in moreutils."));
    }
    List<Boolean> succeeded = new ArrayList<>(Collections.nCopies(commands.size(), false));
    for (String line : lines.subList(1, lines.size())) {
      String[] columns = line.split("\t", -1);
      boolean clean = columns[EXIT_COLUMN].equals("0") && columns[SIGNAL_COLUMN].equals("0");
      succeeded.set(Integer.parseInt(columns[SEQUENCE_COLUMN]) - 1, clean);
    }
    return succeeded;
  }

  private static Process start(Path log, Environment environment) throws IOException {
    Path program = NodeProgram.find("parallel", environment);
    if (program == null) {
      throw new BuildFailure(
          Diagnostic.error("'sheaf distribute' needs GNU Parallel, and cannot find 'parallel'")
              .hint("Install the packages parallel, rsync and openssh-client."));
    }
    ProcessBuilder builder =
        new ProcessBuilder(
            program.toString(),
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
    return Tether.start(
        builder.directory(environment.directory().toFile()).redirectErrorStream(true));
  }
}
