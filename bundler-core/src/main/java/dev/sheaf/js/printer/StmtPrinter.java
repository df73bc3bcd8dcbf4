package dev.sheaf.js.printer;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Precedence;
import dev.sheaf.js.ast.Stmt;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints statements. Each is printed without its indentation and its line break. */
final class StmtPrinter {
  private StmtPrinter() {}

  static void lines(Output out, List<Stmt> statements) {
    for (int i = 0, size = statements.size(); i < size; i++) {
      Stmt stmt = statements.get(i);
      if (!(stmt instanceof Stmt.Empty)) {
        out.startLine();
        print(out, stmt);
        out.newline();
      }
    }
  }

  static void block(Output out, List<Stmt> statements) {
    if (statements.isEmpty()) {
      out.put("{}");
      return;
    }
    out.openBrace();
    lines(out, statements);
    out.closeBrace();
  }

  static void print(Output out, Stmt stmt) {
    out.mark(stmt.pos());
    switch (stmt.kind()) {
      case EXPRESSION -> expression(out, ((Stmt.Expression) stmt).value());
      case VAR -> {
        variables(out, (Stmt.Var) stmt, 0);
        out.semicolon();
      }
      case FUNCTION -> FunctionPrinter.function(out, ((Stmt.FunctionDecl) stmt).function());
      case CLASS -> FunctionPrinter.classDef(out, ((Stmt.ClassDecl) stmt).definition());
      case RETURN -> keywordAndValue(out, "return", ((Stmt.Return) stmt).value());
      case THROW -> keywordAndValue(out, "throw", ((Stmt.Throw) stmt).value());
      case IF -> ifChain(out, (Stmt.If) stmt);
      case BLOCK -> block(out, ((Stmt.Block) stmt).body());
      case FOR -> forLoop(out, (Stmt.For) stmt);
      case FOR_EACH -> forEach(out, (Stmt.ForEach) stmt);
      case WHILE ->
          headAndBody(out, "while", ((Stmt.While) stmt).test(), ((Stmt.While) stmt).body());
      case WITH -> headAndBody(out, "with", ((Stmt.With) stmt).object(), ((Stmt.With) stmt).body());
      case DO_WHILE -> doWhile(out, (Stmt.DoWhile) stmt);
      case SWITCH -> switchStmt(out, (Stmt.Switch) stmt);
      case BREAK -> jump(out, "break", ((Stmt.Break) stmt).label());
      case CONTINUE -> jump(out, "continue", ((Stmt.Continue) stmt).label());
      case DEBUGGER -> jump(out, "debugger", null);
      case TRY -> tryStmt(out, (Stmt.Try) stmt);
      case LABELED -> labeled(out, (Stmt.Labeled) stmt);
      case EMPTY -> out.put(';');
      case DIRECTIVE -> directive(out, ((Stmt.Directive) stmt).text());
      case IMPORT -> ModulePrinter.importStmt(out, (Stmt.Import) stmt);
      case EXPORT_DECLARATION ->
          ModulePrinter.exportDeclaration(out, (Stmt.ExportDeclaration) stmt);
      case EXPORT_DEFAULT -> ModulePrinter.exportDefault(out, (Stmt.ExportDefault) stmt);
      case EXPORT_NAMES -> ModulePrinter.exportNames(out, (Stmt.ExportNames) stmt);
      case EXPORT_FROM -> ModulePrinter.exportFrom(out, (Stmt.ExportFrom) stmt);
      case EXPORT_ALL -> ModulePrinter.exportAll(out, (Stmt.ExportAll) stmt);
      case TYPESCRIPT -> throw new IllegalStateException("TypeScript reached the printer");
    }
  }

  private static void expression(Output out, Expr value) {
    out.statementStart = out.size;
    // A bare string could be taken for a directive.
    boolean wrap = ExprPrinter.open(out, value instanceof Expr.Str);
    ExprPrinter.print(out, value, Precedence.LOWEST, 0);
    ExprPrinter.close(out, wrap);
    out.semicolon();
  }

  /** A directive's meaning depends on its spelling, so its escapes stay as they are. */
  private static void directive(Output out, String text) {
    char quote = '"';
    for (int i = 0; i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
      quote = text.charAt(i) == '"' ? '\'' : quote;
    }
    out.put(quote);
    out.put(text);
    out.put(quote);
    out.semicolon();
  }

  private static void variables(Output out, Stmt.Var variables, int flags) {
    FunctionPrinter.keyword(out, variables.varKind().text());
    List<Stmt.Declarator> declarators = variables.declarators();
    for (int i = 0, size = declarators.size(); i < size; i++) {
      if (i > 0) {
        out.comma();
      }
      declarator(out, declarators.get(i).target(), declarators.get(i).init(), flags);
    }
  }

  private static void declarator(Output out, Pattern target, @Nullable Expr init, int flags) {
    ObjectPrinter.pattern(out, target);
    if (init != null) {
      ExprPrinter.infix(out, "=");
      ExprPrinter.print(out, init, Precedence.COMMA, flags);
    }
  }

  private static void keywordAndValue(Output out, String keyword, @Nullable Expr value) {
    out.word(keyword);
    clause(out, value);
    out.semicolon();
  }

