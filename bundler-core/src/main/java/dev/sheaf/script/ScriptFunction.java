package dev.sheaf.script;

import dev.sheaf.api.Value;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * A function that lives in a script engine.
 *
 * @param source its text, as {@code toString()} gives it
 */
public record ScriptFunction(ScriptHost host, int id, String name, String source)
    implements Value.Function {
  @Override
  public Value call(List<Value> arguments) {
    return host.call("a function of the config", Integer.toString(id), arguments);
  }

  @Override
  public CompletableFuture<Value> callAsync(List<Value> arguments) {
    return host.callAsync(null, Integer.toString(id), arguments);
  }

  @Override
  public String toString() {
    return source;
  }
}
