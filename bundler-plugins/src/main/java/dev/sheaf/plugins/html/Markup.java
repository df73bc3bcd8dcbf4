package dev.sheaf.plugins.html;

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
}
