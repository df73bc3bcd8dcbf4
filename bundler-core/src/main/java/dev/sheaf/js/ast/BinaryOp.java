package dev.sheaf.js.ast;

/** The infix operators, apart from assignment and the comma. */
public enum BinaryOp {
  NULLISH("??", Precedence.NULLISH),
  OR("||", Precedence.OR),
  AND("&&", Precedence.AND),
  BIT_OR("|", Precedence.BIT_OR),
  BIT_XOR("^", Precedence.BIT_XOR),
  BIT_AND("&", Precedence.BIT_AND),
  LOOSE_EQ("==", Precedence.EQUALITY),
  LOOSE_NE("!=", Precedence.EQUALITY),
  STRICT_EQ("===", Precedence.EQUALITY),
  STRICT_NE("!==", Precedence.EQUALITY),
  LT("<", Precedence.COMPARE),
  LE("<=", Precedence.COMPARE),
  GT(">", Precedence.COMPARE),
  GE(">=", Precedence.COMPARE),
  IN("in", Precedence.COMPARE),
  INSTANCEOF("instanceof", Precedence.COMPARE),
  SHL("<<", Precedence.SHIFT),
  SHR(">>", Precedence.SHIFT),
  USHR(">>>", Precedence.SHIFT),
  ADD("+", Precedence.ADD),
  SUB("-", Precedence.ADD),
  MUL("*", Precedence.MULTIPLY),
  DIV("/", Precedence.MULTIPLY),
  REM("%", Precedence.MULTIPLY),
  POW("**", Precedence.POWER);

  private final String text;
  private final int precedence;

  BinaryOp(String text, int precedence) {
    this.text = text;
    this.precedence = precedence;
  }

  public String text() {
    return text;
  }

  public int precedence() {
    return precedence;
  }

  /** Whether the right operand may go unevaluated. */
  public boolean isLogical() {
    return precedence <= Precedence.AND;
  }
}
