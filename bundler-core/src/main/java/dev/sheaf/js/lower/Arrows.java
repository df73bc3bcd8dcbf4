package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns arrows into functions, which get {@code this} and {@code arguments} from variables. */
final class Arrows extends FeaturePass {
  /** What the arrows in one function have asked it for. */
  private static final class Captures {
    Pattern.@Nullable Binding receiver;
    Pattern.@Nullable Binding arguments;
    int arrowDepth;
  }

  private final Captures top = new Captures();
  private Captures captures = top;

  Arrows(LoweredFile file) {
    super(file);
  }

  @Override
  List<Stmt> file(List<Stmt> body) {
    return declareCaptures(super.file(body));
  }

  @Override
  public FunctionDef function(FunctionDef function) {
    Captures outer = captures;
    captures = new Captures();
    FunctionDef rewritten = super.function(function);
    rewritten = rewritten.withBody(declareCaptures(rewritten.body()));
    captures = outer;
    return rewritten;
  }

  private List<Stmt> declareCaptures(List<Stmt> body) {
    List<Stmt> declarations = new ArrayList<>(0);
    if (captures.receiver != null) {
      declarations.add(Code.declare(VarKind.VAR, captures.receiver, Code.THIS));
    }
    if (captures.arguments != null) {
      declarations.add(Code.declare(VarKind.VAR, captures.arguments, file.arguments()));
    }
    return Code.prepend(declarations, body);
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (expr instanceof Expr.Arrow arrow) {
      captures.arrowDepth++;
      FunctionDef function = arrow(arrow.function());
      captures.arrowDepth--;
      return new Expr.FunctionExpr(expr.pos(), function);
    }
    if (captures.arrowDepth == 0) {
      return null;
    }
    if (expr instanceof Expr.This) {
      if (captures.receiver == null) {
        captures.receiver = file.variable("_this", SymbolKind.VAR, captures == top);
      }
      return at(expr, captures.receiver);
    }
    if (OwnCode.isArguments(expr) && captures != top) {
      if (captures.arguments == null) {
        captures.arguments = file.variable("_arguments", SymbolKind.VAR, false);
      }
      return at(expr, captures.arguments);
    }
    return null;
  }

  private static Expr at(Expr place, Pattern.Binding variable) {
    return new Expr.Identifier(place.pos(), variable.name(), variable.symbol());
  }
}
