package dev.sheaf.naming;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Percent-encodes names so that they can stand in a URL. */
public final class UrlText {
  private static final String KEPT_IN_PATH = "-_.!~*'()/";
  private static final String KEPT_IN_URL = KEPT_IN_PATH + ";?:@&=+$,#[]";

  private UrlText() {}

  /** Escapes what may not stand anywhere in a URL, such as spaces and line breaks. */
  public static String ofUrl(String url) {
    return encode(url, KEPT_IN_URL);
  }

  /** An asset's name as the path of a URL. A query after it stays as it is. */
  public static String ofAssetName(String name) {
    int query = name.indexOf('?') < 0 ? name.length() : name.indexOf('?');
    return encode(name.substring(0, query), KEPT_IN_PATH) + name.substring(query);
  }

  private static String encode(String text, String kept) {
    StringBuilder encoded = new StringBuilder(text.length());
    for (byte b : text.getBytes(UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || kept.indexOf(b) >= 0)) {
        encoded.append((char) b);
      } else {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    return encoded.toString();
  }
}
