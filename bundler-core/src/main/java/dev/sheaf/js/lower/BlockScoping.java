package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code let}, {@code const} and functions in blocks into {@code var}s. They keep their
 * symbols, so the renamer tells apart those of one name. The temporal dead zone is not checked.
 */
final class BlockScoping extends FeaturePass {
  private final BitSet constants = new BitSet();
  private int loopDepth;

  /** How many lists of statements enclose the walk within its function. */
  private int listDepth;

  BlockScoping(LoweredFile file) {
    super(file);
    Symbols symbols = file.symbols.view();
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      constants.set(symbol, symbols.kind(symbol) == SymbolKind.CONST);
    }
  }

  @Override
  public FunctionDef arrow(FunctionDef function) {
    return function(function);
  }

  @Override
  public FunctionDef function(FunctionDef function) {
    int outerLoops = loopDepth;
    int outerLists = listDepth;
    loopDepth = 0;
    listDepth = 0;
    FunctionDef rewritten = super.function(function);
    loopDepth = outerLoops;
    listDepth = outerLists;
    return rewritten;
  }

  @Override
  public List<Stmt> statements(List<Stmt> list) {
    listDepth++;
    List<Stmt> rewritten = super.statements(list);
    if (--listDepth == 0) {
      return rewritten;
    }
    List<Stmt> functions = new ArrayList<>(0);
    List<Stmt> rest = takeFunctions(rewritten, functions);
    return functions.isEmpty() ? rewritten : Code.concat(functions, rest);
  }

  /**
   * Adds a {@code var} for each function declaration to {@code functions}, and returns the rest.
   */
  private List<Stmt> takeFunctions(List<Stmt> list, List<Stmt> functions) {
    List<Stmt> rest = new ArrayList<>(list.size());
    for (Stmt stmt : list) {
      if (stmt instanceof Stmt.FunctionDecl declaration && declaration.function().name() != null) {
        file.hoist(declaration.function().name(), isAtTop());
        functions.add(asVariable(declaration));
      } else {
        rest.add(stmt);
      }
    }
    return rest;
  }

  static Stmt asVariable(Stmt.FunctionDecl declaration) {
    FunctionDef function = declaration.function();
    Expr value = new Expr.FunctionExpr(declaration.pos(), function.withName(null));
    return Code.declare(VarKind.VAR, Objects.requireNonNull(function.name()), value);
  }

  @Override
  protected Expr target(Expr target) {
    if (target instanceof Expr.Identifier name
        && name.symbol() != Symbols.NONE
        && constants.get(name.symbol())) {
      return file.constantTarget(name.name(), name);
    }
    return expr(target);
  }

  @Override
  protected @Nullable Stmt enter(Stmt stmt) {
    if (Code.isLoop(stmt)) {
      loopDepth++;
    }
    return stmt instanceof Stmt.Switch selection ? selection(selection) : null;
  }

  /** A function of one case is in sight in all, so it is declared before the {@code switch}. */
  private @Nullable Stmt selection(Stmt.Switch selection) {
    List<Stmt> functions = new ArrayList<>(0);
    List<Stmt.Case> cases = new ArrayList<>();
    for (Stmt.Case option : selection.cases()) {
      cases.add(
          new Stmt.Case(option.pos(), option.test(), takeFunctions(option.body(), functions)));
    }
    if (functions.isEmpty()) {
      return null;
    }
    functions.add(new Stmt.Switch(selection.pos(), selection.subject(), cases));
    return stmt(Code.block(functions));
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    if (Code.isLoop(stmt)) {
      loopDepth--;
    }
    if (stmt instanceof Stmt.Var declaration) {
      return toVar(declaration);
    }
    if (stmt instanceof Stmt.ExportDeclaration export
        && export.declaration() instanceof Stmt.Var declaration) {
      return new Stmt.ExportDeclaration(stmt.pos(), toVar(declaration));
    }
    if (stmt instanceof Stmt.For loop && loop.init() instanceof Stmt.Var init) {
      return new Stmt.For(loop.pos(), toVar(init), loop.test(), loop.update(), loop.body());
    }
    if (stmt instanceof Stmt.ForEach loop && isLexical(loop.declares())) {
      hoistAll(loop.target());
      return new Stmt.ForEach(
          loop.pos(), loop.iteration(), VarKind.VAR, loop.target(), loop.subject(), loop.body());
    }
    return stmt;
  }

  private static boolean isLexical(@Nullable VarKind kind) {
    return kind == VarKind.LET || kind == VarKind.CONST;
  }

  private Stmt toVar(Stmt.Var declaration) {
    if (!isLexical(declaration.varKind())) {
      return declaration;
    }
    List<Stmt.Declarator> declarators = new ArrayList<>();
    for (Stmt.Declarator declarator : declaration.declarators()) {
      hoistAll(declarator.target());
      // Each iteration of a loop starts with an undefined variable.
      boolean resets = declarator.init() == null && loopDepth > 0;
      declarators.add(
          resets ? new Stmt.Declarator(declarator.target(), Code.UNDEFINED) : declarator);
    }
    return new Stmt.Var(declaration.pos(), VarKind.VAR, Nodes.copyOf(declarators));
  }

  private void hoistAll(Pattern pattern) {
    for (Pattern.Binding name : Bindings.of(pattern)) {
      file.hoist(name, isAtTop());
    }
  }
}
