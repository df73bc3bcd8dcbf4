package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.js.ast.VarKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One round of compression: the walk that all families of rules share, and what they need to know
 * about the place that it has reached. Children are simplified before their parents, and each node
 * once.
 */
final class Pass extends Rewriter {
  private static final Stmt RETURN = new Stmt.Return(Expr.NO_POS, null);

  final MinifyOptions options;
  final Usage usage;
  final SideEffects effects;
  final Variables variables;
  final Inlining inlining;
  private final Labels labels = new Labels(this);
  private final boolean global;
  private final Features features;

  boolean strict;
  boolean inAsyncGenerator;
  boolean hasPlainParameters;
  boolean thisIsInitialized = true;
  private int functionDepth;
  private boolean inDerivedClass;
  private boolean enteringDerivedConstructor;
  private boolean progress;

  Pass(Program program, MinifyOptions options, Boundary boundary, boolean global) {
    this.options = options;
    this.global = global;
    features = program.features();
    strict = program.isStrict();
    usage = UsageScan.scan(program, boundary, global);
    effects = new Effects(program.symbols());
    variables = new Variables(this);
    inlining = new Inlining(this);
  }

  /** Notes that a use of a variable went or moved, so that another round may find more. */
  void noteProgress() {
    progress = true;
  }

  /**
   * Whether a rule may write this syntax. The module has to hold it already: a compiler that took
   * it out may know of older engines than the build's target names.
   */
  boolean mayUse(Feature feature) {
    return feature.edition() <= options.ecma() && features.has(feature);
  }

  boolean madeProgress() {
    return progress;
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    return switch (expr.kind()) {
      case IDENTIFIER -> variables.read((Expr.Identifier) expr);
      case STR, NUM, BOOL, NULL, UNDEFINED, THIS -> expr;
      case CALL ->
          ((Expr.Call) expr).callee() instanceof Expr.Identifier name
              ? inlining.call((Expr.Call) expr, name.symbol())
              : null;
      case UNARY -> {
        Expr.Unary unary = (Expr.Unary) expr;
        Expr old = unary.operand();
        boolean deletes =
            unary.op() == UnaryOp.DELETE && (Members.isAccess(old) || isGlobalName(old));
        Expr operand = asOperand(unary, deletes ? target(old) : expr(old));
        yield Operators.unary(
            this, operand == old ? unary : new Expr.Unary(expr.pos(), unary.op(), operand));
      }
      default -> null;
    };
  }

  @Override
  protected Expr leave(Expr expr) {
    return switch (expr.kind()) {
      case MEMBER -> Accesses.member((Expr.Member) expr);
      case INDEX -> Accesses.index((Expr.Index) expr);
      case CALL -> Accesses.call(this, (Expr.Call) expr);
      case NEW -> Accesses.construction(this, (Expr.New) expr);
      case ARRAY -> Accesses.array((Expr.ArrayLiteral) expr);
      case BINARY -> Operators.binary(this, (Expr.Binary) expr);
      case ASSIGN -> Operators.assignment(this, (Expr.Assign) expr);
      case SEQUENCE -> Operators.sequence(this, (Expr.Sequence) expr);
      case TEMPLATE -> Strings.template((Expr.Template) expr);
      case CONDITIONAL -> {
        Expr.Conditional choice = (Expr.Conditional) expr;
        yield Conditions.choose(
            this, Conditions.test(this, choice.test()), choice.yes(), choice.no());
      }
      case FUNCTION -> {
        FunctionDef function = ((Expr.FunctionExpr) expr).function();
        yield isNeedless(function.name(), options.keptFunctionNames())
            ? new Expr.FunctionExpr(expr.pos(), function.withName(null))
            : expr;
      }
      case CLASS -> {
        ClassDef definition = ((Expr.ClassExpr) expr).definition();
        yield isNeedless(definition.name(), options.keptClassNames())
            ? new Expr.ClassExpr(expr.pos(), definition.withName(null))
            : expr;
      }
      default -> expr;
    };
  }

  private boolean isNeedless(Pattern.@Nullable Binding name, MinifyOptions.Selection kept) {
    return name != null && usage.isUnused(name.symbol()) && !kept.contains(name.name());
  }

  @Override
  protected Expr target(Expr target) {
    Expr rewritten = children(target);
    return rewritten instanceof Expr.Index access ? Accesses.index(access) : rewritten;
  }

  @Override
  protected Expr callee(Expr callee) {
    return asCallee(callee, expr(callee));
  }

  /** Keeps a new callee from getting a {@code this} or becoming a direct {@code eval}. */
  Expr asCallee(Expr old, Expr callee) {
    boolean gains =
        Members.isAccess(callee)
            ? !Members.isAccess(old)
            : callee != old && callee instanceof Expr.Identifier name && isSpecialCallee(name);
    return gains ? Exprs.detached(callee) : callee;
  }

  /** A function that {@code with} finds in its object gets that object as {@code this}. */
  private boolean isSpecialCallee(Expr.Identifier name) {
    return name.name().equals("eval") || (usage.symbols.hasWith() && isGlobalName(name));
  }

