package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.ast.Walker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Folds the tests that scanning makes constant, such as {@code typeof define === "function"} and
 * {@code module.hot}, so that requests in the branches not taken are never resolved. Operands are
 * folded before their operators, so each rule looks only one level down.
 */
final class Branches {
  /** How deep into a test the search for imports goes. It keeps long chains linear. */
  private static final int MOST_OPERATORS = 4;

  private final Findings found;

  Branches(Findings found) {
    this.found = found;
  }

  /** Whether a test is known to be truthy or falsy. It may still have effects. */
  @Nullable Boolean truth(Expr test) {
    if (test instanceof Expr.Binary binary
        && binary.op().isLogical()
        && binary.op() != BinaryOp.NULLISH) {
      Boolean right = plainTruth(binary.right());
      return Boolean.valueOf(binary.op() == BinaryOp.OR).equals(right) ? right : null;
    }
    return plainTruth(test);
  }

  /** The same, for a test that has no effects. */
  private @Nullable Boolean plainTruth(Expr test) {
    Marker marker = found.markerOf(test);
    if (marker != null) {
      return isObject(marker) ? Boolean.TRUE : null;
    }
    Value value = Constants.primitive(test);
    return value == null ? null : Boolean.valueOf(value.isTruthy());
  }

  private static boolean isObject(Marker marker) {
    return marker.kind() == Marker.Kind.RUNTIME
        && (marker.name().isEmpty() || marker.name().startsWith("amd"));
  }

  boolean skipsRight(BinaryOp op, Expr left) {
    if (op == BinaryOp.NULLISH) {
      Value value = left instanceof Expr.Template ? Constants.of(left) : Constants.primitive(left);
      return value != null && value.isPresent();
    }
    Boolean truth = op.isLogical() ? truth(left) : null;
    return truth != null && truth == (op == BinaryOp.OR);
  }

  boolean skipsBranch(Expr test, boolean when) {
    Boolean truth = truth(test);
    return truth != null && truth != when;
  }

  /**
   * Enters code that runs only when a test has the given outcome. If the test reads imports, the
   * code becomes a part of its own, which linking drops if their values rule it out.
   *
   * @return the {@link Findings#branch} to go back to
   */
  int enter(Expr test, boolean outcome) {
    int outer = found.branch;
    if (found.part != Parts.ROOT) {
      addConditions(test, outcome, outer, MOST_OPERATORS);
    }
    return outer;
  }

  private void addConditions(Expr test, boolean outcome, int outer, int operators) {
    Marker marker = found.markerOf(test);
    if (marker != null && marker.kind() == Marker.Kind.IMPORT) {
      if (found.branch == outer) {
        int branch = found.parts.newBranch();
        found.parts.link(found.owner(), Parts.Link.PART, branch);
        found.branch = branch;
      }
      found.parts.link(
          found.branch, outcome ? Parts.Link.IF_TRUTHY : Parts.Link.IF_FALSY, marker.index());
    } else if (operators > 0 && test instanceof Expr.Unary not && not.op() == UnaryOp.NOT) {
      addConditions(not.operand(), !outcome, outer, operators - 1);
    } else if (operators > 0
        && test instanceof Expr.Binary both
        && both.op() == (outcome ? BinaryOp.AND : BinaryOp.OR)) {
      addConditions(both.left(), outcome, outer, operators - 1);
      addConditions(both.right(), outcome, outer, operators - 1);
    }
  }

  Expr fold(Expr.Binary binary) {
    if (binary.op().isLogical()) {
      if (skipsRight(binary.op(), binary.left())) {
        return binary.left();
      }
      boolean known =
          binary.op() == BinaryOp.NULLISH
              ? Constants.primitive(binary.left()) != null
              : plainTruth(binary.left()) != null;
      return known ? binary.right() : binary;
    }
    Value left = Constants.primitive(binary.left());
    Value right = left == null ? null : Constants.primitive(binary.right());
    Boolean result =
        (left == null || right == null) ? null : Constants.compare(left, binary.op(), right);
    return result == null ? binary : new Expr.Bool(binary.pos(), result);
  }

  Expr fold(Expr.Unary unary) {
    Boolean truth = unary.op() == UnaryOp.NOT ? plainTruth(unary.operand()) : null;
    return truth == null ? unary : new Expr.Bool(unary.pos(), !truth);
  }

  Expr fold(Expr.Conditional conditional) {
    Boolean truth = plainTruth(conditional.test());
    if (truth == null) {
      return conditional;
    }
    return truth ? conditional.yes() : conditional.no();
  }

  /** Folds a test on a string that scanning put there, such as {@code __resourceQuery}. */
  static Expr fold(Expr.Call call) {
    boolean onString =
        call.callee() instanceof Expr.Member method && method.object() instanceof Expr.Str;
    Value value = onString ? Constants.stringMethod(call) : null;
    return value == null || value instanceof Value.Array ? call : Trees.literal(call.pos(), value);
  }

  Stmt fold(Stmt.If stmt) {
    Boolean truth = plainTruth(stmt.test());
    if (truth == null
        || stmt.yes() instanceof Stmt.FunctionDecl
        || stmt.no() instanceof Stmt.FunctionDecl) {
      return stmt;
    }
    Stmt no = stmt.no() == null ? new Stmt.Empty(stmt.pos()) : stmt.no();
    Stmt taken = truth ? stmt.yes() : no;
    Stmt skipped = truth ? no : stmt.yes();
    return skipped instanceof Stmt.Empty
        ? taken
        : new Stmt.Block(stmt.pos(), List.of(skipped, taken));
  }

  /** What is left of a branch that never runs: its {@code var}s, which are visible outside it. */
  Stmt remains(Stmt branch) {
    Symbols symbols = found.symbols();
    List<Stmt.Declarator> variables = new ArrayList<>();
    new Walker() {
      @Override
      protected boolean visit(Expr expr) {
        return false;
      }

      @Override
      protected boolean visitClass(ClassDef definition) {
        return false;
      }

      @Override
      protected boolean visitFunction(FunctionDef function, boolean isArrow) {
        if (function.name() != null) {
          visitBinding(function.name());
        }
        return false;
      }

      @Override
      protected void visitBinding(Pattern.Binding binding) {
        SymbolKind kind = symbols.kind(binding.symbol());
        boolean mayBeVar = kind == SymbolKind.VAR || kind == SymbolKind.FUNCTION;
        if (mayBeVar && symbols.isFunctionScope(symbols.scope(binding.symbol()))) {
          variables.add(new Stmt.Declarator(binding, null));
        }
      }
    }.walk(branch);
    return variables.isEmpty()
        ? new Stmt.Empty(branch.pos())
        : new Stmt.Var(Expr.NO_POS, VarKind.VAR, variables);
  }
}
