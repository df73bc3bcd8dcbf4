package dev.sheaf.cli.daemon;

import dev.sheaf.cli.CallerVariables;
import dev.sheaf.cli.daemon.Messages.Kind;
import dev.sheaf.fs.TemporaryFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.Map;

/** Takes a client through one exchange, while the launcher records its start-up cache. */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    try (TemporaryFolder folder = new TemporaryFolder("sheaf");
        ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      Map<String, String> variables = CallerVariables.read();
      variables.put("XDG_RUNTIME_DIR", folder.path().toString());
      listener.bind(UnixDomainSocketAddress.of(Address.of(variables).socket()));
      new Thread(() -> answer(listener)).start();
      new Client(variables).run(List.of("build"));
    }
  }

  private static void answer(ServerSocketChannel listener) {
    try (Messages client = new Messages(listener.accept())) {
      while (client.receive().kind() != Kind.RUN) {
        // Any command gets the same answer.
      }
      client.send(Kind.STARTED, "");
      client.send(Kind.OUT, "\n");
      client.send(Kind.EXIT, "0");
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
