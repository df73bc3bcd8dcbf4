package dev.sheaf.cli.daemon;

import dev.sheaf.cli.daemon.Messages.Message;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * What a command has to say to its client. Any thread adds to it, interrupted or not, and one that
 * is never interrupted sends it.
 */
final class Outbox {
  private final BlockingQueue<Optional<Message>> queue = new LinkedBlockingQueue<>();
  private volatile boolean closed;

  void add(Message message) {
    if (!closed) {
      queue.add(Optional.of(message));
    }
  }

  void close() {
    closed = true;
    queue.add(Optional.empty());
  }

  /** Returns when all is sent and the outbox is closed, or when the client has gone. */
  void deliverTo(Messages client) {
    try {
      for (Optional<Message> next = queue.take(); next.isPresent(); next = queue.take()) {
        client.send(next.get());
      }
    } catch (IOException clientLeft) {
      closed = true;
    } catch (InterruptedException unexpected) {
      Thread.currentThread().interrupt();
    }
  }
}
