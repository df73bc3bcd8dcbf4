package dev.sheaf.script.graal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.script.Md4;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.graalvm.polyglot.Value;

/** The encodings, hashes and compression behind {@code Buffer}, {@code crypto} and {@code zlib}. */
final class DataCalls {
  private DataCalls() {}

  static Object run(String name, Value[] call) throws IOException {
    if (name.equals("decode")) {
      return decode(SystemCalls.bytes(call[1]), call[2].asString());
    }
    return ByteBuffer.wrap(
        switch (name) {
          case "encode" -> encode(call[1].asString(), call[2].asString());
          case "digest" -> digest(call[1].asString(), SystemCalls.bytes(call[2]));
          case "zlib" -> zlib(call[1].asString(), SystemCalls.bytes(call[2]), call[3].asInt());
          default -> random(call[1].asInt());
        });
  }

  private static String decode(byte[] bytes, String encoding) {
    return switch (encoding) {
      case "latin1" -> new String(bytes, ISO_8859_1);
      case "utf16le" -> new String(bytes, UTF_16LE);
      case "hex" -> HexFormat.of().formatHex(bytes);
      case "base64" -> Base64.getEncoder().encodeToString(bytes);
      case "base64url" -> Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
      default -> new String(bytes, UTF_8);
    };
  }

  private static byte[] encode(String text, String encoding) {
    return switch (encoding) {
      case "latin1" -> lowBytes(text);
      case "utf16le" -> text.getBytes(UTF_16LE);
      case "hex" -> fromHex(text);
      case "base64", "base64url" -> fromBase64(text);
      default -> text.getBytes(UTF_8);
    };
  }

  private static byte[] lowBytes(String text) {
    byte[] bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) text.charAt(i);
    }
    return bytes;
  }

  /** As in Node, decoding stops at the first character that is no digit. */
  private static byte[] fromHex(String text) {
    int end = 0;
    while (end < text.length() && HexFormat.isHexDigit(text.charAt(end))) {
      end++;
    }
    return HexFormat.of().parseHex(text, 0, end - end % 2);
  }

  /** As in Node, both alphabets count, and any other character is passed over. */
  private static byte[] fromBase64(String text) {
    StringBuilder digits = new StringBuilder(text.length());
    for (int i = 0; i < text.length() && text.charAt(i) != '='; i++) {
      char c = text.charAt(i);
      if (c == '+' || c == '-') {
        digits.append('+');
      } else if (c == '/' || c == '_') {
        digits.append('/');
      } else if (c < 128 && Character.isLetterOrDigit(c)) {
        digits.append(c);
      }
    }
    int usable = digits.length() % 4 == 1 ? digits.length() - 1 : digits.length();
    return Base64.getDecoder().decode(digits.substring(0, usable));
  }

  private static byte[] digest(String algorithm, byte[] bytes) {
    if (algorithm.equals("md4")) {
      return Md4.digest(bytes);
    }
    try {
      return MessageDigest.getInstance(algorithm.replace("sha", "SHA-")).digest(bytes);
    } catch (NoSuchAlgorithmException everyJdkHasThem) {
      throw new IllegalStateException(everyJdkHasThem);
    }
  }

  private static byte[] random(int size) {
    byte[] bytes = new byte[size];
    new SecureRandom().nextBytes(bytes);
    return bytes;
  }

  private static byte[] zlib(String operation, byte[] bytes, int level) throws IOException {
    boolean raw = operation.endsWith("Raw");
    return operation.equals("gzip") || operation.startsWith("deflate")
        ? compress(bytes, operation.equals("gzip"), new Deflater(level, raw))
        : expand(bytes, operation.equals("gunzip"), new Inflater(raw));
  }

  private static byte[] compress(byte[] bytes, boolean gzip, Deflater deflater) throws IOException {
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    try (OutputStream out =
        gzip ? new GZIPOutputStream(result) : new DeflaterOutputStream(result, deflater)) {
      out.write(bytes);
    } finally {
      deflater.end();
    }
    return result.toByteArray();
  }

  private static byte[] expand(byte[] bytes, boolean gzip, Inflater inflater) throws IOException {
    InputStream data = new ByteArrayInputStream(bytes);
    try (InputStream in =
        gzip ? new GZIPInputStream(data) : new InflaterInputStream(data, inflater)) {
      return in.readAllBytes();
    } finally {
      inflater.end();
    }
  }
}
