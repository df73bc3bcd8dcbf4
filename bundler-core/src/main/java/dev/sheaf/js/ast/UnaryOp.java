package dev.sheaf.js.ast;

/** The prefix operators that do not assign. */
public enum UnaryOp {
  NOT("!"),
  NEGATE("-"),
  PLUS("+"),
  BIT_NOT("~"),
  TYPEOF("typeof"),
  VOID("void"),
  DELETE("delete");

  private final String text;

  UnaryOp(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }
}
