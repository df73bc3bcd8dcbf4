package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lowers {@code using} and {@code await using}. The statements of a block that has one run in a
 * {@code try}, whose {@code finally} disposes of what a helper object has collected.
 */
final class Disposals extends FeaturePass {
  private int listDepth;

  Disposals(LoweredFile file) {
    super(file);
  }

  private static boolean isUsing(@Nullable VarKind kind) {
    return kind != null && kind.isUsing();
  }

  private static boolean isUsing(@Nullable Stmt stmt) {
    return stmt instanceof Stmt.Var declaration && isUsing(declaration.varKind());
  }

  /** Moves a declaration from the head of a loop into a block, inside the loop or around it. */
  @Override
  protected @Nullable Stmt enter(Stmt stmt) {
    if (stmt instanceof Stmt.ForEach loop && isUsing(loop.declares())) {
      Pattern.Binding item = file.variable("_resource", SymbolKind.CONST, false);
      Stmt body = ForOfLoops.body(loop, item.reference());
      file.uses(Feature.BLOCK_SCOPING);
      return stmt(
          new Stmt.ForEach(
              loop.pos(), loop.iteration(), VarKind.CONST, item, loop.subject(), body));
    }
    Stmt inner = stmt;
    while (inner instanceof Stmt.Labeled labeled) {
      inner = labeled.body();
    }
    return inner instanceof Stmt.For loop && isUsing(loop.init())
        ? stmt(Code.block(List.of(Objects.requireNonNull(loop.init()), withoutInit(stmt))))
        : null;
  }

  private static Stmt withoutInit(Stmt stmt) {
    if (stmt instanceof Stmt.Labeled labeled) {
      return new Stmt.Labeled(stmt.pos(), labeled.label(), withoutInit(labeled.body()));
    }
    Stmt.For loop = (Stmt.For) stmt;
    return new Stmt.For(loop.pos(), null, loop.test(), loop.update(), loop.body());
  }

  @Override
  public List<Stmt> statements(List<Stmt> list) {
    listDepth++;
    List<Stmt> rewritten = super.statements(list);
    listDepth--;
    int first = 0;
    while (first < rewritten.size() && !isUsing(rewritten.get(first))) {
      first++;
    }
    if (first == rewritten.size()) {
      return rewritten;
    }
    Guard guard = new Guard();
    for (int i = 0; i < rewritten.size(); i++) {
      Stmt stmt = rewritten.get(i);
      if (stmt instanceof Stmt.Directive || (listDepth == 0 && i < first)) {
        guard.outside.add(stmt);
      } else if (listDepth == 0) {
        guard.addAtTop(guard.collecting(stmt));
      } else {
        guard.inside.add(guard.collecting(stmt));
      }
    }
    return guard.finish();
  }

  /** One list of statements on its way into a {@code try}. */
  private final class Guard {
    final List<Stmt> outside = new ArrayList<>();
    final List<Stmt> inside = new ArrayList<>();
    private final Pattern.Binding resources =
        file.variable("_resources", SymbolKind.VAR, isAtTop());
    private boolean awaits;

    Stmt collecting(Stmt stmt) {
      if (!(stmt instanceof Stmt.Var declaration) || !isUsing(declaration.varKind())) {
        return stmt;
      }
      boolean isAsync = declaration.varKind() == VarKind.AWAIT_USING;
      awaits |= isAsync;
      List<Stmt.Declarator> declarators = new ArrayList<>();
      for (Stmt.Declarator declarator : declaration.declarators()) {
        String name = ((Pattern.Binding) declarator.target()).name();
        Expr value = file.named(Objects.requireNonNull(declarator.init()), Code.string(name));
        Expr added = Code.invoke(resources.reference(), isAsync ? "useAsync" : "use", value);
        declarators.add(new Stmt.Declarator(declarator.target(), added));
      }
      file.uses(Feature.BLOCK_SCOPING);
      return new Stmt.Var(stmt.pos(), VarKind.CONST, declarators);
    }

    /** Imports, exports and functions stay outside, so the variables that they see are vars. */
    void addAtTop(Stmt stmt) {
      switch (stmt.kind()) {
        case IMPORT, EXPORT_NAMES, EXPORT_FROM, EXPORT_ALL, FUNCTION -> outside.add(stmt);
        case EXPORT_DECLARATION -> {
          Stmt declaration = ((Stmt.ExportDeclaration) stmt).declaration();
          addAtTop(declaration);
          for (Pattern.Binding name : Bindings.declaredBy(declaration)) {
            outside.add(Code.export(name, name.name()));
          }
        }
        case EXPORT_DEFAULT -> {
          Stmt declaration = CommonJsModules.withName(file, ((Stmt.ExportDefault) stmt).value());
          addAtTop(declaration);
          outside.add(Code.export(Bindings.declaredBy(declaration).get(0), "default"));
        }
        case CLASS -> addAtTop(asVariable((Stmt.ClassDecl) stmt));
        case VAR -> {
          for (Pattern.Binding name : Bindings.declaredBy(stmt)) {
            file.hoist(name, true);
            file.symbols.markReassigned(name.symbol());
          }
          inside.add(new Stmt.Var(stmt.pos(), VarKind.VAR, ((Stmt.Var) stmt).declarators()));
        }
        default -> inside.add(stmt);
      }
    }

    private Stmt asVariable(Stmt.ClassDecl declaration) {
      Pattern.Binding name = Objects.requireNonNull(declaration.definition().name());
      Pattern.Binding self = file.variable(name.name(), SymbolKind.SELF, false);
      ClassDef definition = new SymbolSwap().add(name, self).classDef(declaration.definition());
      return Code.declare(VarKind.VAR, name, new Expr.ClassExpr(declaration.pos(), definition));
    }

    List<Stmt> finish() {
      Expr dispose = Code.invoke(resources.reference(), "dispose");
      Stmt finalizer = Code.run(dispose);
      if (awaits) {
        Expr pending = new Expr.Await(Expr.NO_POS, Code.member(resources.reference(), "pending"));
        Stmt wait = new Stmt.Try(Expr.NO_POS, List.of(Code.run(pending)), notingFailure(), null);
        finalizer = new Stmt.While(Expr.NO_POS, dispose, wait);
      }
      outside.add(Code.declare(VarKind.VAR, resources, file.call(Helper.RESOURCES)));
      outside.add(new Stmt.Try(Expr.NO_POS, inside, notingFailure(), List.of(finalizer)));
      return Nodes.copyOf(outside);
    }

    private Stmt.Catch notingFailure() {
      Pattern.Binding error = file.variable("_error", SymbolKind.CATCH_PARAMETER, false);
      Stmt note = Code.run(Code.invoke(resources.reference(), "fail", error.reference()));
      return new Stmt.Catch(Expr.NO_POS, error, List.of(note));
    }
  }
}
