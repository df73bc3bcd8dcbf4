package dev.sheaf.naming;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import java.math.BigInteger;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Writes the bytes of a hash as text. */
public final class Digests {
  private static final String DIGITS = "0123456789";
  private static final String LOWER = "abcdefghijklmnopqrstuvwxyz";
  private static final String UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  private Digests() {}

  static boolean isEncoding(String name) {
    return switch (name) {
      case "hex", "base64", "base64url", "base64safe" -> true;
      default -> alphabet(name) != null;
    };
  }

  /**
   * Encodes a hash.
   *
   * @throws BuildFailure if there is no such encoding
   */
  public static String encode(byte[] hash, String encoding) {
    return switch (encoding) {
      case "hex" -> HexFormat.of().formatHex(hash);
      case "base64" -> Base64.getEncoder().encodeToString(hash);
      case "base64url", "base64safe" ->
          Base64.getUrlEncoder().withoutPadding().encodeToString(hash);
      default -> inAlphabet(hash, encoding);
    };
  }

  private static String inAlphabet(byte[] hash, String encoding) {
    String alphabet = alphabet(encoding);
    if (alphabet == null) {
      throw new BuildFailure(
          Diagnostic.error("There is no hash encoding named '" + encoding + "'")
              .hint(
                  "A hashDigest may be hex, base64, base64url, or base26, 32, 36, 49, 52, 58 or 62."));
    }
    // The width depends only on the size of the hash, so that one hash can replace another.
    int width = (int) Math.ceil(hash.length * 8 * Math.log(2) / Math.log(alphabet.length()) - 1e-9);
    BigInteger base = BigInteger.valueOf(alphabet.length());
    BigInteger rest = new BigInteger(1, hash);
    StringBuilder text = new StringBuilder(width);
    for (int i = 0; i < width; i++) {
      BigInteger[] parts = rest.divideAndRemainder(base);
      text.append(alphabet.charAt(parts[1].intValue()));
      rest = parts[0];
    }
    return text.toString();
  }

  private static @Nullable String alphabet(String encoding) {
    return switch (encoding) {
      case "base26" -> LOWER;
      case "base32" -> without("0lio", DIGITS + LOWER);
      case "base36" -> DIGITS + LOWER;
      case "base49" -> without("lIO", LOWER + UPPER);
      case "base52" -> LOWER + UPPER;
      case "base58" -> without("0lIO", DIGITS + LOWER + UPPER);
      case "base62" -> DIGITS + LOWER + UPPER;
      default -> null;
    };
  }

  private static String without(String lookAlikes, String alphabet) {
    String rest = alphabet;
    for (int i = 0; i < lookAlikes.length(); i++) {
      rest = rest.replace(lookAlikes.substring(i, i + 1), "");
    }
    return rest;
  }
}
