package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variable through which the methods of one object literal find what {@code super} was. */
final class HomeObject {
  private final FeaturePass pass;
  private Pattern.@Nullable Binding variable;

  HomeObject(FeaturePass pass) {
    this.pass = pass;
  }

  /** The same entry of the literal, without {@code super}. */
  Property adopt(Property property) {
    if (!pass.file.has(Feature.OBJECT_SUPER)
        || property.kind() == Property.Kind.VALUE
        || property.kind() == Property.Kind.SPREAD) {
      return property;
    }
    FunctionDef function = ((Expr.FunctionExpr) property.value()).function();
    if (!ContextUses.of(function).usesSuper) {
      return property;
    }
    if (variable == null) {
      variable = pass.file.variable("_home", SymbolKind.VAR, false);
      pass.file.symbols.markReassigned(variable.symbol());
    }
    FunctionDef moved = new SuperProperties(pass.file, variable.reference()).inside(function);
    return property.with(property.key(), new Expr.FunctionExpr(property.value().pos(), moved));
  }

  /** Stores the finished object. A literal in a loop needs a variable for each of its objects. */
  Expr holding(Expr object) {
    if (variable == null) {
      return object;
    }
    Expr stored = Code.assign(variable.reference(), object);
    if (ContextUses.of(object).suspends) {
      pass.declareInFunction(variable);
      return stored;
    }
    List<Stmt> body = List.of(Code.declare(VarKind.VAR, variable, null), Code.returns(stored));
    return Code.call(pass.arrowOf(List.of(), body));
  }
}
