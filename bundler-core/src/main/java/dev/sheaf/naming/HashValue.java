package dev.sheaf.naming;

import org.jspecify.annotations.Nullable;

/** A finished hash that a template may write in any encoding and length. */
public final class HashValue {
  private final byte[] bytes;
  private final HashOptions options;

  public HashValue(Hasher hasher, HashOptions options) {
    this.bytes = hasher.finish();
    this.options = options;
  }

  public static HashValue of(byte[] content, HashOptions options) {
    return new HashValue(options.newHasher().addContent(content), options);
  }

  /**
   * The hash as text.
   *
   * @param digest an encoding, or null for that of the options
   * @param length a length, or 0 for that of the options
   */
  public String text(@Nullable String digest, int length) {
    String text = Digests.encode(bytes, digest == null ? options.digest() : digest);
    int limit = length > 0 ? length : options.length();
    return text.length() > limit ? text.substring(0, limit) : text;
  }

  /** The hash in the encoding and length of the options. */
  @Override
  public String toString() {
    return text(null, 0);
  }
}
