package dev.sheaf.css.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.css.syntax.Escapes;
import java.io.ByteArrayOutputStream;

/** Tells which addresses in a stylesheet name a file of the project, and which file. */
public final class Addresses {
  private Addresses() {}

  /** Whether the address names a file, rather than a server, data or a part of the page. */
  static boolean isLocal(String address) {
    if (address.isEmpty() || address.startsWith("#") || address.startsWith("//")) {
      return false;
    }
    int schemeLength = schemeLength(address);
    boolean driveLetter = schemeLength == 1;
    return schemeLength == 0 || driveLetter || address.regionMatches(true, 0, "file:", 0, 5);
  }

  private static int schemeLength(String address) {
    for (int i = 0; i < address.length(); i++) {
      char c = address.charAt(i);
      if (c == ':') {
        return i;
      }
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && (i == 0 || !(Escapes.isDigit(c) || c == '+' || c == '-' || c == '.'))) {
        return 0;
      }
    }
    return 0;
  }

  /** Where the fragment starts. The empty query of {@code font.eot?#iefix} counts as part of it. */
  static int fragmentStart(String address) {
    int hash = address.indexOf('#');
    if (hash < 0) {
      return address.length();
    }
    return hash > 0 && address.charAt(hash - 1) == '?' ? hash - 1 : hash;
  }

  /**
   * The request for an address. A leading {@code ~} marks a package, and {@code a%20b.png} is the
   * file {@code a b.png}. Resolve it preferring a relative file, as a browser would read it.
   */
  public static String toRequest(String address) {
    if (address.regionMatches(true, 0, "file:", 0, 5)) {
      return address;
    }
    boolean marksPackage = address.startsWith("~") && !address.startsWith("~/");
    return decodePercents(marksPackage ? address.substring(1) : address);
  }

  private static String decodePercents(String address) {
    if (address.indexOf('%') < 0) {
      return address;
    }
    byte[] bytes = address.getBytes(UTF_8);
    ByteArrayOutputStream decoded = new ByteArrayOutputStream(bytes.length);
    int at = 0;
    while (at < bytes.length) {
      int value = escapedByte(bytes, at);
      // An encoded separator must not start to separate.
      boolean decodes = value >= 0 && "/?#!&=".indexOf(value) < 0;
      decoded.write(decodes ? value : bytes[at]);
      at += decodes ? 3 : 1;
    }
    return decoded.toString(UTF_8);
  }

  private static int escapedByte(byte[] bytes, int at) {
    if (bytes[at] != '%'
        || at + 2 >= bytes.length
        || !Escapes.isHexDigit(bytes[at + 1])
        || !Escapes.isHexDigit(bytes[at + 2])) {
      return -1;
    }
    return Character.digit(bytes[at + 1], 16) * 16 + Character.digit(bytes[at + 2], 16);
  }
}
