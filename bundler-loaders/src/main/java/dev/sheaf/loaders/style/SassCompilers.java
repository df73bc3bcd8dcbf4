package dev.sheaf.loaders.style;

import com.sass_lang.embedded_protocol.InboundMessage;
import com.sass_lang.embedded_protocol.InboundMessage.CompileRequest;
import com.sass_lang.embedded_protocol.OutboundMessage;
import com.sass_lang.embedded_protocol.OutboundMessage.CompileResponse;
import de.larsgrefer.sass.embedded.connection.Packet;
import dev.sheaf.api.Environment;
import dev.sheaf.concurrent.Tether;
import dev.sheaf.diagnostic.BuildFailure;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Dart Sass processes, spoken to in Sass's embedded protocol. Each compiles one file at a time, so
 * there are as many as there are threads that compile at once. They live as long as the compiler.
 */
final class SassCompilers implements AutoCloseable {
  private static final int COMPILATION_ID = 1;

  private final Environment environment;
  private final Deque<Process> idle = new ArrayDeque<>();
  private final List<Process> started = new ArrayList<>();
  private @Nullable List<String> command;

  SassCompilers(Environment environment) {
    this.environment = environment;
  }

  CompileResponse compile(CompileRequest request, SassSession session) {
    Process process = null;
    try {
      process = acquire();
      CompileResponse response = converse(process, request, session);
      release(process);
      process = null;
      return response;
    } catch (IOException failure) {
      throw new BuildFailure(
          "Cannot run Dart Sass: " + failure.getMessage() + ". Use --real-loader sass-loader.");
    } finally {
      if (process != null) {
        process.destroy();
      }
    }
  }

  private static CompileResponse converse(
      Process process, CompileRequest request, SassSession session) throws IOException {
    send(process, InboundMessage.newBuilder().setCompileRequest(request));
    while (true) {
      Packet<OutboundMessage> packet =
          Packet.parseDelimitedFrom(process.getInputStream(), OutboundMessage.parser());
      if (packet == null) {
        throw new IOException("it has stopped");
      }
      OutboundMessage message = packet.getMessage();
      switch (message.getMessageCase()) {
        case COMPILE_RESPONSE -> {
          return message.getCompileResponse();
        }
        case LOG_EVENT -> session.log(message.getLogEvent());
        case FILE_IMPORT_REQUEST ->
            send(
                process,
                InboundMessage.newBuilder()
                    .setFileImportResponse(session.find(message.getFileImportRequest())));
        case ERROR -> throw new IOException(message.getError().getMessage());
        default -> throw new IOException("it answered " + message);
      }
    }
  }

  private static void send(Process process, InboundMessage.Builder message) throws IOException {
    new Packet<>(COMPILATION_ID, message.build()).writeDelimitedTo(process.getOutputStream());
    process.getOutputStream().flush();
  }

  private synchronized Process acquire() throws IOException {
    while (!idle.isEmpty()) {
      Process process = idle.pop();
      if (process.isAlive()) {
        return process;
      }
    }
    if (command == null) {
      command = SassInstallation.command(environment);
    }
    Process process =
        Tether.start(
            new ProcessBuilder(command)
                .directory(environment.directory().toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD));
    started.removeIf(earlier -> !earlier.isAlive());
    started.add(process);
    return process;
  }

  private synchronized void release(Process process) {
    idle.push(process);
  }

  @Override
  public synchronized void close() {
    started.forEach(Process::destroy);
    started.clear();
    idle.clear();
  }
}
