package dev.sheaf.script;

/** Carries messages to and from one JavaScript context. Each engine implements it. */
public interface Transport {
  /** One message: its JSON, and the bytes that the JSON points into. */
  record Frame(String text, byte[] bytes) {}

  /** Hears from the engine, on one thread. It never blocks. */
  interface Listener {
    void received(Frame frame);

    /** The engine could not start, or ended before it was closed. */
    void stopped(RuntimeException reason);
  }

  /** Starts the engine in the background. Frames may be sent at once. */
  void start(Listener listener);

  /** Queues a frame. Safe to call from any thread. */
  void send(Frame frame);

  /** Stops the engine, whatever it is doing, and waits for its last output. */
  void close();
}
