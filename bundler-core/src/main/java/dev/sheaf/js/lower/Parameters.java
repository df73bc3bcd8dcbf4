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
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.ast.Walker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Moves defaults, patterns and rest parameters into the body of their function. */
final class Parameters extends FeaturePass {
  Parameters(LoweredFile file) {
    super(file);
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

  /** A {@code var} of a parameter's name must stay in one function with it. */
  static boolean redeclaresOne(FunctionDef function) {
    Set<Integer> parameters = new HashSet<>();
    for (Pattern parameter : function.parameters()) {
      for (Pattern.Binding name : Bindings.of(parameter)) {
        parameters.add(name.symbol());
      }
    }
    Set<Integer> declared = new HashSet<>();
    new Walker() {
      @Override
      protected boolean visit(Expr expr) {
        return false;
      }

      @Override
      protected void visitBinding(Pattern.Binding binding) {
        declared.add(binding.symbol());
      }
    }.walk(function.body());
    return !Collections.disjoint(declared, parameters);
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
    FunctionDef outer =
        function.generator() && mustRunEarly(function) ? wrapped(function) : function;
    return outer.with(function.name(), kept, afterCaptures(declaration, outer.body()));
  }

  /** A generator's body waits for the first {@code next()}, but its parameters do not. */
  private static boolean mustRunEarly(FunctionDef generator) {
    boolean runsCode = false;
    for (Pattern parameter : generator.parameters()) {
      Pattern target = parameter;
      if (parameter instanceof Pattern.Default optional && Code.isLiteral(optional.value())) {
        target = optional.target();
      } else if (parameter instanceof Pattern.Rest rest) {
        target = rest.target();
      }
      runsCode |= !(target instanceof Pattern.Binding);
    }
    return runsCode && !redeclaresOne(generator);
  }

  /** A plain function that calls the generator's body. The captures of arrows stay outside. */
  private FunctionDef wrapped(FunctionDef generator) {
    List<Stmt> body = generator.body();
    List<Stmt> outer = new ArrayList<>(body.subList(0, endOfCaptures(body)));
    List<Stmt> rest = body.subList(outer.size(), body.size());
    FunctionDef inner =
        new FunctionDef(null, List.of(), rest, generator.async(), true, false, Symbols.NONE);
    inner = MethodContext.leave(this, inner, outer, ContextUses.of(inner));
    Expr function = new Expr.FunctionExpr(Expr.NO_POS, inner);
    outer.add(Code.returns(Code.invoke(function, "apply", Code.THIS, file.arguments())));
    return Code.plain(generator, generator.parameters(), outer);
  }

  /** A default may hold what was an arrow, which needs its {@code this} captured first. */
  private List<Stmt> afterCaptures(Stmt declaration, List<Stmt> body) {
    List<Stmt> joined = new ArrayList<>(body);
    joined.add(endOfCaptures(body), declaration);
    return joined;
  }

  private int endOfCaptures(List<Stmt> body) {
    int end = 0;
    while (end < body.size()
        && (body.get(end) instanceof Stmt.Directive || isCapture(body.get(end)))) {
      end++;
    }
    return end;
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
