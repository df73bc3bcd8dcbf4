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
}
