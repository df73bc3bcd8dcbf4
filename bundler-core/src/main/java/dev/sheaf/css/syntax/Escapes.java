package dev.sheaf.css.syntax;

/** Reads CSS escapes, and is the one place where text is escaped for CSS. */
public final class Escapes {
  private static final int MAX_HEX_DIGITS = 6;

  private Escapes() {}

  /** The text that a name or the inside of a string stands for. */
  public static String decode(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    StringBuilder decoded = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c != '\\') {
        decoded.append(c);
      } else if (at < text.length()) {
        at = decodeEscape(text, at, decoded);
      }
    }
    return decoded.toString();
  }

  private static int decodeEscape(String text, int start, StringBuilder decoded) {
    int at = start;
    while (at < text.length() && at - start < MAX_HEX_DIGITS && isHexDigit(text.charAt(at))) {
      at++;
    }
    if (at > start) {
      int codePoint = Integer.parseInt(text, start, at, 16);
      boolean surrogate =
          codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
      boolean valid = codePoint > 0 && codePoint <= Character.MAX_CODE_POINT && !surrogate;
      decoded.appendCodePoint(valid ? codePoint : 0xFFFD);
      return at < text.length() && isWhitespace(text.charAt(at)) ? afterSpace(text, at) : at;
    }
    if (isLineBreak(text.charAt(at))) {
      return afterSpace(text, at);
    }
    decoded.append(text.charAt(at));
    return at + 1;
  }

  private static int afterSpace(String text, int at) {
    return text.startsWith("\r\n", at) ? at + 2 : at + 1;
  }

  /** Any text as a CSS identifier. */
  public static String identifier(String name) {
    StringBuilder escaped = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean leads = i == 0 || (i == 1 && name.charAt(0) == '-');
      if (c < ' ' || c == 0x7F || (leads && isDigit(c))) {
        appendHexEscape(escaped, c);
      } else if (isNameCharacter(c) && !name.equals("-")) {
        escaped.append(c);
      } else {
        escaped.append('\\').append(c);
      }
    }
    return escaped.toString();
  }

  /** Any text as a CSS string, with its quotes. */
  public static String string(String text) {
    StringBuilder escaped = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ') {
        appendHexEscape(escaped, c);
      } else if (c == '"' || c == '\\') {
        escaped.append('\\').append(c);
      } else {
        escaped.append(c);
      }
    }
    return escaped.append('"').toString();
  }

  /** Any address as a {@code url()}, quoted only if it has to be. */
  public static String url(String address) {
    for (int i = 0; i < address.length(); i++) {
      char c = address.charAt(i);
      if (c <= ' ' || c == 0x7F || "\"'()\\".indexOf(c) >= 0) {
        return "url(" + string(address) + ")";
      }
    }
    return "url(" + address + ")";
  }

  /** Any text as the inside of a comment. */
  public static String commentText(String text) {
    return text.replace("*/", "* /");
  }

  private static void appendHexEscape(StringBuilder out, char c) {
    out.append('\\').append(Integer.toHexString(c)).append(' ');
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isHexDigit(int c) {
    return isDigit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
  }

  public static boolean isNameStart(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c >= 0x80;
  }

  public static boolean isNameCharacter(int c) {
    return isNameStart(c) || isDigit(c) || c == '-';
  }

  static boolean isLineBreak(int c) {
    return c == '\n' || c == '\r' || c == '\f';
  }

  public static boolean isWhitespace(int c) {
    return c == ' ' || c == '\t' || isLineBreak(c);
  }
}
