package dev.sheaf.js.ast;

/** A comment that matters to the build. {@code text} is all of it, with its delimiters. */
public record Comment(int pos, String text) {
  /** The text between the delimiters. */
  public String content() {
    return text.substring(2, text.startsWith("/*") ? text.length() - 2 : text.length());
  }
}
