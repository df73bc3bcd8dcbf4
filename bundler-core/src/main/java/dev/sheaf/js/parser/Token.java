package dev.sheaf.js.parser;

import dev.sheaf.js.ast.BinaryOp;
import org.jspecify.annotations.Nullable;

/** The kinds of token. Words that are only reserved in some places are identifiers. */
enum Token {
  END,
  STRING,
  NUMBER,
  BIG_INT,
  PRIVATE_NAME,
  /** The opening backquote. The parser asks for the text that follows. */
  BACKQUOTE("`"),
  OPEN_PAREN("("),
  CLOSE_PAREN(")"),
  OPEN_BRACKET("["),
  CLOSE_BRACKET("]"),
  OPEN_BRACE("{"),
  CLOSE_BRACE("}"),
  DOT("."),
  ELLIPSIS("..."),
  SEMICOLON(";"),
  COMMA(","),
  COLON(":"),
  QUESTION("?"),
  QUESTION_DOT("?."),
  ARROW("=>"),
  AT("@"),
  NOT("!"),
  TILDE("~"),
  INCREMENT("++"),
  DECREMENT("--"),
  ASSIGN("="),
  /** {@code +=} and its like. The lexer holds the operator. */
  COMPOUND_ASSIGN,
  NULLISH(BinaryOp.NULLISH),
  OR(BinaryOp.OR),
  AND(BinaryOp.AND),
  BAR(BinaryOp.BIT_OR),
  CARET(BinaryOp.BIT_XOR),
  AMPERSAND(BinaryOp.BIT_AND),
  LOOSE_EQ(BinaryOp.LOOSE_EQ),
  LOOSE_NE(BinaryOp.LOOSE_NE),
  STRICT_EQ(BinaryOp.STRICT_EQ),
  STRICT_NE(BinaryOp.STRICT_NE),
  LT(BinaryOp.LT),
  LE(BinaryOp.LE),
  GT(BinaryOp.GT),
  GE(BinaryOp.GE),
  SHL(BinaryOp.SHL),
  SHR(BinaryOp.SHR),
  USHR(BinaryOp.USHR),
  PLUS(BinaryOp.ADD),
  MINUS(BinaryOp.SUB),
  STAR(BinaryOp.MUL),
  SLASH(BinaryOp.DIV),
  PERCENT(BinaryOp.REM),
  POWER(BinaryOp.POW),

  // Every token from here on can be the name of a property.
  IDENTIFIER,
  /**
   * A reserved word that is spelt with an escape, which makes it neither keyword nor identifier.
   */
  ESCAPED_KEYWORD,
  BREAK("break"),
  CASE("case"),
  CATCH("catch"),
  CLASS("class"),
  CONST("const"),
  CONTINUE("continue"),
  DEBUGGER("debugger"),
  DEFAULT("default"),
  DELETE("delete"),
  DO("do"),
  ELSE("else"),
  ENUM("enum"),
  EXPORT("export"),
  EXTENDS("extends"),
  FALSE("false"),
  FINALLY("finally"),
  FOR("for"),
  FUNCTION("function"),
  IF("if"),
  IMPORT("import"),
  IN(BinaryOp.IN),
  INSTANCEOF(BinaryOp.INSTANCEOF),
  NEW("new"),
  NULL("null"),
  RETURN("return"),
  SUPER("super"),
  SWITCH("switch"),
  THIS("this"),
  THROW("throw"),
  TRUE("true"),
  TRY("try"),
  TYPEOF("typeof"),
  VAR("var"),
  VOID("void"),
  WHILE("while"),
  WITH("with");

  final String text;
  final @Nullable BinaryOp operator;

  Token() {
    this("");
  }

  Token(String text) {
    this.text = text;
    this.operator = null;
  }

  Token(BinaryOp operator) {
    this.text = operator.text();
    this.operator = operator;
  }

  boolean isName() {
    return ordinal() >= IDENTIFIER.ordinal();
  }
}
