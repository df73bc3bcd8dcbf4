package dev.sheaf.codegen;

import dev.sheaf.config.Config;
import dev.sheaf.naming.HashOptions;
import dev.sheaf.naming.HashValue;
import org.jspecify.annotations.Nullable;

/**
 * A build's identity. Hot updates are named after the version that they lead away from, so under
 * them a version must never come twice, even when an edit is undone.
 *
 * @param content the hash of what was built
 */
record Version(String content, HashValue fullHash) {
  static Version after(@Nullable Version previous, HashValue content, Config config) {
    String whole = content.text("hex", Integer.MAX_VALUE);
    if (previous == null || !config.hot()) {
      return new Version(whole, content);
    }
    if (previous.content.equals(whole)) {
      return previous;
    }
    HashOptions options = config.output().hashing();
    return new Version(
        whole,
        new HashValue(options.newHasher().add(whole).add(previous.fullHash.toString()), options));
  }
}
