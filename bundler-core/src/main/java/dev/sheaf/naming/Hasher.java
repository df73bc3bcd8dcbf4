package dev.sheaf.naming;

import com.dynatrace.hash4j.hashing.HashStream128;
import com.dynatrace.hash4j.hashing.HashValue128;
import com.dynatrace.hash4j.hashing.Hashing;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * One running hash. The names {@code md4} and {@code xxhash64} only ask for something quick, so
 * both get XXH3 at their own width, over two CRCs of each file's content. Any other name is the
 * real algorithm, from the JDK.
 */
public abstract class Hasher {
  private Hasher() {}

  /** The quick 128-bit hash, for keys and fingerprints. */
  public static Hasher quick() {
    return new Quick(16);
  }

  /**
   * A hasher by its name in Node.
   *
   * @throws BuildFailure if there is no such function
   */
  public static Hasher of(String function) {
    return switch (function) {
      case "md4", "native-md4", "debug" -> new Quick(16);

      case "xxhash64" -> new Quick(8);
      default -> new Cryptographic(function);
    };
  }

  /** A quick 64-bit check value, for telling whether some bytes have changed. */
  public static long fingerprint(byte[] bytes) {
    return fingerprint(bytes, 0, bytes.length);
  }

  /**
   * Two different CRCs side by side. The JVM runs both on the processor's own instructions from the
   * first call, whereas a hash written in Java is slow until it has been compiled.
   */
  private static long fingerprint(byte[] bytes, int offset, int length) {
    CRC32 low = new CRC32();
    CRC32C high = new CRC32C();
    low.update(bytes, offset, length);
    high.update(bytes, offset, length);
    return high.getValue() << Integer.SIZE | low.getValue();
  }

  /** Adds the whole content of a file, which may be large. */
  public Hasher addContent(byte[] content) {
    return add(content);
  }

  public abstract Hasher add(byte[] bytes, int offset, int length);

  public final Hasher add(byte[] bytes) {
    return add(bytes, 0, bytes.length);
  }

  /** Adds the text's UTF-8 bytes. */
  public final Hasher add(String text) {
    return add(text.getBytes(StandardCharsets.UTF_8));
  }

  public Hasher add(long number) {
    return add(ByteBuffer.allocate(Long.BYTES).putLong(number).array());
  }

  /** Adds a text with its length, so that neighbouring fields cannot run into each other. */
  public final Hasher addField(String text) {
    return add(text.length()).add(text);
  }

  public abstract byte[] finish();

  public final String finishAsHex() {
    return Digests.encode(finish(), "hex");
  }

  private static final class Quick extends Hasher {
    private static final int BLOCK_SIZE = 1 << 15;

    private final HashStream128 stream = Hashing.xxh3_128().hashStream();
    private final int width;

    Quick(int width) {
      this.width = width;
    }

    @Override
    public Hasher add(byte[] bytes, int offset, int length) {
      stream.putBytes(bytes, offset, length);
      return this;
    }

    @Override
    public Hasher addContent(byte[] content) {
      for (int at = 0; at < content.length; at += BLOCK_SIZE) {
        add(Hasher.fingerprint(content, at, Math.min(BLOCK_SIZE, content.length - at)));
      }
      return add(content.length);
    }

    @Override
    public Hasher add(long number) {
      stream.putLong(number);
      return this;
    }

    @Override
    public byte[] finish() {
      HashValue128 value = stream.get();
      ByteBuffer bytes = ByteBuffer.allocate(16);
      bytes.putLong(value.getLeastSignificantBits()).putLong(value.getMostSignificantBits());
      return Arrays.copyOf(bytes.array(), width);
    }
  }

  private static final class Cryptographic extends Hasher {
    private final MessageDigest digest;

    Cryptographic(String function) {
      try {
        digest = MessageDigest.getInstance(jdkName(function));
      } catch (NoSuchAlgorithmException e) {
        throw new BuildFailure(
            Diagnostic.error("There is no hash function named '" + function + "'")
                .hint("A hashFunction may be md4, xxhash64, md5, sha1, sha256, sha384 or sha512."));
      }
    }

    private static String jdkName(String function) {
      String name = function.toUpperCase(Locale.ROOT);
      if (name.startsWith("SHA") && !name.startsWith("SHA-") && !name.startsWith("SHA3-")) {
        return "SHA-" + name.substring(3).replace('-', '/');
      }
      return name;
    }

    @Override
    public Hasher add(byte[] bytes, int offset, int length) {
      digest.update(bytes, offset, length);
      return this;
    }

    @Override
    public byte[] finish() {
      return digest.digest();
    }
  }
}
