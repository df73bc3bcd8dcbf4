package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.ast.Walker;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Small questions about statements, and builders for them. */
final class Statements {
  static final Stmt EMPTY = new Stmt.Empty(Expr.NO_POS);

  private Statements() {}

  static boolean hasDirective(List<Stmt> body, String text) {
    for (int i = 0; i < body.size() && body.get(i) instanceof Stmt.Directive directive; i++) {
      if (directive.text().equals(text)) {
        return true;
      }
    }
    return false;
  }

  static Stmt of(@Nullable Expr value) {
    return value == null ? EMPTY : new Stmt.Expression(value.pos(), value);
  }

  /** The statements as one, with braces only if they are needed. */
  static Stmt block(List<Stmt> body) {
    if (body.isEmpty()) {
      return EMPTY;
    }
    Stmt first = body.get(0);
    boolean bare = body.size() == 1 && !isScoped(first);
    return bare ? first : new Stmt.Block(Expr.NO_POS, body);
  }

  static List<Stmt> unblock(@Nullable Stmt stmt) {
    if (stmt == null || stmt instanceof Stmt.Empty) {
      return Nodes.of();
    }
    return stmt instanceof Stmt.Block block ? block.body() : Nodes.of(stmt);
  }

  /** Whether it declares a name that belongs to the block around it. */
  static boolean isScoped(Stmt stmt) {
    return switch (stmt.kind()) {
      case VAR -> ((Stmt.Var) stmt).varKind() != VarKind.VAR;
      case FUNCTION, CLASS -> true;
      default -> false;
    };
  }

  static boolean isJump(Stmt stmt) {
    return switch (stmt.kind()) {
      case RETURN, THROW, BREAK, CONTINUE -> true;
      default -> false;
    };
  }

  /** Whether control never reaches the statement after this one. It may say no when it does not. */
  static boolean leaves(Stmt stmt) {
    Stmt last = stmt;
    while (true) {
      if (last instanceof Stmt.Block block && !block.body().isEmpty()) {
        last = block.body().get(block.body().size() - 1);
      } else if (last instanceof Stmt.If branch && branch.no() != null && leaves(branch.yes())) {
        last = branch.no();
      } else {
        return isJump(last);
      }
    }
  }

  /** Whether two statements are the same code. It may say no when they are. */
  static boolean same(Stmt one, Stmt other) {
    if (one.kind() != other.kind()) {
      return false;
    }
    return switch (one.kind()) {
      case RETURN -> Exprs.same(((Stmt.Return) one).value(), ((Stmt.Return) other).value());
      case THROW -> Exprs.same(((Stmt.Throw) one).value(), ((Stmt.Throw) other).value());
      case BREAK -> Objects.equals(((Stmt.Break) one).label(), ((Stmt.Break) other).label());
      case CONTINUE ->
          Objects.equals(((Stmt.Continue) one).label(), ((Stmt.Continue) other).label());
      case EXPRESSION ->
          Exprs.same(((Stmt.Expression) one).value(), ((Stmt.Expression) other).value());
      case BLOCK -> same(((Stmt.Block) one).body(), ((Stmt.Block) other).body());
      default -> false;
    };
  }

  static boolean same(List<Stmt> one, List<Stmt> other) {
    if (one.size() != other.size()) {
      return false;
    }
    for (int i = 0; i < one.size(); i++) {
      if (!same(one.get(i), other.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** What is left of a nested statement that never runs: the {@code var}s that it declares. */
  static Stmt hoistedFrom(Pass pass, @Nullable Stmt dead) {
    if (dead == null) {
      return EMPTY;
    }
    HoistedNames finder = new HoistedNames(pass.strict);
    finder.walk(dead);
    return declare(pass, VarKind.VAR, finder.names);
  }

  /** Declares, without values, those of the names that are in use. */
  static Stmt declare(Pass pass, VarKind kind, List<Pattern.Binding> names) {
    List<Stmt.Declarator> declarators = new ArrayList<>();
    for (Pattern.Binding name : names) {
      if (!pass.usage.isUnused(name.symbol())) {
        declarators.add(new Stmt.Declarator(name, null));
      }
    }
    pass.noteProgress();
    return declarators.isEmpty()
        ? EMPTY
        : new Stmt.Var(Expr.NO_POS, kind, Nodes.copyOf(declarators));
  }

  private static final class HoistedNames extends Walker {
    final List<Pattern.Binding> names = new ArrayList<>();
    private final boolean strict;

    HoistedNames(boolean strict) {
      this.strict = strict;
    }

    @Override
    protected boolean visit(Expr expr) {
      return false;
    }

    @Override
    protected boolean visit(Stmt stmt) {
      if (stmt instanceof Stmt.For loop && loop.init() != null) {
        visit(loop.init());
      } else if (stmt instanceof Stmt.ForEach loop && loop.declares() == VarKind.VAR) {
        Bindings.collect(loop.target(), names);
      } else if (stmt instanceof Stmt.FunctionDecl ? !strict : !isScoped(stmt)) {
        names.addAll(Bindings.declaredBy(stmt));
      }
      return !(stmt instanceof Stmt.FunctionDecl || stmt instanceof Stmt.ClassDecl);
    }
  }
}
