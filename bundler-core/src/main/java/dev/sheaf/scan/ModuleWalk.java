package dev.sheaf.scan;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.UnaryOp;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one walk over a module's tree. It recognises where a module form starts and hands over to the
 * class that knows it. Those for the rarer forms are made when they are first needed.
 */
final class ModuleWalk extends Rewriter {
  final Findings found;
  final ScanOptions options;
  final boolean isEsModule;
  final FreeNames names;
  final ImportBindings imports;
  final HeldModules held;
  final CommonJsExports commonJs;
  final TopLevelLinks links;
  final Branches branches;
  final Aliases aliases;
  final Functions functions;
  final @Nullable SloppyForms sloppyForms;

  private final Requires requires;
  private @Nullable AmdForms amd;
  private @Nullable FreeVariables freeVariables;
  private @Nullable ImportMetaForms importMeta;

  /** How many functions with a {@code this} of their own are around the current place. */
  private int thisDepth;

  private int functionDepth;

  /** The {@link FreeNames#thisName} of the function that is about to be entered. */
  @Nullable String nextThisName;

  ModuleWalk(Program program, Findings found, ScanOptions options, boolean isEsModule) {
    this.found = found;
    this.options = options;
    this.isEsModule = isEsModule;
    names = new FreeNames(program.symbols(), options, isEsModule);
    imports = new ImportBindings(found, options);
    held = new HeldModules(found, options);
    links = new TopLevelLinks(found);
    branches = new Branches(found);
    sloppyForms = SloppyForms.ifReported(program, found, options);
    functions = new Functions(program);
    aliases = new Aliases(this);
    commonJs = new CommonJsExports(this);
    requires = new Requires(this);
  }

  Requires requires() {
    return requires;
  }

  Contexts contexts() {
    return new Contexts(found, options);
  }

  UrlForms urls() {
    return new UrlForms(this);
  }

  AmdForms amd() {
    amd = amd == null ? new AmdForms(this) : amd;
    return amd;
  }

  FreeVariables freeVariables() {
    freeVariables = freeVariables == null ? new FreeVariables(this) : freeVariables;
    return freeVariables;
  }

  ImportMetaForms importMeta() {
    importMeta = importMeta == null ? new ImportMetaForms(this) : importMeta;
    return importMeta;
  }

  @Nullable Expr localModule(String name) {
    return amd == null ? null : amd.localModule(name);
  }

  boolean isTopLevelThis() {
    return thisDepth == 0;
  }

  boolean isTopLevelStatement() {
    return functionDepth == 0;
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    return switch (expr.kind()) {
      case IDENTIFIER -> identifier((Expr.Identifier) expr, false);
      case MEMBER, INDEX -> chain(expr, false);
      case CALL -> CallForms.call(this, (Expr.Call) expr);
      case NEW -> CallForms.construct(this, (Expr.New) expr);
      case THIS -> thisDepth > 0 ? expr : topLevelThis(expr);
      case UNARY -> unary((Expr.Unary) expr);
      case BINARY ->
          ((Expr.Binary) expr).op() == BinaryOp.IN ? imports.probe((Expr.Binary) expr) : null;
      case ASSIGN -> assign((Expr.Assign) expr, false);
      case CONDITIONAL -> conditional((Expr.Conditional) expr);
      case IMPORT_CALL ->
          new DynamicImports(this).rewrite((Expr.ImportCall) expr, held.whole(), false);
      case IMPORT_META -> importMeta().whole(expr.pos());
      case STR, NUM, BOOL, NULL, UNDEFINED, PLACEHOLDER -> expr;
      default -> null;
    };
  }

  @Override
  protected Expr leave(Expr expr) {
    return switch (expr.kind()) {
      case BINARY -> branches.fold((Expr.Binary) expr);
      case UNARY -> branches.fold((Expr.Unary) expr);
      case CONDITIONAL -> branches.fold((Expr.Conditional) expr);
      case CALL -> Branches.fold((Expr.Call) expr);
      default -> expr;
    };
  }

  @Override
  protected Expr callee(Expr callee) {
    Expr replaced =
        switch (callee.kind()) {
          case IDENTIFIER -> identifier((Expr.Identifier) callee, true);
          case MEMBER, INDEX -> chain(callee, true);
          default -> expr(callee);
        };
    if (replaced == null) {
      return children(callee);
    }
    boolean wasFolded = callee instanceof Expr.Binary || callee instanceof Expr.Conditional;
    return wasFolded && replaced.kind() != callee.kind()
        ? Trees.sequence(List.of(Trees.number(0), replaced))
        : replaced;
  }

