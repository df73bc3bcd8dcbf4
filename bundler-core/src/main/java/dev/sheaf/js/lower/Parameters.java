package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Moves defaults, patterns and rest parameters into the body of their function. */
final class Parameters extends FeaturePass {
  Parameters(LoweredFile file) {
    super(file);
  }

  static boolean arePlain(List<Pattern> parameters) {
    for (int i = 0; i < parameters.size(); i++) {
      if (!(parameters.get(i) instanceof Pattern.Binding)) {
        return false;
      }
    }
    return true;
  }

  /** The function's {@code length}. */
  static int requiredCount(List<Pattern> parameters) {
    int count = 0;
    while (count < parameters.size()
        && !(parameters.get(count) instanceof Pattern.Default)
        && !(parameters.get(count) instanceof Pattern.Rest)) {
      count++;
    }
    return count;
  }

  @Override
  public Property property(Property property) {
    return property.kind() == Property.Kind.SETTER
        ? property.with(key(property.key()), setter(property.value()))
        : super.property(property);
  }

  @Override
  public ClassMember member(ClassMember member) {
    return member.kind() == ClassMember.Kind.SETTER
        ? member.with(key(member.key()), setter(Objects.requireNonNull(member.value())))
        : super.member(member);
  }

  /** A setter must keep exactly one parameter, so like an arrow it cannot use {@code arguments}. */
  private Expr setter(Expr value) {
    return new Expr.FunctionExpr(value.pos(), arrow(((Expr.FunctionExpr) value).function()));
  }

  private boolean isUnsupported(Pattern parameter) {
    return (parameter instanceof Pattern.Default && file.lacks(Feature.DEFAULT_PARAMETER))
        || (parameter instanceof Pattern.Rest && file.lacks(Feature.REST_PARAMETER))
        || PatternSteps.isUnsupported(file, parameter);
  }

  @Override
  FunctionDef lowerFunction(FunctionDef function, boolean isArrow) {
    List<Pattern> parameters = function.parameters();
    int first = 0;
    while (first < parameters.size() && !isUnsupported(parameters.get(first))) {
      first++;
    }
    if (first == parameters.size()) {
      return function;
    }
    boolean namesAll = isArrow || file.lowering.assumes("ignoreFunctionLength");
    int required = requiredCount(parameters);
    List<Pattern> kept = new ArrayList<>(parameters.subList(0, first));
    PatternSteps steps = new PatternSteps(this, VarKind.VAR);
    for (int i = first; i < parameters.size(); i++) {
      Pattern parameter = parameters.get(i);
      if (parameter instanceof Pattern.Binding && (i < required || namesAll)) {
        kept.add(parameter);
        continue;
      }
      for (Pattern.Binding name : Bindings.of(parameter)) {
        file.symbols.setKind(name.symbol(), SymbolKind.VAR);
      }
      boolean isRest = parameter instanceof Pattern.Rest;
      if (isRest ? isArrow : (i < required || namesAll)) {
        Pattern.Binding name = file.parameter("_param");
        kept.add(isRest ? new Pattern.Rest(parameter.pos(), name) : name);
        steps.add(parameter, name.reference());
      } else if (isRest) {
        Expr slice = Code.member(Code.array(List.of()), "slice");
        steps.add(parameter, Code.callOn(slice, file.arguments(), List.of(Code.number(i))));
      } else {
        steps.add(parameter, Code.index(file.arguments(), Code.number(i)));
      }
    }
    Stmt declaration = new Stmt.Var(Expr.NO_POS, VarKind.VAR, steps.declarators());
    return function.with(function.name(), kept, afterCaptures(declaration, function.body()));
  }

  /** A default may hold what was an arrow, which needs its {@code this} captured first. */
  private List<Stmt> afterCaptures(Stmt declaration, List<Stmt> body) {
    List<Stmt> joined = new ArrayList<>(body);
    int start = 0;
    while (start < body.size()
        && (body.get(start) instanceof Stmt.Directive || isCapture(body.get(start)))) {
      start++;
    }
    joined.add(start, declaration);
    return joined;
  }

  private boolean isCapture(Stmt stmt) {
    if (!(stmt instanceof Stmt.Var declaration)) {
      return false;
    }
    for (Stmt.Declarator declarator : declaration.declarators()) {
      Expr value = declarator.init();
      if (!(declarator.target() instanceof Pattern.Binding name
              && file.symbols.view().isGenerated(name.symbol()))
          || !(value instanceof Expr.This || (value != null && OwnCode.isArguments(value)))) {
        return false;
      }
    }
    return true;
  }
}
