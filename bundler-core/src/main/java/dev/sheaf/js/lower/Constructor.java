package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a constructor into a plain function. In a derived class the object comes from the base
 * constructor, so a variable takes the place of {@code this}.
 */
final class Constructor extends SuperProperties {
  private final LoweredFile file;
  private final Expr self;
  private final @Nullable Expr base;
  private final boolean callsBase;
  private final Pattern.Binding instance;

  /** Whether {@code super()} has certainly run where the walk is. */
  private boolean initialized;

  private boolean calledBefore;
  private int arrowDepth;

  /**
   * @param callsBase whether {@code super()} may be a plain call of the base class
   */
  Constructor(LoweredFile file, Expr self, @Nullable Expr base, boolean callsBase) {
    super(file, Code.member(self, "prototype"));
    this.file = file;
    this.self = self;
    this.base = base;
    this.callsBase = callsBase;
    instance = file.variable("_this", SymbolKind.VAR, false);
    file.symbols.markReassigned(instance.symbol());
  }

  /**
   * @param original null if the class has no constructor
   */
  FunctionDef lower(@Nullable FunctionDef original) {
    List<Stmt> first = new ArrayList<>();
    if (!file.lowering.assumes("noClassCalls")) {
      first.add(Code.run(file.call(Helper.REQUIRE_NEW, Code.THIS, self)));
    }
    if (original == null) {
      if (base != null) {
        first.add(Code.returns(callBase(file.arguments())));
      }
      return new FunctionDef(List.of(), first);
    }
    List<Pattern> parameters = patterns(original.parameters());
    List<Stmt> body = new ArrayList<>();
    for (Stmt stmt : original.body()) {
      boolean callsSuper =
          stmt instanceof Stmt.Expression effect
              && effect.value() instanceof Expr.Call call
              && call.callee() instanceof Expr.Super;
      calledBefore = !callsSuper || ContextUses.of(original).superCalls > 1;
      body.add(stmt(stmt));
      initialized |= callsSuper;
    }
    if (base != null) {
      first.add(Code.declare(VarKind.VAR, instance, null));
      body.add(Code.returns(receiver()));
    }
    return original.with(null, parameters, Code.prepend(first, body));
  }

  private Expr callBase(Expr arguments) {
    if (callsBase) {
      Expr result = Code.invoke(Objects.requireNonNull(base), "apply", Code.THIS, arguments);
      return Code.binary(result, BinaryOp.OR, Code.THIS);
    }
    return calledBefore
        ? file.call(Helper.CALL_SUPER, Code.THIS, self, arguments, instance.reference())
        : file.call(Helper.CALL_SUPER, Code.THIS, self, arguments);
  }

  @Override
  Expr receiver() {
    if (base == null) {
      return Code.THIS;
    }
    return initialized ? instance.reference() : file.call(Helper.INITIALIZED, instance.reference());
  }

  @Override
  public FunctionDef arrow(FunctionDef function) {
    arrowDepth++;
    FunctionDef rewritten = super.arrow(function);
    arrowDepth--;
    return rewritten;
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (expr instanceof Expr.NewTarget) {
      return Code.member(Code.THIS, "constructor");
    }
    if (expr instanceof Expr.Call call && call.callee() instanceof Expr.Super) {
      List<Expr> arguments = exprs(call.arguments());
      boolean forwards =
          arguments.size() == 1
              && arguments.get(0) instanceof Expr.Spread spread
              && isArguments(spread.value());
      Expr values = forwards ? ((Expr.Spread) arguments.get(0)).value() : Code.array(arguments);
      return new Expr.Assign(call.pos(), instance.reference(), callBase(values));
    }
    return super.enter(expr);
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    if (base == null || arrowDepth > 0 || !(stmt instanceof Stmt.Return exit)) {
      return stmt;
    }
    Expr value = exit.value();
    return new Stmt.Return(
        stmt.pos(),
        value == null
            ? receiver()
            : file.call(Helper.CONSTRUCTOR_RESULT, value, instance.reference()));
  }
}
