package dev.sheaf.loader;

import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The parts of {@code data:text/plain;charset=utf-8;base64,...}.
 *
 * @param parameters what stands between the type and the encoding, each with its semicolon
 */
public record DataUri(String mimetype, String parameters, boolean base64, String body) {
  private static final String SCHEME = "data:";
  private static final String BASE64 = ";base64";

  /** Splits a URI, or returns null if it is of another scheme. */
  public static @Nullable DataUri parse(String uri) {
    if (!uri.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return null;
    }
    int comma = uri.indexOf(',');
    String head = uri.substring(SCHEME.length(), comma < 0 ? uri.length() : comma);
    boolean base64 = head.toLowerCase(Locale.ROOT).endsWith(BASE64);
    String type = base64 ? head.substring(0, head.length() - BASE64.length()) : head;
    int semicolon = type.indexOf(';') < 0 ? type.length() : type.indexOf(';');
    String body = comma < 0 ? "" : uri.substring(comma + 1);
    String parameters = semicolon + 1 < type.length() ? type.substring(semicolon) : "";
    return new DataUri(type.substring(0, semicolon), parameters, base64, body);
  }

  /** Writes bytes for a URI that is not in Base64, so that it is safe in quotes and in CSS. */
  public static String percentEncode(byte[] bytes) {
    StringBuilder text = new StringBuilder(bytes.length * 2);
    for (byte b : bytes) {
      if (b >= 0 && (Character.isLetterOrDigit(b) || "-_.~".indexOf(b) >= 0)) {
        text.append((char) b);
      } else {
        text.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    return text.toString();
  }

  /** The content. Like a browser's, the Base64 decoder passes over what it cannot read. */
  public byte[] bytes() {
    if (!base64) {
      return Queries.decodeBytes(body);
    }
    StringBuilder digits = new StringBuilder(body.length());
    for (char c : Queries.decode(body).replace('-', '+').replace('_', '/').toCharArray()) {
      if (c == '+' || c == '/' || (c < 128 && Character.isLetterOrDigit(c))) {
        digits.append(c);
      }
    }
    digits.setLength(digits.length() - (digits.length() % 4 == 1 ? 1 : 0));
    return Base64.getDecoder().decode(digits.toString());
  }
}