  Expr identifier(Expr.Identifier name, boolean isCallee) {
    if (name.symbol() < 0) {
      return name;
    }
    Expr replaced = imports.read(name, name, isCallee);
    if (replaced != null) {
      return replaced;
    }
    if (names.roleOf(name) == FreeNames.Role.NONE || names.isAlias(name)) {
      links.refer(name.symbol());
      held.escape(name.symbol());
      return name;
    }
    if (names.roleOf(name) == FreeNames.Role.EXPORTS) {
      commonJs.giveUp();
      return commonJs.object(name);
    }
    replaced = freeVariables().value(name, name.name());
    return replaced == null ? name : replaced;
  }

  /** A chain of fixed properties; null if only a shorter part of it can mean something. */
  @Nullable Expr chain(Expr chain, boolean isCallee) {
    Expr root = MemberPath.root(chain);
    if (root == chain) {
      return null;
    }
    if (sloppyForms != null) {
      sloppyForms.checkRead(chain);
    }
    return switch (root.kind()) {
      case IDENTIFIER -> variableChain(chain, (Expr.Identifier) root, isCallee);
      case THIS -> thisChain(chain, isCallee);
      case IMPORT_META ->
          Members.objectOf(chain) == root
              ? importMeta().property(chain.pos(), MemberPath.names(chain).get(0))
              : null;
      case CALL, AWAIT ->
          isRequest(root)
              ? MemberPath.withRoot(
                  chain, request(root, held.reading(MemberPath.names(chain), isCallee)))
              : null;
      default -> null;
    };
  }

  private @Nullable Expr variableChain(Expr chain, Expr.Identifier root, boolean isCallee) {
    if (imports.isImport(root)) {
      return imports.read(chain, root, isCallee);
    }
    if (names.roleOf(root) == FreeNames.Role.NONE) {
      HeldModules.Reads reads = held.readsOf(root);
      if (reads != null) {
        reads.add(MemberPath.names(chain), isCallee);
      } else if (root.symbol() >= 0) {
        held.escape(root.symbol());
      }
      links.refer(root.symbol());
      return chain;
    }
    Expr own = exportsChain(chain, isCallee);
    String name = names.dottedName(chain);
    return own != null || name == null ? own : freeVariables().value(chain, name);
  }

  private @Nullable Expr thisChain(Expr chain, boolean isCallee) {
    String name = names.providedOnThis(chain);
    if (name != null) {
      return freeVariables().value(chain, name);
    }
    return thisDepth > 0 ? chain : exportsChain(chain, isCallee);
  }

  private @Nullable Expr exportsChain(Expr chain, boolean isCallee) {
    String name = commonJs.exportNameOf(chain);
    if (name != null) {
      return commonJs.read(chain, name, isCallee);
    }
    if (!commonJs.isExportsObject(chain)) {
      return null;
    }
    commonJs.giveUp();
    return commonJs.object(chain);
  }

  private Expr topLevelThis(Expr expr) {
    commonJs.giveUp();
    return isEsModule ? new Expr.Undefined(expr.pos()) : commonJs.object(expr);
  }

  /** Whether the expression is {@code require(request)} or {@code await import(request)}. */
  boolean isRequest(Expr expr) {
    return requires.isPlainCall(expr) || DynamicImports.awaited(expr) != null;
  }

  private Expr request(Expr expr, HeldModules.Reads reads) {
    Expr.ImportCall call = DynamicImports.awaited(expr);
    return call == null
        ? requires.plainCall((Expr.Call) expr, reads)
        : new Expr.Await(expr.pos(), new DynamicImports(this).rewrite(call, reads, true));
  }

  @Override
  protected Expr target(Expr target) {
    return Targets.rewrite(this, target);
  }

  private @Nullable Expr unary(Expr.Unary unary) {
    Expr operand = unary.operand();
    if (unary.op() == UnaryOp.DELETE
        && !(operand instanceof Expr.Identifier)
        && MemberPath.nameOf(operand) != null) {
      return new Expr.Unary(unary.pos(), unary.op(), target(operand));
    }
    if (unary.op() == UnaryOp.NOT) {
      return branches.fold(new Expr.Unary(unary.pos(), unary.op(), test(operand)));
    }
    if (unary.op() != UnaryOp.TYPEOF || !names.isBundlerName(operand)) {
      return null;
    }
    String name = names.dottedName(operand);
    String type = name == null ? null : freeVariables().typeOf(name);
    if (type != null) {
      return new Expr.Str(unary.pos(), type);
    }
    Expr value = expr(operand);
    return switch (value.kind()) {
      case STR -> new Expr.Str(unary.pos(), "string");
      case NUM -> new Expr.Str(unary.pos(), "number");
      case UNDEFINED -> new Expr.Str(unary.pos(), "undefined");
      default -> new Expr.Unary(unary.pos(), unary.op(), value);
    };
  }

