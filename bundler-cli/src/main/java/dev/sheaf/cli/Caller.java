package dev.sheaf.cli;

import dev.sheaf.build.Sessions;
import java.io.IOException;
import java.io.OutputStream;

/** What a command needs of whoever runs it, besides its environment. The daemon has its own. */
public interface Caller {
  /** A command that has this process to itself. */
  Caller PROCESS = new Caller() {};

  default Sessions sessions() {
    return Sessions.FRESH;
  }

  /** Returns when the user's standard input has been closed. */
  default void awaitEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException closed) {
      // That too is the end of the input.
    }
  }
}
