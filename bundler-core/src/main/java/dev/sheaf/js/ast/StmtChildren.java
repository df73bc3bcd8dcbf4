package dev.sheaf.js.ast;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of {@link Rewriter} that knows the children of each statement. */
final class StmtChildren {
  private StmtChildren() {}

  static Stmt rewrite(Rewriter r, Stmt stmt) {
    return switch (stmt.kind()) {
      case BREAK, CONTINUE, DEBUGGER, EMPTY, DIRECTIVE, EXPORT_FROM, EXPORT_ALL -> stmt;
      case EXPRESSION -> expression(r, (Stmt.Expression) stmt);
      case VAR -> variables(r, (Stmt.Var) stmt);
      case FUNCTION -> function(r, (Stmt.FunctionDecl) stmt);
      case CLASS -> classDecl(r, (Stmt.ClassDecl) stmt);
      case RETURN -> returnStmt(r, (Stmt.Return) stmt);
      case IF -> ifStmt(r, (Stmt.If) stmt);
      case BLOCK -> block(r, (Stmt.Block) stmt);
      case FOR -> forStmt(r, (Stmt.For) stmt);
      case FOR_EACH -> forEach(r, (Stmt.ForEach) stmt);
      case WHILE -> whileStmt(r, (Stmt.While) stmt);
      case DO_WHILE -> doWhile(r, (Stmt.DoWhile) stmt);
      case SWITCH -> switchStmt(r, (Stmt.Switch) stmt);
      case THROW -> throwStmt(r, (Stmt.Throw) stmt);
      case TRY -> tryStmt(r, (Stmt.Try) stmt);
      case LABELED -> labeled(r, (Stmt.Labeled) stmt);
      case WITH -> with(r, (Stmt.With) stmt);
      case IMPORT -> importStmt(r, (Stmt.Import) stmt);
      case EXPORT_DECLARATION -> exportDeclaration(r, (Stmt.ExportDeclaration) stmt);
      case EXPORT_DEFAULT -> exportDefault(r, (Stmt.ExportDefault) stmt);
      case EXPORT_NAMES -> exportNames(r, (Stmt.ExportNames) stmt);
      case TYPESCRIPT ->
          throw new IllegalStateException("TypeScript is left in a transformed tree");
    };
  }

  private static Stmt expression(Rewriter r, Stmt.Expression s) {
    Expr value = r.expr(s.value());
    return value == s.value() ? s : new Stmt.Expression(s.pos(), value);
  }

  private static Stmt variables(Rewriter r, Stmt.Var s) {
    List<Stmt.Declarator> list = s.declarators();
    Object[] copy = null;
    for (int i = 0, size = list.size(); i < size; i++) {
      Stmt.Declarator item = list.get(i);
      copy = Rewriter.replace(list, copy, i, item, r.declarator(item));
    }
    return copy == null ? s : new Stmt.Var(s.pos(), s.varKind(), new Nodes<>(copy));
  }

  private static Stmt function(Rewriter r, Stmt.FunctionDecl s) {
    FunctionDef function = r.function(s.function());
    return function == s.function() ? s : new Stmt.FunctionDecl(s.pos(), function);
  }

  private static Stmt classDecl(Rewriter r, Stmt.ClassDecl s) {
    ClassDef definition = r.classDef(s.definition());
    return definition == s.definition() ? s : new Stmt.ClassDecl(s.pos(), definition);
  }

  private static Stmt returnStmt(Rewriter r, Stmt.Return s) {
    Expr value = r.optional(s.value());
    return value == s.value() ? s : new Stmt.Return(s.pos(), value);
  }

  /** An {@code if} of a chain whose test and first branch are rewritten. */
  private record OpenIf(Stmt.If original, Expr test, Stmt yes) {}

  private static Stmt ifStmt(Rewriter r, Stmt.If first) {
    List<OpenIf> open = null;
    Stmt.If current = first;
    Stmt result;
    while (true) {
      Expr test = r.expr(current.test());
      Stmt yes = r.branch(current.yes(), test, true);
      Stmt no = current.no();
      if (no instanceof Stmt.If next && r.continuesChain(test)) {
        no = r.enter(next);
        if (no == null) {
          open = open == null ? new ArrayList<>() : open;
          open.add(new OpenIf(current, test, yes));
          current = next;
          continue;
        }
      } else if (no != null) {
        no = r.branch(no, test, false);
      }
      result = rebuild(current, test, yes, no);
      break;
    }
    if (open != null) {
      for (int i = open.size() - 1; i >= 0; i--) {
        OpenIf outer = open.get(i);
        result = rebuild(outer.original(), outer.test(), outer.yes(), r.leave(result));
      }
    }
    return result;
  }

  private static Stmt rebuild(Stmt.If s, Expr test, Stmt yes, @Nullable Stmt no) {
    return test == s.test() && yes == s.yes() && no == s.no()
        ? s
        : new Stmt.If(s.pos(), test, yes, no);
  }

  private static Stmt block(Rewriter r, Stmt.Block s) {
    List<Stmt> body = r.statements(s.body());
    return Nodes.same(body, s.body()) ? s : new Stmt.Block(s.pos(), body);
  }

  private static Stmt forStmt(Rewriter r, Stmt.For s) {
    Stmt init = s.init() == null ? null : r.children(s.init());
    Expr test = r.optional(s.test());
    Expr update = r.optional(s.update());
    Stmt body = r.stmt(s.body());
    return init == s.init() && test == s.test() && update == s.update() && body == s.body()
        ? s
        : new Stmt.For(s.pos(), init, test, update, body);
  }