  /** Rewrites an expression of which only the truth matters, so that {@code require} may be one. */
  Expr test(Expr test) {
    if (test instanceof Expr.Binary both
        && both.op() == BinaryOp.AND
        && !(both.left() instanceof Expr.Binary left && left.op().isLogical())) {
      Expr left = test(both.left());
      boolean isPlain = branches.skipsRight(both.op(), left) || !names.isBundlerName(both.right());
      return branches.fold(
          both.with(left, isPlain ? rightOperand(both, left) : test(both.right())));
    }
    String name = names.isBundlerName(test) ? names.dottedName(test) : null;
    return name != null && FreeVariables.isBundlerFunction(name)
        ? new Expr.Bool(test.pos(), true)
        : expr(test);
  }

  private @Nullable Expr conditional(Expr.Conditional conditional) {
    Expr test = test(conditional.test());
    Expr yes = branch(conditional.yes(), test, true);
    Expr no = branch(conditional.no(), test, false);
    boolean same = test == conditional.test() && yes == conditional.yes() && no == conditional.no();
    return branches.fold(
        same ? conditional : new Expr.Conditional(conditional.pos(), test, yes, no));
  }

  private @Nullable Expr assign(Expr.Assign assign, boolean isStatement) {
    if (assign.op() == null
        && assign.target() instanceof Expr.Identifier name
        && !names.isFree(name)
        && !imports.isImport(name)) {
      Expr chosen = aliases.chosenName(assign.value());
      if (chosen == null) {
        return null;
      }
      links.refer(name.symbol());
      names.alias(name.symbol(), names.roleOf(chosen));
      return new Expr.Assign(assign.pos(), name, aliases.aliasValue(chosen));
    }
    return isEsModule ? null : commonJs.assign(assign, isStatement);
  }

  @Override
  public Stmt.Declarator declarator(Stmt.Declarator declarator) {
    Expr init = declarator.init();
    if (init == null) {
      return super.declarator(declarator);
    }
    Expr value = stored(declarator.target(), init);
    Pattern target = pattern(declarator.target());
    return target == declarator.target() && value == init
        ? declarator
        : new Stmt.Declarator(target, value);
  }

  /** Rewrites a value that goes into a pattern and nowhere else. */
  private Expr stored(Pattern pattern, Expr value) {
    if (isRequest(value)) {
      return request(value, held.storedInto(pattern));
    }
    if (pattern instanceof Pattern.Binding) {
      Expr chosen = aliases.chosenName(value);
      if (chosen == null && !aliases.isCreateRequire(value)) {
        names.aliasProvided(pattern, value);
        return expr(value);
      }
      names.alias(pattern, chosen == null ? FreeNames.Role.REQUIRE : names.roleOf(chosen));
      // It may be handed on, to load files at run time, so it is made unless nothing needs it.
      return chosen == null ? ((Expr.Call) children(value)).asPure() : aliases.aliasValue(chosen);
    }
    List<List<String>> picks = MemberPath.picks(pattern);
    if (picks == null) {
      return expr(value);
    }
    if (value instanceof Expr.ImportMeta && options.allows("importMeta")) {
      return importMeta().destructured(value.pos(), picks);
    }
    HeldModules.Reads reads = held.readsOf(value);
    if (reads != null) {
      for (List<String> pick : picks) {
        reads.add(pick, false);
      }
      links.refer(((Expr.Identifier) value).symbol());
      return value;
    }
    Expr imported = imports.destructured(value, picks);
    return imported == null ? expr(value) : imported;
  }

  @Override
  protected Pattern.Binding binding(Pattern.Binding binding) {
    links.declare(binding.symbol());
    return binding;
  }