  private static void clause(Output out, @Nullable Expr value) {
    if (value != null) {
      out.space();
      ExprPrinter.print(out, value, Precedence.LOWEST, 0);
    }
  }

  private static void jump(Output out, String keyword, @Nullable String label) {
    out.word(keyword);
    if (label != null) {
      out.word(label);
    }
    out.semicolon();
  }

  private static void head(Output out, String keyword, Expr value) {
    FunctionPrinter.keyword(out, keyword);
    out.put('(');
    ExprPrinter.print(out, value, Precedence.LOWEST, 0);
    out.put(')');
  }

  private static void headAndBody(Output out, String keyword, Expr value, Stmt body) {
    head(out, keyword, value);
    body(out, body);
  }

  /** Prints the one statement under another. */
  private static void body(Output out, Stmt body) {
    out.space();
    print(out, body);
  }

  /** Starts the keyword that continues a statement after its body. */
  private static void resume(Output out) {
    out.paySemicolon();
    out.space();
  }

  private static void ifChain(Output out, Stmt.If first) {
    Stmt next = first;
    while (next instanceof Stmt.If link) {
      if (link != first) {
        out.space();
      }
      out.mark(link.pos());
      next = link.no();
      boolean braced = next != null && endsInOpenIf(link.yes());
      headAndBody(
          out,
          "if",
          link.test(),
          braced ? new Stmt.Block(Expr.NO_POS, Nodes.of(link.yes())) : link.yes());
      if (next == null) {
        return;
      }
      resume(out);
      out.word("else");
    }
    body(out, next);
  }

  /** Whether an {@code else} after this statement would go to an {@code if} inside it. */
  private static boolean endsInOpenIf(Stmt stmt) {
    Stmt last = stmt;
    while (last != null) {
      switch (last.kind()) {
        case IF -> last = ((Stmt.If) last).no();
        case FOR -> last = ((Stmt.For) last).body();
        case FOR_EACH -> last = ((Stmt.ForEach) last).body();
        case WHILE -> last = ((Stmt.While) last).body();
        case WITH -> last = ((Stmt.With) last).body();
        case LABELED -> last = ((Stmt.Labeled) last).body();
        default -> {
          return false;
        }
      }
    }
    return true;
  }

  private static void forLoop(Output out, Stmt.For loop) {
    FunctionPrinter.keyword(out, "for");
    out.put('(');
    if (loop.init() instanceof Stmt.Var variables) {
      variables(out, variables, ExprPrinter.NO_IN);
    } else if (loop.init() instanceof Stmt.Expression init) {
      out.loopHeadStart = out.size;
      ExprPrinter.print(out, init.value(), Precedence.LOWEST, ExprPrinter.NO_IN);
    }
    out.put(';');
    clause(out, loop.test());
    out.put(';');
    clause(out, loop.update());
    out.put(')');
    body(out, loop.body());
  }

  private static void forEach(Output out, Stmt.ForEach loop) {
    FunctionPrinter.keyword(out, loop.iteration() == Stmt.Iteration.AWAIT_OF ? "for await" : "for");
    out.put('(');
    out.loopHeadStart = out.size;
    if (loop.declares() != null) {
      FunctionPrinter.keyword(out, loop.declares().text());
    }
    if (loop.target() instanceof Pattern.Default initialized) {
      declarator(out, initialized.target(), initialized.value(), ExprPrinter.NO_IN);
    } else {
      ObjectPrinter.pattern(out, loop.target());
    }
    boolean isIn = loop.iteration() == Stmt.Iteration.IN;
    ExprPrinter.infix(out, isIn ? "in" : "of");
    ExprPrinter.print(out, loop.subject(), isIn ? Precedence.LOWEST : Precedence.COMMA, 0);
    out.put(')');
    body(out, loop.body());
  }

  private static void doWhile(Output out, Stmt.DoWhile loop) {
    out.word("do");
    body(out, loop.body());
    resume(out);
    head(out, "while", loop.test());
    out.semicolon();
  }

  private static void labeled(Output out, Stmt.Labeled labeled) {
    out.word(labeled.label());
    out.put(':');
    body(out, labeled.body());
  }

  private static void switchStmt(Output out, Stmt.Switch stmt) {
    head(out, "switch", stmt.subject());
    out.space();
    out.openBrace();
    for (Stmt.Case next : stmt.cases()) {
      out.startLine();
      out.mark(next.pos());
      out.word(next.test() == null ? "default" : "case");
      clause(out, next.test());
      out.put(':');
      out.newline();
      out.indent++;
      lines(out, next.body());
      out.indent--;
    }
    out.closeBrace();
  }

  private static void tryStmt(Output out, Stmt.Try stmt) {
    FunctionPrinter.keyword(out, "try");
    block(out, stmt.body());
    Stmt.Catch handler = stmt.handler();
    if (handler != null) {
      out.space();
      out.mark(handler.pos());
      FunctionPrinter.keyword(out, "catch");
      if (handler.parameter() != null) {
        out.put('(');
        ObjectPrinter.pattern(out, handler.parameter());
        out.put(')');
        out.space();
      }
      block(out, handler.body());
    }
    if (stmt.finalizer() != null) {
      ExprPrinter.infix(out, "finally");
      block(out, stmt.finalizer());
    }
  }
}
