package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a generator into a function that returns a state machine. */
final class Generators extends FeaturePass {
  /** For the name of each generator, what gives the marked function from inside it. */
  private final Map<Integer, Expr> selves = new HashMap<>();

  Generators(LoweredFile file) {
    super(file);
  }

  /** Marks a generator expression that the source has. No code can see those that a pass made. */
  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (!(expr instanceof Expr.FunctionExpr value)
        || !value.function().generator()
        || value.function().scope() == Symbols.NONE) {
      return null;
    }
    Pattern.Binding name = value.function().name();
    if (name != null) {
      selves.put(name.symbol(), name.reference());
    }
    return file.call(Helper.GENERATOR_FUNCTION, children(expr)).asPure();
  }

  /** Marks declarations first thing. The function uses its mark, so the two are shaken together. */
  @Override
  public List<Stmt> statements(List<Stmt> list) {
    List<Stmt> marks = new ArrayList<>(0);
    for (Stmt stmt : list) {
      Pattern.Binding name = declaredGenerator(stmt);
      if (name != null) {
        Pattern.Binding marked = file.variable("_marked", SymbolKind.VAR, isAtTop());
        selves.put(name.symbol(), marked.reference());
        Expr mark = file.call(Helper.GENERATOR_FUNCTION, name.reference()).asPure();
        marks.add(Code.declare(VarKind.VAR, marked, mark));
      }
    }
    return Code.prepend(marks, super.statements(list));
  }

  private static Pattern.@Nullable Binding declaredGenerator(Stmt stmt) {
    if (stmt instanceof Stmt.ExportDeclaration export) {
      return declaredGenerator(export.declaration());
    }
    if (stmt instanceof Stmt.ExportDefault export) {
      return declaredGenerator(export.value());
    }
    return stmt instanceof Stmt.FunctionDecl declaration && declaration.function().generator()
        ? declaration.function().name()
        : null;
  }

  @Override
  FunctionDef lowerFunction(FunctionDef function, boolean isArrow) {
    if (!function.generator()) {
      return function;
    }
    // The machine's function is called for every step, so nothing may be declared inside it.
    List<Stmt> outer = new ArrayList<>();
    List<Stmt> steps = new ArrayList<>();
    VarHoisting hoisting = new VarHoisting(file);
    for (Stmt stmt : function.body()) {
      if (stmt instanceof Stmt.Directive || stmt instanceof Stmt.FunctionDecl) {
        outer.add(stmt);
      } else {
        steps.add(hoisting.stmt(stmt));
      }
    }
    for (Pattern.Binding name : hoisting.names()) {
      declareInFunction(name);
    }
    Pattern.Binding state = file.parameter("_state");
    Stmt body = new StateMachine(this, state.reference()).build(steps);
    List<Expr> arguments = new ArrayList<>(List.of(arrowOf(List.of(state), List.of(body))));
    Expr self = function.name() == null ? null : selves.get(function.name().symbol());
    if (self != null) {
      arguments.add(self);
    }
    outer.add(Code.returns(file.call(Helper.STATE_MACHINE, arguments)));
    return Code.plain(function, function.parameters(), outer);
  }
}
