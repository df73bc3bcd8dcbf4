package dev.sheaf.js.ast;

/** The keyword of a variable declaration. */
public enum VarKind {
  VAR("var"),
  LET("let"),
  CONST("const"),
  USING("using"),
  AWAIT_USING("await using");

  private final String text;

  VarKind(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  /** Whether the variables' values are disposed of when their scope ends. */
  public boolean isUsing() {
    return this == USING || this == AWAIT_USING;
  }
}
