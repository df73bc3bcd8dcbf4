package dev.sheaf.plugins.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Splits HTML into tags, text and comments, and repairs nothing. A parser that builds a tree would
 * add and move elements, which ruins fragments and the templates that a server fills in later.
 */
final class HtmlScanner {
  /** What a piece is. */
  enum Kind {
    TEXT,
    /** The content of a script, style, title or text area, in which no tag counts. */
    RAW_TEXT,
    START_TAG,
    END_TAG,
    COMMENT,
    DECLARATION,
    /** Code for a server, between {@code <?} and {@code ?>} or {@code <%} and {@code %>}. */
    SERVER_CODE
  }

  /**
   * An attribute as written.
   *
   * @param value null if there is no equals sign
   * @param quote the quote around the value, or nothing
   */
  record Attribute(String name, @Nullable String value, String quote) {}

  /** A range of the text. The name is that of a tag or declaration, in lower case. */
  record Piece(Kind kind, int start, int end, String name, List<Attribute> attributes) {
    @Nullable String attribute(String wanted) {
      for (Attribute attribute : attributes) {
        if (attribute.name().equalsIgnoreCase(wanted)) {
          return attribute.value() == null ? "" : attribute.value();
        }
      }
      return null;
    }
  }

  private static final List<String> RAW_TEXT_ELEMENTS =
      List.of("script", "style", "textarea", "title");

  private final String html;
  private final List<Piece> pieces = new ArrayList<>();
  private int at;

  private HtmlScanner(String html) {
    this.html = html;
  }

  static List<Piece> scan(String html) {
    HtmlScanner scanner = new HtmlScanner(html);
    while (scanner.at < html.length()) {
      scanner.piece();
    }
    return scanner.pieces;
  }

  private void piece() {
    if (!startsMarkup(at)) {
      int start = at;
      do {
        at++;
      } while (at < html.length() && !startsMarkup(at));
      pieces.add(new Piece(Kind.TEXT, start, at, "", List.of()));
    } else if (html.startsWith("<!--", at)) {
      delimited(Kind.COMMENT, "-->", "");
    } else if (html.startsWith("<![CDATA[", at)) {
      delimited(Kind.DECLARATION, "]]>", "");
    } else if (html.startsWith("<!", at)) {
      delimited(
          Kind.DECLARATION, ">", html.regionMatches(true, at, "<!doctype", 0, 9) ? "doctype" : "");
    } else if (startsServerCode(at)) {
      delimited(Kind.SERVER_CODE, html.charAt(at + 1) + ">", "");
    } else {
      tag();
    }
  }

  private boolean startsMarkup(int index) {
    if (html.charAt(index) != '<') {
      return false;
    }
    int name = html.startsWith("</", index) ? index + 2 : index + 1;
    return html.startsWith("<!", index)
        || startsServerCode(index)
        || (name < html.length()
            && html.charAt(name) < 0x80
            && Character.isLetter(html.charAt(name)));
  }

  private boolean startsServerCode(int index) {
    return html.startsWith("<?", index) || html.startsWith("<%", index);
  }

  private void delimited(Kind kind, String closer, String name) {
    int start = at;
    skipPast(closer, at + 2);
    pieces.add(new Piece(kind, start, at, name, List.of()));
  }

  private void skipPast(String closer, int from) {
    int close = html.indexOf(closer, from);
    at = close < 0 ? html.length() : close + closer.length();
  }

  private void tag() {
    int start = at;
    boolean closes = html.startsWith("</", at);
    at += closes ? 2 : 1;
    String name = until("/>").toLowerCase(Locale.ROOT);
    List<Attribute> attributes = new ArrayList<>();
    while (at < html.length() && html.charAt(at) != '>') {
      if (isSpace(html.charAt(at)) || html.startsWith("/>", at)) {
        at++;
      } else {
        attributes.add(attribute());
      }
    }
    at = Math.min(at + 1, html.length());
    pieces.add(new Piece(closes ? Kind.END_TAG : Kind.START_TAG, start, at, name, attributes));
    if (!closes && RAW_TEXT_ELEMENTS.contains(name)) {
      rawText(name);
    }
  }

  private Attribute attribute() {
    String name = until("/>=");
    if (name.isEmpty()) {
      return new Attribute(String.valueOf(html.charAt(at++)), null, "");
    }
    skipSpace();
    if (!html.startsWith("=", at)) {
      return new Attribute(name, null, "");
    }
    at++;
    skipSpace();
    String quote = html.startsWith("\"", at) ? "\"" : html.startsWith("'", at) ? "'" : "";
    if (quote.isEmpty()) {
      return new Attribute(name, until(">"), "");
    }
    int start = ++at;
    while (at < html.length() && !html.startsWith(quote, at)) {
      advance();
    }
    String value = html.substring(start, at);
    at = Math.min(at + 1, html.length());
    return new Attribute(name, value, quote);
  }

  /** Reads up to white space or one of the given characters. */
  private String until(String enders) {
    int start = at;
    while (at < html.length() && !isSpace(html.charAt(at)) && enders.indexOf(html.charAt(at)) < 0) {
      advance();
    }
    return html.substring(start, at);
  }

  /** Moves on by one character, or over server code, which may hold quotes and brackets. */
  private void advance() {
    String closer = startsServerCode(at) ? html.charAt(at + 1) + ">" : "";
    if (!closer.isEmpty() && html.indexOf(closer, at + 2) >= 0) {
      skipPast(closer, at + 2);
    } else {
      at++;
    }
  }

  private void skipSpace() {
    while (at < html.length() && isSpace(html.charAt(at))) {
      at++;
    }
  }

  private void rawText(String name) {
    int start = at;
    String endTag = "</" + name;
    while (at < html.length() && !html.regionMatches(true, at, endTag, 0, endTag.length())) {
      at++;
    }
    pieces.add(new Piece(Kind.RAW_TEXT, start, at, name, List.of()));
  }

  static boolean isSpace(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
  }
}