  @Override
  protected @Nullable Stmt enter(Stmt stmt) {
    if (stmt instanceof Stmt.Expression statement) {
      Expr value = discarded(statement.value());
      return value == statement.value() ? stmt : new Stmt.Expression(stmt.pos(), value);
    }
    if (stmt instanceof Stmt.If branching && !(branching.no() instanceof Stmt.If)) {
      return ifStatement(branching);
    }
    if (stmt instanceof Stmt.Return && functionDepth == 0) {
      found.hoistBailout = "it returns from its top level";
    }
    if (stmt instanceof Stmt.With && sloppyForms != null) {
      sloppyForms.report(stmt.pos(), "A 'with' statement");
    }
    return stmt instanceof Stmt.Try attempt ? tryStatement(attempt) : null;
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    return stmt instanceof Stmt.If branching ? branches.fold(branching) : stmt;
  }

  private Stmt ifStatement(Stmt.If stmt) {
    Expr test = test(stmt.test());
    Stmt yes = branch(stmt.yes(), test, true);
    Stmt no = stmt.no() == null ? null : branch(stmt.no(), test, false);
    boolean same = test == stmt.test() && yes == stmt.yes() && no == stmt.no();
    return branches.fold(same ? stmt : new Stmt.If(stmt.pos(), test, yes, no));
  }

  /** Rewrites an expression whose value is thrown away. */
  private Expr discarded(Expr expr) {
    Expr replaced = null;
    if (isRequest(expr)) {
      replaced = request(expr, held.nothing());
    } else if (expr instanceof Expr.Assign assign) {
      replaced = assign(assign, true);
      return replaced == null ? children(expr) : replaced;
    } else if (expr instanceof Expr.Destructure destructure) {
      Expr value = stored(destructure.pattern(), destructure.value());
      replaced = new Expr.Destructure(expr.pos(), pattern(destructure.pattern()), value);
    } else if (expr instanceof Expr.Call call && !isEsModule) {
      replaced = commonJs.defineProperty(call);
    }
    return replaced == null ? expr(expr) : replaced;
  }

  private Stmt tryStatement(Stmt.Try stmt) {
    boolean outer = found.inTry;
    found.inTry = true;
    List<Stmt> body = statements(stmt.body());
    found.inTry = outer;
    Stmt.Try rest =
        (Stmt.Try) children(new Stmt.Try(stmt.pos(), List.of(), stmt.handler(), stmt.finalizer()));
    return new Stmt.Try(stmt.pos(), body, rest.handler(), rest.finalizer());
  }

  @Override
  protected Expr rightOperand(Expr.Binary binary, Expr left) {
    if (branches.skipsRight(binary.op(), left)) {
      return Trees.undefined();
    }
    return binary.op() == BinaryOp.AND || binary.op() == BinaryOp.OR
        ? branch(binary.right(), left, binary.op() == BinaryOp.AND)
        : expr(binary.right());
  }

  @Override
  protected Stmt branch(Stmt branch, Expr test, boolean when) {
    int guard = imports.enterGuard(test, when);
    int outer = branches.enter(test, when);
    Stmt rewritten = stmt(branches.skipsBranch(test, when) ? branches.remains(branch) : branch);
    found.branch = outer;
    imports.leaveGuard(guard);
    return rewritten;
  }

  @Override
  protected Expr branch(Expr branch, Expr test, boolean when) {
    int guard = imports.enterGuard(test, when);
    int outer = branches.enter(test, when);
    Expr rewritten = branches.skipsBranch(test, when) ? Trees.undefined() : expr(branch);
    found.branch = outer;
    imports.leaveGuard(guard);
    return rewritten;
  }

  @Override
  protected boolean continuesChain(Expr test) {
    return !branches.skipsBranch(test, false);
  }

  @Override
  public FunctionDef function(FunctionDef function) {
    String outerThis = enterThis();
    FunctionDef rewritten = arrow(function);
    leaveThis(outerThis);
    return rewritten;
  }

  @Override
  public FunctionDef arrow(FunctionDef function) {
    boolean outer = found.inTry;
    found.inTry = false;
    functionDepth++;
    FunctionDef rewritten = super.function(function);
    functionDepth--;
    found.inTry = outer;
    return rewritten;
  }

  @Override
  protected Expr fieldValue(Expr value) {
    String outerThis = enterThis();
    Expr rewritten = expr(value);
    leaveThis(outerThis);
    return rewritten;
  }

  /** Enters code with a {@code this} of its own, and returns what to pass to {@link #leaveThis}. */
  private @Nullable String enterThis() {
    String outer = names.thisName;
    names.thisName = nextThisName;
    nextThisName = null;
    thisDepth++;
    return outer;
  }

  private void leaveThis(@Nullable String outer) {
    thisDepth--;
    names.thisName = outer;
  }
}
