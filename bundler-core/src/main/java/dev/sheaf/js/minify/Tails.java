package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rules for the end of a body, where one kind of jump goes where control would go anyway: {@code
 * return} in a function, {@code continue} in a loop, {@code break} in a label or a last case.
 */
final class Tails {
  /** How far into a chain of {@code else if} the rules go, and how many levels they may add. */
  private static final int DEPTH = 64;

  private final Pass pass;
  private final Stmt jump;
  private int depth;

  /**
   * @param jump the statement that is redundant at the end
   */
  Tails(Pass pass, Stmt jump) {
    this.pass = pass;
    this.jump = jump;
  }

  Stmt simplify(Stmt stmt) {
    List<Stmt> body = Statements.unblock(stmt);
    List<Stmt> simplified = simplify(body);
    return Nodes.same(simplified, body) ? stmt : Statements.block(simplified);
  }

  List<Stmt> simplify(List<Stmt> statements) {
    if (statements.isEmpty() || depth == DEPTH) {
      return statements;
    }
    depth++;
    List<Stmt> result = statements;
    int end = result.size() - 1;
    while (end > 0 && result.get(end) instanceof Stmt.FunctionDecl) {
      end--;
    }
    Stmt last = simplifyLast(result.get(end));
    if (last != result.get(end)) {
      result = StatementList.merge(pass, Exprs.with(result, end, last));
    }
    int inversions = 0;
    for (int i = result.size() - 2;
        i >= 0 && inversions < DEPTH;
        i = Math.min(i, result.size() - 1) - 1) {
      if (result.get(i) instanceof Stmt.If branch
          && branch.no() == null
          && endsInJump(branch.yes())) {
        List<Stmt> inverted = invert(result, i, branch);
        if (inverted == null) {
          break;
        }
        result = inverted;
        inversions++;
      }
    }
    depth--;
    return result;
  }

  private Stmt simplifyLast(Stmt last) {
    if (Statements.same(last, jump)) {
      return Statements.EMPTY;
    }
    if (last instanceof Stmt.If branch) {
      Stmt yes = simplify(branch.yes());
      Stmt no = branch.no() == null ? null : simplify(branch.no());
      return yes == branch.yes() && no == branch.no()
          ? last
          : Branches.simplify(pass, branch.test(), yes, no);
    }
    Expr effect = returnedEffect(last);
    return effect == null ? last : Statements.of(Discarded.simplify(pass, effect));
  }

  /** For a {@code return} whose value is always undefined, that value. */
  private @Nullable Expr returnedEffect(Stmt stmt) {
    return jump instanceof Stmt.Return
            && !pass.inAsyncGenerator
            && stmt instanceof Stmt.Return exit
            && exit.value() != null
            && ValueType.of(exit.value()) == ValueType.UNDEFINED
        ? exit.value()
        : null;
  }

  private boolean endsInJump(Stmt branch) {
    List<Stmt> body = Statements.unblock(branch);
    if (body.isEmpty()) {
      return false;
    }
    Stmt last = body.get(body.size() - 1);
    return Statements.same(last, jump) || returnedEffect(last) != null;
  }

  /** Turns {@code if (a) { b; return } rest} into {@code if (a) b; else rest}. */
  private @Nullable List<Stmt> invert(List<Stmt> statements, int index, Stmt.If branch) {
    List<Stmt> outside = new ArrayList<>(statements.subList(0, index + 1));
    List<Stmt> rest = new ArrayList<>();
    List<Pattern.Binding> scoped = new ArrayList<>();
    for (Stmt stmt : statements.subList(index + 1, statements.size())) {
      if (stmt instanceof Stmt.FunctionDecl) {
        // Outside a function's own body, an implied "var" is set only when control gets there.
        if (!pass.strict && (depth > 1 || !(jump instanceof Stmt.Return))) {
          return null;
        }
        outside.add(stmt);
      } else {
        rest.add(stmt);
        if (Statements.isScoped(stmt)) {
          scoped.addAll(Bindings.declaredBy(stmt));
        }
      }
    }
    if (!canHide(scoped, outside)) {
      return null;
    }
    Stmt no = Statements.block(StatementList.merge(pass, rest));
    outside.set(index, Branches.simplify(pass, branch.test(), simplify(branch.yes()), no));
    return StatementList.merge(pass, outside);
  }

  /** Whether these names can move into a block that the other statements do not see into. */
  private boolean canHide(List<Pattern.Binding> names, List<Stmt> others) {
    Set<Integer> doubtful = new HashSet<>();
    for (Pattern.Binding name : names) {
      int symbol = name.symbol();
      if (!pass.usage.isPrivate(symbol) || !pass.usage.has(symbol, Usage.SETTLED)) {
        return false;
      }
      if (pass.usage.has(symbol, Usage.CAPTURED)) {
        doubtful.add(symbol);
      }
    }
    return doubtful.isEmpty() || !Search.forSymbols(doubtful).in(others);
  }
}
