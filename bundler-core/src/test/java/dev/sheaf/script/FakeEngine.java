package dev.sheaf.script;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An engine that says what a test tells it to, to a host that does all its work on one thread. */
public final class FakeEngine implements Transport {
  private final ScriptHost host;
  private @Nullable Listener listener;
  private boolean refusedCall;

  public FakeEngine() {
    host = ScriptHost.start(EngineChoice.NODE, this, Map.of(), Runnable::run);
  }

  public ScriptHost host() {
    return host;
  }

  public void say(Frame frame) {
    Objects.requireNonNull(listener).received(frame);
  }

  /** Whether the host answered a call with an exception, which the engine may then throw back. */
  public boolean refusedCall() {
    return refusedCall;
  }

  @Override
  public void start(Listener started) {
    listener = started;
  }

  @Override
  public void send(Frame frame) {
    refusedCall |= frame.text().startsWith("[\"throw\"");
  }

  @Override
  public void close() {}
}
