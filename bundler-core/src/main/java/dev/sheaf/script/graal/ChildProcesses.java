package dev.sheaf.script.graal;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Tether;
import dev.sheaf.fs.TemporaryFolder;
import dev.sheaf.script.node.NodeProgram;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a command to its end, for {@code host/node/child-process.js}. */
final class ChildProcesses {
  private ChildProcesses() {}

  /** The streams are files, so that neither side can block on a full pipe. */
  static String run(String requestJson, Environment environment)
      throws IOException, InterruptedException {
    Value request = Json.parse(Source.of("child_process", requestJson));
    Path folder = TemporaryFolder.create("sheaf-", environment);
    Path in = folder.resolve("in");
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    try {
      Files.write(in, Base64.getDecoder().decode(request.get("input").string("")));
      ProcessBuilder builder = describe(request, environment);
      builder.redirectInput(in.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
      Value status = await(Tether.start(builder), (long) request.get("timeout").number(0));
      Value outputs = Value.array(base64Of(out), base64Of(err));
      return Json.stringify(Value.dict().put("status", status).put("outputs", outputs).build());
    } finally {
      for (Path file : List.of(in, out, err, folder)) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static ProcessBuilder describe(Value request, Environment environment)
      throws NoSuchFileException {
    List<String> command = new ArrayList<>(request.get("command").strings());
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.directory(Path.of(request.get("directory").string("")).toFile());
    builder.environment().clear();
    for (Map.Entry<String, Value> variable : request.get("variables").entries().entrySet()) {
      builder.environment().put(variable.getKey(), variable.getValue().string(""));
    }
    if (!command.get(0).contains("/")) {
      Path program = NodeProgram.find(command.get(0), environment);
      if (program == null) {
        throw new NoSuchFileException(command.get(0));
      }
      command.set(0, program.toString());
    }
    return builder;
  }

  /** Returns the exit code, or null in a script's sense if the time ran out. */
  private static Value await(Process process, long timeoutMillis) throws InterruptedException {
    try {
      long limit = timeoutMillis > 0 ? timeoutMillis : Long.MAX_VALUE;
      boolean ended = process.waitFor(limit, TimeUnit.MILLISECONDS);
      return ended ? Value.of(process.exitValue()) : Value.NULL;
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }

  private static Value base64Of(Path file) throws IOException {
    return Value.of(Base64.getEncoder().encodeToString(Files.readAllBytes(file)));
  }
}
