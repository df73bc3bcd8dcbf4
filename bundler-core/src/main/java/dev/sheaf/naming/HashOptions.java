package dev.sheaf.naming;

/**
 * How hashes are made and written.
 *
 * @param function {@code output.hashFunction}, such as {@code md4} or {@code sha256}
 * @param digest {@code output.hashDigest}, such as {@code hex} or {@code base64url}
 * @param length {@code output.hashDigestLength}
 * @param salt {@code output.hashSalt}, or the empty string
 */
public record HashOptions(String function, String digest, int length, String salt) {
  public static final HashOptions DEFAULT = new HashOptions("md4", "hex", 20, "");

  /** A hasher that has already taken the salt. */
  public Hasher newHasher() {
    Hasher hasher = Hasher.of(function);
    return salt.isEmpty() ? hasher : hasher.add(salt);
  }

  public String hash(byte[] bytes) {
    return HashValue.of(bytes, this).toString();
  }
}
