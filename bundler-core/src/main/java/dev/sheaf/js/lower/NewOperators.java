package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.lower.FeaturePass.Kept;

/**
 * Lowers {@code ??}, {@code **}, and the assignment forms of these and of the logical operators.
 */
final class NewOperators {
  static final Features FEATURES =
      Features.of(Feature.LOGICAL_ASSIGNMENT, Feature.NULLISH_COALESCING, Feature.EXPONENT);

  private final FeaturePass pass;
  private final LoweredFile file;

  NewOperators(FeaturePass pass) {
    this.pass = pass;
    this.file = pass.file;
  }

  Expr lower(Expr expr) {
    if (expr instanceof Expr.Binary binary && lacks(binary.op())) {
      return operation(binary.left(), binary.op(), binary.right());
    }
    if (expr instanceof Expr.Assign assign && assign.op() != null) {
      BinaryOp op = assign.op();
      if (lacks(op) || (op.isLogical() && file.lacks(Feature.LOGICAL_ASSIGNMENT))) {
        Kept place = place(assign.target());
        return op.isLogical()
            ? operation(place.first(), op, Code.assign(place.again(), assign.value()))
            : Code.assign(place.first(), operation(place.again(), op, assign.value()));
      }
    }
    return expr;
  }

  private boolean lacks(BinaryOp op) {
    return op == BinaryOp.POW
        ? file.lacks(Feature.EXPONENT)
        : (op == BinaryOp.NULLISH && file.lacks(Feature.NULLISH_COALESCING));
  }

  private Expr operation(Expr left, BinaryOp op, Expr right) {
    if (!lacks(op)) {
      if (op == BinaryOp.NULLISH) {
        file.uses(Feature.NULLISH_COALESCING);
      }
      return Code.binary(left, op, right);
    }
    if (op == BinaryOp.POW) {
      // Math.pow refuses a BigInt, and every engine that has those has the operator.
      if (left instanceof Expr.BigInt || right instanceof Expr.BigInt) {
        return Code.binary(left, op, right);
      }
      return Code.invoke(file.global("Math"), "pow", left, right);
    }
    Kept kept = pass.keep(left);
    Expr present = Code.binary(kept.first(), BinaryOp.LOOSE_NE, new Expr.Null(Expr.NO_POS));
    return Code.choose(present, kept.again(), right);
  }

  /** Two accesses to one place, of which only the first evaluates the object and the key. */
  private Kept place(Expr target) {
    if (!Members.isAccess(target)) {
      return new Kept(target, target);
    }
    Expr owner = Members.objectOf(target);
    Kept object = owner instanceof Expr.Super ? new Kept(owner, owner) : pass.keep(owner);
    if (!(target instanceof Expr.Index access)) {
      return new Kept(
          Code.withObject(target, object.first()), Code.withObject(target, object.again()));
    }
    Kept key = pass.keep(access.index());
    return new Kept(
        access.with(object.first(), key.first()), access.with(object.again(), key.again()));
  }
}
