package dev.sheaf.cli.node;

import dev.sheaf.api.Environment;
import dev.sheaf.build.Session;
import dev.sheaf.build.SessionOptions;
import dev.sheaf.script.EngineChoice;
import dev.sheaf.script.Scripts;
import dev.sheaf.script.node.CallerTransport;
import java.nio.file.Path;

/** The command with which {@code npm/connect.js} starts us. It lasts as long as its caller. */
public final class NodeApiCommand {
  private NodeApiCommand() {}

  public static int run(Path meetingFolder, Environment environment) {
    Scripts scripts = new Scripts(environment, EngineChoice.AUTO);
    try (Session session = new Session(scripts, SessionOptions.defaults());
        NodeApi api = new NodeApi(session)) {
      api.register();
      CallerTransport caller = new CallerTransport(meetingFolder);
      scripts.attach(caller);
      caller.awaitEnd();
    }
    return 0;
  }
}
