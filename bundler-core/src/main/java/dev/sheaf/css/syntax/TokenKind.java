package dev.sheaf.css.syntax;

/** The kinds of token. A bracket and its contents are one token in the tree. */
public enum TokenKind {
  IDENT,
  /** A name and its parenthesized arguments. */
  FUNCTION,
  AT_KEYWORD,
  HASH,
  STRING,
  /** A string that a line break cut short. Browsers drop the declaration that holds it. */
  BAD_STRING,
  /** {@code url(...)} without quotes. With them it is a function. */
  URL,
  NUMBER,
  PERCENTAGE,
  DIMENSION,
  COLON,
  SEMICOLON,
  COMMA,
  /** Any other single character. */
  DELIM,
  PARENS,
  BRACKETS,
  BRACES,
  /** A closing bracket. In the tree it is one that nothing opened. */
  CLOSER,
  END
}
