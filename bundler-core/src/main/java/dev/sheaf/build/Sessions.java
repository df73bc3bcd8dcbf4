package dev.sheaf.build;

import dev.sheaf.api.Environment;

/** Where a command gets its session. The daemon's sessions remember earlier commands. */
public interface Sessions {
  Sessions FRESH = Session::new;

  Session open(Environment environment, SessionOptions options);
}