  private static Stmt forEach(Rewriter r, Stmt.ForEach s) {
    Expr subject = r.expr(s.subject());
    Pattern target = r.pattern(s.target());
    Stmt body = r.stmt(s.body());
    return target == s.target() && subject == s.subject() && body == s.body()
        ? s
        : new Stmt.ForEach(s.pos(), s.iteration(), s.declares(), target, subject, body);
  }

  private static Stmt whileStmt(Rewriter r, Stmt.While s) {
    Expr test = r.expr(s.test());
    Stmt body = r.stmt(s.body());
    return test == s.test() && body == s.body() ? s : new Stmt.While(s.pos(), test, body);
  }

  private static Stmt doWhile(Rewriter r, Stmt.DoWhile s) {
    Stmt body = r.stmt(s.body());
    Expr test = r.expr(s.test());
    return test == s.test() && body == s.body() ? s : new Stmt.DoWhile(s.pos(), body, test);
  }

  private static Stmt switchStmt(Rewriter r, Stmt.Switch s) {
    Expr subject = r.expr(s.subject());
    List<Stmt.Case> cases = s.cases();
    Object[] copy = null;
    for (int i = 0; i < cases.size(); i++) {
      Stmt.Case item = cases.get(i);
      Expr test = r.optional(item.test());
      List<Stmt> body = r.statements(item.body());
      if (test != item.test() || !Nodes.same(body, item.body())) {
        copy = Rewriter.replace(cases, copy, i, item, new Stmt.Case(item.pos(), test, body));
      }
    }
    if (copy == null && subject == s.subject()) {
      return s;
    }
    return new Stmt.Switch(s.pos(), subject, copy == null ? cases : new Nodes<>(copy));
  }

  private static Stmt throwStmt(Rewriter r, Stmt.Throw s) {
    Expr value = r.expr(s.value());
    return value == s.value() ? s : new Stmt.Throw(s.pos(), value);
  }

  private static Stmt tryStmt(Rewriter r, Stmt.Try s) {
    List<Stmt> body = r.statements(s.body());
    Stmt.Catch handler = s.handler() == null ? null : handler(r, s.handler());
    List<Stmt> oldFinalizer = s.finalizer();
    List<Stmt> finalizer = null;
    boolean same = Nodes.same(body, s.body()) && handler == s.handler();
    if (oldFinalizer != null) {
      finalizer = r.statements(oldFinalizer);
      same &= Nodes.same(finalizer, oldFinalizer);
    }
    return same ? s : new Stmt.Try(s.pos(), body, handler, finalizer);
  }

  private static Stmt.Catch handler(Rewriter r, Stmt.Catch c) {
    Pattern parameter = c.parameter() == null ? null : r.pattern(c.parameter());
    List<Stmt> body = r.statements(c.body());
    return parameter == c.parameter() && Nodes.same(body, c.body())
        ? c
        : new Stmt.Catch(c.pos(), parameter, body);
  }

  private static Stmt labeled(Rewriter r, Stmt.Labeled s) {
    Stmt body = r.stmt(s.body());
    return body == s.body() ? s : new Stmt.Labeled(s.pos(), s.label(), body);
  }

  private static Stmt with(Rewriter r, Stmt.With s) {
    Expr object = r.expr(s.object());
    Stmt body = r.stmt(s.body());
    return object == s.object() && body == s.body() ? s : new Stmt.With(s.pos(), object, body);
  }

  private static Stmt importStmt(Rewriter r, Stmt.Import s) {
    List<Stmt.ImportName> names = s.names();
    Object[] copy = null;
    for (int i = 0; i < names.size(); i++) {
      Stmt.ImportName item = names.get(i);
      Pattern.Binding local = r.binding(item.local());
      if (local != item.local()) {
        copy =
            Rewriter.replace(
                names, copy, i, item, new Stmt.ImportName(item.pos(), item.imported(), local));
      }
    }
    return copy == null ? s : new Stmt.Import(s.pos(), new Nodes<>(copy), s.from(), s.phase());
  }

  // What follows "export", like the start of a "for", gets no hooks of its own: a pass could turn
  // it into a statement that cannot stand there.

  private static Stmt exportDeclaration(Rewriter r, Stmt.ExportDeclaration s) {
    Stmt declaration = r.children(s.declaration());
    return declaration == s.declaration() ? s : new Stmt.ExportDeclaration(s.pos(), declaration);
  }

  private static Stmt exportDefault(Rewriter r, Stmt.ExportDefault s) {
    Stmt value = r.children(s.value());
    return value == s.value() ? s : new Stmt.ExportDefault(s.pos(), value);
  }

  /** Only a variable can be exported by name, so any other replacement is ignored. */
  private static Stmt exportNames(Rewriter r, Stmt.ExportNames s) {
    List<Stmt.ExportName> names = s.names();
    Object[] copy = null;
    for (int i = 0; i < names.size(); i++) {
      Stmt.ExportName item = names.get(i);
      if (r.expr(item.local()) instanceof Expr.Identifier local && local != item.local()) {
        copy = Rewriter.replace(names, copy, i, item, new Stmt.ExportName(local, item.exported()));
      }
    }
    return copy == null ? s : new Stmt.ExportNames(s.pos(), new Nodes<>(copy));
  }
}
