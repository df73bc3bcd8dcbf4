package dev.sheaf.css.minify;

import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.List;

/** Prints tokens with the white space that has a meaning where they stand, and no more. */
final class TokenText {
  /** Where tokens stand. */
  enum Context {
    SELECTOR,
    /** Between the brackets of an attribute selector. */
    ATTRIBUTE,
    VALUE,
    /** Between an at-rule's name and its block. */
    PRELUDE,
    /** A value that scripts may read as text, or that has a grammar of its own. */
    OPAQUE
  }

  private TokenText() {}

  static String of(List<Token> tokens, Context context) {
    StringBuilder out = new StringBuilder();
    append(tokens, context, out);
    return out.toString();
  }

  private static void append(List<Token> tokens, Context context, StringBuilder out) {
    for (int i = 0; i < tokens.size(); i++) {
      if (i > 0) {
        out.append(separator(tokens.get(i - 1), tokens.get(i), context));
      }
      append(tokens.get(i), context, out);
    }
  }

  private static void append(Token token, Context context, StringBuilder out) {
    out.append(token.text());
    switch (token.kind()) {
      case FUNCTION ->
          enclosed(token, isStyleQuery(token) ? Context.OPAQUE : context, out.append('('), ')');
      case PARENS -> enclosed(token, context, out, ')');
      case BRACES -> enclosed(token, context, out, '}');
      case BRACKETS ->
          enclosed(token, context == Context.SELECTOR ? Context.ATTRIBUTE : context, out, ']');
      default -> {
        if (token.is(TokenKind.BAD_STRING) || token.isDelim('\\')) {
          // A line break keeps it from swallowing what follows. CRLF would count as one.
          out.append(token.text().endsWith("\r") ? '\r' : '\n');
        }
      }
    }
  }

  private static void enclosed(Token token, Context context, StringBuilder out, char closer) {
    append(token.children(), context, out);
    if (hasBlankFallback(token)) {
      out.append(' ');
    }
    out.append(closer);
  }

  /**
   * {@code style(--a: b)} compares its text with that of a custom property, which stays as it is.
   */
  static boolean isStyleQuery(Token token) {
    return token.isFunction("style");
  }

  /** Older browsers reject {@code var(--a,)}, but take it with anything after the comma. */
  private static boolean hasBlankFallback(Token token) {
    if (!token.isFunction("var") || token.children().isEmpty()) {
      return false;
    }
    Token last = token.children().get(token.children().size() - 1);
    return last.is(TokenKind.COMMA) && last.end() < token.end() - 1;
  }

  private static String separator(Token left, Token right, Context context) {
    if (right.spaceBefore()) {
      return isSpaceIdle(left, right, context) && !wouldFuse(left, right) ? "" : " ";
    }
    if (context == Context.VALUE) {
      return wouldFuse(left, right) ? " " : ""; // Either token may have been shortened.
    }
    boolean commentBetween = left.end() != right.start();
    return commentBetween && wouldFuse(left, right) ? "/**/" : "";
  }

  private static boolean isSpaceIdle(Token left, Token right, Context context) {
    if (context != Context.OPAQUE && (left.is(TokenKind.COMMA) || right.is(TokenKind.COMMA))) {
      return true;
    }
    return switch (context) {
      case SELECTOR -> isAnyDelim(left, ">+~") || isAnyDelim(right, ">+~");
      case ATTRIBUTE ->
          left.isDelim('=') || (right.is(TokenKind.DELIM) && !left.is(TokenKind.DELIM));
      case VALUE -> isAnyDelim(left, "/*") || isAnyDelim(right, "/*");
      case PRELUDE -> left.is(TokenKind.COLON);
      case OPAQUE -> false;
    };
  }

  private static boolean isAnyDelim(Token token, String characters) {
    return token.is(TokenKind.DELIM) && characters.contains(token.text());
  }

  /** Whether the two would be read as other tokens if nothing stood between them. */
  private static boolean wouldFuse(Token left, Token right) {
    char first = right.text().charAt(0);
    boolean continuesName = Escapes.isNameCharacter(first) || first == '\\';
    return switch (left.kind()) {
      case IDENT -> continuesName || first == '(';
      case AT_KEYWORD, HASH, DIMENSION -> continuesName;
      case NUMBER -> continuesName || first == '%' || first == '.';
      case DELIM -> left.isDelim('/') ? first == '*' : isAnyDelim(left, "#@-") && continuesName;
      default -> false;
    };
  }
}