  /** Keeps a new operand of {@code typeof} or {@code delete} from being taken as a reference. */
  Expr asOperand(Expr.Unary unary, Expr operand) {
    Expr old = unary.operand();
    boolean gains =
        switch (unary.op()) {
          case TYPEOF -> operand != old && isGlobalName(operand);
          case DELETE ->
              Members.isAccess(operand)
                  ? !Members.isAccess(old)
                  : operand != old
                      && (operand instanceof Expr.Identifier || operand instanceof Expr.Num);
          default -> false;
        };
    return gains ? Exprs.detached(operand) : operand;
  }

  @Override
  public Key key(Key key) {
    return Accesses.key(super.key(key));
  }

  @Override
  public Stmt.Declarator declarator(Stmt.Declarator declarator) {
    Stmt.Declarator rewritten =
        isDeadFunction(declarator) ? declarator : super.declarator(declarator);
    variables.declared(rewritten);
    return rewritten;
  }

  private boolean isDeadFunction(Stmt.Declarator declarator) {
    return declarator.init() != null
        && Exprs.isFunction(declarator.init())
        && declarator.target() instanceof Pattern.Binding name
        && usage.isDead(name);
  }

  @Override
  protected @Nullable Stmt enter(Stmt stmt) {
    if (stmt instanceof Stmt.FunctionDecl declaration) {
      Pattern.Binding name = declaration.function().name();
      boolean goes = usage.isDead(name) || (name != null && variables.isMoved(name.symbol()));
      return goes ? Statements.EMPTY : null;
    }
    if (stmt instanceof Stmt.ClassDecl declaration
        && usage.isDead(declaration.definition().name())) {
      return stmt;
    }
    return stmt instanceof Stmt.Labeled labeled ? labels.labeled(labeled) : null;
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    return switch (stmt.kind()) {
      case EXPRESSION -> {
        Expr value = ((Stmt.Expression) stmt).value();
        Expr effect = Discarded.simplify(this, value);
        yield effect == value ? stmt : Statements.of(effect);
      }
      case RETURN ->
          ((Stmt.Return) stmt).value() instanceof Expr.Undefined && !inAsyncGenerator
              ? new Stmt.Return(stmt.pos(), null)
              : stmt;
      case IF -> {
        Stmt.If branch = (Stmt.If) stmt;
        Stmt no = branch.no() == null ? null : alone(branch.no());
        yield Branches.simplify(
            this, Conditions.test(this, branch.test()), alone(branch.yes()), no);
      }
      case BLOCK -> Statements.block(((Stmt.Block) stmt).body());
      case FOR -> Loops.counted(this, (Stmt.For) stmt);
      case WHILE -> {
        Stmt.While loop = (Stmt.While) stmt;
        yield Loops.counted(this, new Stmt.For(loop.pos(), null, loop.test(), null, loop.body()));
      }
      case FOR_EACH -> Loops.each(this, (Stmt.ForEach) stmt);
      case DO_WHILE -> Loops.doWhile(this, (Stmt.DoWhile) stmt);
      case SWITCH -> Loops.selection(this, (Stmt.Switch) stmt);
      case TRY -> Branches.attempt(this, (Stmt.Try) stmt);
      case BREAK -> new Stmt.Break(stmt.pos(), labels.target(((Stmt.Break) stmt).label()));
      case CONTINUE -> new Stmt.Continue(stmt.pos(), labels.target(((Stmt.Continue) stmt).label()));
      case DEBUGGER -> options.dropDebugger() ? Statements.EMPTY : stmt;
      default -> stmt;
    };
  }

  /** Sloppy code's {@code if (a) function f() {}} means the same as with braces. */
  private static Stmt alone(Stmt branch) {
    return branch instanceof Stmt.FunctionDecl ? Statements.block(Nodes.of(branch)) : branch;
  }

  @Override
  public List<Stmt> statements(List<Stmt> list) {
    return StatementList.merge(this, super.statements(list));
  }

  @Override
  public FunctionDef arrow(FunctionDef function) {
    return body(function);
  }

  @Override
  public FunctionDef function(FunctionDef function) {
    boolean outer = thisIsInitialized;
    thisIsInitialized = !enteringDerivedConstructor || startsWithSuperCall(function);
    enteringDerivedConstructor = false;
    FunctionDef rewritten = body(function);
    thisIsInitialized = outer;
    return rewritten;
  }

  private FunctionDef body(FunctionDef function) {
    if (Statements.hasDirective(function.body(), "use asm")) {
      return function;
    }
    boolean outerStrict = strict;
    boolean outerAsyncGenerator = inAsyncGenerator;
    boolean outerPlainParameters = hasPlainParameters;
    List<Stmt> body = function.body();
    if (Statements.hasDirective(body, "use strict")) {
      boolean repeats =
          strict
              && body.get(0) instanceof Stmt.Directive first
              && first.text().equals("use strict");
      body = repeats ? body.subList(1, body.size()) : body;
      strict = true;
    }
    inAsyncGenerator = function.async() && function.generator();
    hasPlainParameters = Bindings.arePlain(function.parameters());
    functionDepth++;
    inlining.setInside(function, true);
    List<Pattern> parameters = patterns(function.parameters());
    body = new Tails(this, RETURN).simplify(statements(body));
    inlining.setInside(function, false);
    functionDepth--;
    strict = outerStrict;
    inAsyncGenerator = outerAsyncGenerator;
    hasPlainParameters = outerPlainParameters;
    return function.with(function.name(), parameters, body);
  }

