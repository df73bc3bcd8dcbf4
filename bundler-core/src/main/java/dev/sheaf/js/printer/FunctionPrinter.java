package dev.sheaf.js.printer;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Precedence;
import dev.sheaf.js.ast.Stmt;
import java.util.List;

/** Prints functions, arrows and classes. */
final class FunctionPrinter {
  private FunctionPrinter() {}

  /** Prints a function or class expression, which must not look like a declaration. */
  static void expression(Output out, Expr expr) {
    boolean wrap =
        ExprPrinter.open(out, out.size == out.statementStart || out.size == out.exportDefaultStart);
    out.mark(expr.pos());
    if (expr instanceof Expr.FunctionExpr function) {
      function(out, function.function());
    } else {
      classDef(out, ((Expr.ClassExpr) expr).definition());
    }
    ExprPrinter.close(out, wrap);
  }

  private static void annotate(Output out, FunctionDef function) {
    if (function.noSideEffects() && !out.minify) {
      out.annotation("/*#__NO_SIDE_EFFECTS__*/ ");
    }
  }

  static void function(Output out, FunctionDef function) {
    annotate(out, function);
    out.word(function.async() ? "async function" : "function");
    if (function.generator()) {
      out.put('*');
    }
    out.space();
    if (function.name() != null) {
      ObjectPrinter.pattern(out, function.name());
    }
    parametersAndBody(out, function);
  }

  private static void parameters(Output out, FunctionDef function) {
    out.put('(');
    ObjectPrinter.patterns(out, function.parameters());
    out.put(')');
  }

  private static void parametersAndBody(Output out, FunctionDef function) {
    parameters(out, function);
    out.space();
    StmtPrinter.block(out, function.body());
  }

  static void arrow(Output out, FunctionDef function, int level, int flags) {
    boolean wrap = ExprPrinter.open(out, level >= Precedence.ASSIGN);
    annotate(out, function);
    if (function.async()) {
      keyword(out, "async");
    }
    if (out.minify
        && function.parameters().size() == 1
        && function.parameters().get(0) instanceof Pattern.Binding only) {
      ObjectPrinter.pattern(out, only);
    } else {
      parameters(out, function);
    }
    ExprPrinter.infix(out, "=>");
    if (function.body().size() == 1
        && function.body().get(0) instanceof Stmt.Return only
        && only.value() != null) {
      out.arrowBodyStart = out.size;
      ExprPrinter.print(out, only.value(), Precedence.COMMA, wrap ? 0 : flags);
    } else {
      StmtPrinter.block(out, function.body());
    }
    ExprPrinter.close(out, wrap);
  }

  static void keyword(Output out, String word) {
    out.word(word);
    out.space();
  }

  /** {@code accessor} is "get", "set" or empty. */
  static void method(Output out, String accessor, Key key, FunctionDef function) {
    out.mark(key.pos());
    if (function.async() || !accessor.isEmpty()) {
      keyword(out, function.async() ? "async" : accessor);
    }
    if (function.generator()) {
      out.put('*');
    }
    ObjectPrinter.key(out, key);
    parametersAndBody(out, function);
  }

  static void classDef(Output out, ClassDef definition) {
    decorators(out, definition.decorators());
    keyword(out, "class");
    if (definition.name() != null) {
      ObjectPrinter.pattern(out, definition.name());
      out.space();
    }
    if (definition.superClass() != null) {
      keyword(out, "extends");
      ExprPrinter.print(out, definition.superClass(), Precedence.POSTFIX, 0);
      out.space();
    }
    if (definition.members().isEmpty()) {
      out.put("{}");
      return;
    }
    out.openBrace();
    for (ClassMember member : definition.members()) {
      out.startLine();
      member(out, member);
      out.newline();
    }
    out.closeBrace();
  }

  private static void decorators(Output out, List<Expr> decorators) {
    for (int i = 0; i < decorators.size(); i++) {
      out.put("@(");
      ExprPrinter.print(out, decorators.get(i), Precedence.LOWEST, 0);
      out.put(") ");
    }
  }

  private static void member(Output out, ClassMember member) {
    out.mark(member.pos());
    decorators(out, member.decorators());
    if (member.isStatic()) {
      keyword(out, "static");
    }
    switch (member.kind()) {
      case CONSTRUCTOR, METHOD -> method(out, "", member.key(), member.function());
      case GETTER -> method(out, "get", member.key(), member.function());
      case SETTER -> method(out, "set", member.key(), member.function());
      case STATIC_BLOCK -> StmtPrinter.block(out, member.function().body());
      case FIELD, AUTO_ACCESSOR -> field(out, member);
      case PARAMETER_PROPERTY, DECLARED_FIELD ->
          throw new IllegalStateException(member.kind() + " reached the printer");
    }
  }

  private static void field(Output out, ClassMember field) {
    if (field.kind() == ClassMember.Kind.AUTO_ACCESSOR) {
      keyword(out, "accessor");
    }
    ObjectPrinter.key(out, field.key());
    if (field.value() != null) {
      ExprPrinter.infix(out, "=");
      ExprPrinter.item(out, field.value());
    }
    out.semicolon();
  }
}
