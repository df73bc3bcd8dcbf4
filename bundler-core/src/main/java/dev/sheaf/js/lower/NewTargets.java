package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.SymbolKind;

/** Replaces {@code new.target} in plain functions by a test of what {@code this} is. */
final class NewTargets extends FeaturePass {
  NewTargets(LoweredFile file) {
    super(file);
  }

  @Override
  public Property property(Property property) {
    if (property.kind() == Property.Kind.VALUE
        || !(property.value() instanceof Expr.FunctionExpr method)) {
      return super.property(property);
    }
    Key key = key(property.key());
    FunctionDef function = function(replace(method.function(), Code.UNDEFINED));
    return property.with(key, new Expr.FunctionExpr(method.pos(), function));
  }

  @Override
  public ClassMember member(ClassMember member) {
    if (!(member.value() instanceof Expr.FunctionExpr method)
        || member.kind() == ClassMember.Kind.FIELD) {
      return super.member(member);
    }
    FunctionDef function = method.function();
    FunctionDef inner =
        function.with(null, patterns(function.parameters()), statements(function.body()));
    return member.with(key(member.key()), new Expr.FunctionExpr(method.pos(), inner));
  }

  @Override
  FunctionDef lowerFunction(FunctionDef function, boolean isArrow) {
    if (isArrow || !ContextUses.of(function).usesNewTarget) {
      return function;
    }
    Pattern.Binding name =
        function.name() != null
            ? function.name()
            : file.variable("_target", SymbolKind.SELF, false);
    Expr isNew = Code.binary(Code.THIS, BinaryOp.INSTANCEOF, name.reference());
    return replace(
            function, Code.choose(isNew, Code.member(Code.THIS, "constructor"), Code.UNDEFINED))
        .withName(name);
  }

  private static FunctionDef replace(FunctionDef function, Expr target) {
    return new OwnCode() {
      @Override
      protected Expr leave(Expr expr) {
        return expr instanceof Expr.NewTarget ? target : expr;
      }
    }.inside(function);
  }
}
