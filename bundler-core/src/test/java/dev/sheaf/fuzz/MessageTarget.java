package dev.sheaf.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.FakeEngine;
import dev.sheaf.script.Transport.Frame;
import java.util.concurrent.CompletableFuture;

/** An engine sends any lines as messages while a call waits. The call is never left hanging. */
public final class MessageTarget {
  private MessageTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    FakeEngine engine = new FakeEngine();
    CompletableFuture<Value> call = engine.host().callAsync("module.js", "method");
    for (String line : new String(input, UTF_8).split("\n", -1)) {
      engine.say(new Frame(line, input));
    }
    engine.say(new Frame("[\"return\",1,null]", new byte[0]));
    Outcomes.require(call.isDone(), "a call waits for ever");
    Throwable failure = call.handle((result, thrown) -> thrown).join();
    Outcomes.require(
        failure == null
            || BuildFailure.unwrap(failure) instanceof BuildFailure
            || engine.refusedCall(),
        "a call fails without a diagnostic");
  }
}