  /** A call whose result is used does not count: it may move to where that is read. */
  private static boolean startsWithSuperCall(FunctionDef constructor) {
    Stmt first = constructor.body().isEmpty() ? Statements.EMPTY : constructor.body().get(0);
    Expr head = Heads.of(first);
    boolean discards =
        first instanceof Stmt.Expression
            || (head instanceof Expr.Sequence && !(first instanceof Stmt.Var));
    return head != null
        && discards
        && Exprs.parts(head).get(0) instanceof Expr.Call call
        && call.callee() instanceof Expr.Super
        && !Search.forFunctionContext().in(new Expr.ArrayLiteral(Expr.NO_POS, call.arguments()));
  }

  @Override
  public ClassDef classDef(ClassDef definition) {
    boolean outerStrict = strict;
    boolean outerDerived = inDerivedClass;
    strict = true;
    inDerivedClass = definition.superClass() != null;
    ClassDef rewritten = super.classDef(definition);
    strict = outerStrict;
    inDerivedClass = outerDerived;
    return rewritten;
  }

  @Override
  public ClassMember member(ClassMember member) {
    enteringDerivedConstructor = inDerivedClass && member.kind() == ClassMember.Kind.CONSTRUCTOR;
    return super.member(member);
  }

  /** Evaluates {@code effect} for its effects, and then {@code value}. */
  Expr after(Expr effect, Expr value) {
    return Exprs.comma(Discarded.simplify(this, effect), value);
  }

  Stmt join(Stmt first, Stmt second, Stmt third) {
    return Statements.block(StatementList.merge(this, List.of(first, second, third)));
  }

  /** Whether it names a global, or something that could be one: reading it may throw. */
  boolean isGlobalName(Expr expr) {
    return expr instanceof Expr.Identifier name
        && (name.symbol() == Symbols.NONE || usage.symbols.isPinned(name.symbol()));
  }

  /** Whether it is a variable, so that reading it twice in a row gives the same value. */
  boolean isPlainVariable(Expr expr) {
    return expr instanceof Expr.Identifier && !isGlobalName(expr);
  }

  /** Whether a value may leave the declaration from which it takes its {@code name}. */
  boolean mayLoseName(Expr value, Pattern.Binding name) {
    if (value instanceof Expr.ClassExpr) {
      return !options.keptClassNames().contains(name.name());
    }
    return !Exprs.isFunction(value) || !options.keptFunctionNames().contains(name.name());
  }

  /** Whether a block's statements can join those around it. The renamer sorts out clashes. */
  boolean canLoseScope(List<Stmt> body) {
    for (Stmt stmt : body) {
      if (Statements.isScoped(stmt) && !canWiden(stmt)) {
        return false;
      }
    }
    return true;
  }

  private boolean canWiden(Stmt declaration) {
    for (Pattern.Binding name : Bindings.declaredBy(declaration)) {
      if (name.symbol() != Symbols.NONE && usage.symbols.isPinned(name.symbol())) {
        return false; // It keeps its name, which may mean something else outside.
      }
    }
    return !(declaration instanceof Stmt.FunctionDecl)
        && !(declaration instanceof Stmt.Var list && list.varKind().isUsing())
        && !(global && functionDepth == 0)
        && !usage.symbols.hasWith()
        && !usage.symbols.hasDirectEval(Symbols.TOP_SCOPE);
  }

  /** {@code let} is shorter than {@code const}, and joins with more declarations. */
  VarKind shortestKind(Stmt.Var declaration) {
    if (declaration.varKind() != VarKind.CONST) {
      return declaration.varKind();
    }
    for (Stmt.Declarator declarator : declaration.declarators()) {
      if (!isNeverAssigned(declarator.target())) {
        return VarKind.CONST;
      }
    }
    return VarKind.LET;
  }

  boolean isNeverAssigned(Pattern pattern) {
    for (Pattern.Binding name : Bindings.of(pattern)) {
      if (name.symbol() == Symbols.NONE
          || usage.has(name.symbol(), Usage.REASSIGNED | Usage.VOLATILE)) {
        return false;
      }
    }
    return true;
  }

  /** Side effects, with what this round knows about variables. */
  private final class Effects extends SideEffects {
    Effects(Symbols symbols) {
      super(symbols);
    }

    @Override
    protected boolean isInitialized(int symbol) {
      // Inside "with", a name may be a property with a getter.
      return usage.isInitialized(symbol)
          && !(usage.symbols.hasWith() && usage.symbols.isPinned(symbol));
    }

    @Override
    protected boolean isPlainRead(Expr.Member member) {
      return options.pureGetters();
    }

    @Override
    boolean isThisInitialized() {
      return thisIsInitialized;
    }
  }
}
