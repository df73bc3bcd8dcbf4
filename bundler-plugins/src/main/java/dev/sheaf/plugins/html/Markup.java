package dev.sheaf.plugins.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** The one place where text is escaped for HTML. */
final class Markup {
  private Markup() {}

  /** Any text as the content of an element, or of an attribute in either kind of quotes. */
  static String escape(String text) {
    return escapeAttribute(text).replace("<", "&lt;").replace(">", "&gt;").replace("'", "&#39;");
  }

  /** Any text as the value of an attribute in double quotes. */
  static String escapeAttribute(String text) {
    return text.replace("&", "&amp;").replace("\"", "&quot;");
  }

  /** A file's name as the path of a URL. A query after it stays as it is. */
  static String encodePath(String name) {
    int query = name.indexOf('?') < 0 ? name.length() : name.indexOf('?');
    StringBuilder path = new StringBuilder();
    for (byte b : name.substring(0, query).getBytes(UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || "/-_.!~*'()".indexOf(b) >= 0)) {
        path.append((char) b);
      } else {
        path.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    return path.append(name, query, name.length()).toString();
  }
}
