package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.ast.Walker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The walk that fills a {@link Usage}. */
final class UsageScan extends Walker {
  private final Usage usage;
  private final Symbols symbols;
  private final Boundary boundary;
  private final SideEffects effects;
  private final References references;

  private int function = Timeline.TOP_FUNCTION;
  private int functionRegion;
  private int region;
  private int loop;
  private int loopCount;
  private boolean inCase;
  private boolean strict;
  private List<Pattern> parameters = List.of();

  private UsageScan(Program program, Boundary boundary) {
    this.boundary = boundary;
    symbols = program.symbols();
    usage = new Usage(symbols);
    effects = new SideEffects(symbols);
    references = new References(usage);
    strict = program.isStrict();
  }

  /**
   * @param global whether top-level variables are globals, which other scripts can change
   */
  static Usage scan(Program program, Boundary boundary, boolean global) {
    UsageScan scan = new UsageScan(program, boundary);
    scan.markOutsiders(global);
    scan.visitStatements(program.body());
    scan.references.finish(boundary);
    return scan.usage;
  }

  private void markOutsiders(boolean global) {
    for (int symbol = 0; symbol < symbols.size(); symbol++) {
      if (symbols.isPinned(symbol) || (global && symbols.isTopLevel(symbol))) {
        usage.flags[symbol] |= Usage.ESCAPES | Usage.VOLATILE | Usage.CAPTURED;
      } else if (boundary.exported().get(symbol)) {
        export(symbol);
      }
    }
  }

  private void export(int symbol) {
    usage.flags[symbol] |= Usage.ESCAPES | Usage.CAPTURED;
  }

  private int now() {
    return references.now();
  }

  private void reference(int symbol, int access) {
    references.add(symbol, access, function, loop);
  }

  @Override
  protected boolean visit(Expr expr) {
    switch (expr.kind()) {
      case IDENTIFIER -> {
        read((Expr.Identifier) expr);
        return false;
      }
      case ASSIGN -> {
        Expr.Assign assign = (Expr.Assign) expr;
        if (assign.op() == null && assign.target() instanceof Expr.Identifier name) {
          walk(assign.value());
          reference(name.symbol(), References.WRITE);
          return false;
        }
      }
      case UNARY -> {
        Expr.Unary unary = (Expr.Unary) expr;
        if (unary.op() == UnaryOp.DELETE) {
          visitTarget(unary.operand());
        }
      }
      default -> {}
    }
    return true;
  }

  private void read(Expr.Identifier name) {
    int symbol = name.symbol();
    reference(symbol, References.READ);
    if (!strict && symbol != Symbols.NONE && symbols.kind(symbol) == SymbolKind.ARGUMENTS) {
      // In sloppy code the elements of "arguments" are the parameters themselves.
      for (Pattern parameter : parameters) {
        if (parameter instanceof Pattern.Binding binding && binding.symbol() != Symbols.NONE) {
          usage.flags[binding.symbol()] |= Usage.VOLATILE | Usage.CAPTURED;
        }
      }
      parameters = List.of(); // Once is enough.
    }
  }

  @Override
  protected void visitTarget(Expr target) {
    if (target instanceof Expr.Identifier name) {
      reference(name.symbol(), References.WRITE);
    }
  }

  @Override
  protected void visitBinding(Pattern.Binding binding) {
    declare(binding.symbol(), now());
  }

  private void declare(int symbol, int readyTime) {
    if (symbol == Symbols.NONE) {
      return;
    }
    int flags = Usage.DECLARED | (strict ? Usage.STRICT : 0);
    SymbolKind kind = symbols.kind(symbol);
    if (usage.declarations[symbol]++ > 0
        || (kind == SymbolKind.FUNCTION && symbols.isReassigned(symbol))) {
      flags |= Usage.REASSIGNED;
    }
    if (kind == SymbolKind.VAR && loop != 0) {
      flags |= Usage.REDECLARED_BY_LOOP;
    }
    usage.flags[symbol] |= flags;
    if (usage.declarations[symbol] == 1) {
      references.declare(symbol, readyTime, function, region, loop);
    }
  }

  @Override
  protected boolean visitStatements(List<Stmt> statements) {
    walkRegion(statements, false);
    return false;
  }

  private void walkRegion(List<Stmt> statements, boolean isCase) {
    int outer = openRegion();
    boolean outerCase = inCase;
    inCase = isCase;
    walk(statements);
    inCase = outerCase;
    closeRegion(outer);
  }

  /** Opens a region, and returns the enclosing one. */
  private int openRegion() {
    int outer = region;
    region = references.openRegion();
    return outer;
  }

  private void closeRegion(int outer) {
    references.closeRegion(region);
    region = outer;
  }

  @Override
  protected boolean visit(Stmt stmt) {
    switch (stmt.kind()) {
      case VAR -> variables((Stmt.Var) stmt);
      case FUNCTION -> functionDeclaration((Stmt.FunctionDecl) stmt);
      case CLASS -> classDeclaration(((Stmt.ClassDecl) stmt).definition());
      case IF -> branches((Stmt.If) stmt);
      case FOR, FOR_EACH, WHILE, DO_WHILE -> loop(stmt);
      case SWITCH -> cases((Stmt.Switch) stmt);
      case TRY -> attempt((Stmt.Try) stmt);
      case LABELED, WITH -> {
        int outer = openRegion();
        walkChildren(stmt);
        closeRegion(outer);
      }
      case EXPORT_DECLARATION -> exported(((Stmt.ExportDeclaration) stmt).declaration());
      case EXPORT_DEFAULT -> exported(((Stmt.ExportDefault) stmt).value());
      case EXPORT_NAMES -> {
        for (Stmt.ExportName name : ((Stmt.ExportNames) stmt).names()) {
          export(name.local().symbol());
        }
      }
      case IMPORT -> {}
      default -> {
        return true;
      }
    }
    return false;
  }

  private void exported(Stmt declaration) {
    List<Pattern.Binding> names = Bindings.declaredBy(declaration);
    for (Pattern.Binding name : names) {
      export(name.symbol());
    }
    walk(declaration);
  }

  private void variables(Stmt.Var declaration) {
    boolean isVar = declaration.varKind() == VarKind.VAR;
    List<Stmt.Declarator> declarators = declaration.declarators();
    for (int i = 0; i < declarators.size(); i++) {
      Expr init = declarators.get(i).init();
      Pattern target = declarators.get(i).target();
      int symbol = target instanceof Pattern.Binding name ? name.symbol() : Symbols.NONE;
      if (symbol != Symbols.NONE && declaration.varKind().isUsing()) {
        export(symbol);
      }
      if (init instanceof Expr.Arrow arrow) {
        function(arrow.function(), true, holder(symbol, isVar), now());
      } else if (init instanceof Expr.FunctionExpr value) {
        function(value.function(), false, holder(symbol, isVar), now());
      } else if (init != null) {
        walk(init);
      }
      walk(target);
      if (symbol != Symbols.NONE) {
        usage.values[symbol] = init != null ? init : new Expr.Undefined(Expr.NO_POS);
      }
    }
  }

  /**
   * The symbol itself, if its function can only be called through it and only from inside the
   * current region.
   */
  private int holder(int symbol, boolean outlivesBlock) {
    if (symbol == Symbols.NONE || inCase || (outlivesBlock && region != functionRegion)) {
      return Symbols.NONE;
    }
    boolean calledUnseen =
        usage.has(symbol, Usage.VOLATILE)
            || (boundary.calledEarly() && usage.has(symbol, Usage.ESCAPES));
    return calledUnseen ? Symbols.NONE : symbol;
  }

  private void functionDeclaration(Stmt.FunctionDecl declaration) {
    FunctionDef definition = declaration.function();
    int symbol = definition.name() == null ? Symbols.NONE : definition.name().symbol();
    declare(symbol, 0);
    function(definition.withName(null), false, holder(symbol, !strict), 0);
    if (symbol != Symbols.NONE) {
      usage.values[symbol] = new Expr.FunctionExpr(declaration.pos(), definition);
    }
  }

  @Override
  protected boolean visitFunction(FunctionDef definition, boolean isArrow) {
    function(definition, isArrow, Symbols.NONE, now());
    return false;
  }

  private void function(FunctionDef definition, boolean isArrow, int holder, int creationTime) {
    int outerFunction = function;
    int outerFunctionRegion = functionRegion;
    int outerLoop = loop;
    boolean outerStrict = strict;
    boolean outerCase = inCase;
    List<Pattern> outerParameters = parameters;
    function = references.timeline.addFunction(function, creationTime, holder);
    int outerRegion = openRegion();
    functionRegion = region;
    loop = 0;
    inCase = false;
    strict |= Statements.hasDirective(definition.body(), "use strict");
    parameters = isArrow ? parameters : definition.parameters();
    if (definition.name() != null) {
      declare(definition.name().symbol(), 0);
    }
    for (int i = 0; i < definition.parameters().size(); i++) {
      walk(definition.parameters().get(i));
    }
    walk(definition.body());
    closeRegion(outerRegion);
    function = outerFunction;
    functionRegion = outerFunctionRegion;
    loop = outerLoop;
    strict = outerStrict;
    inCase = outerCase;
    parameters = outerParameters;
  }

  private void classDeclaration(ClassDef definition) {
    int symbol = definition.name() == null ? Symbols.NONE : definition.name().symbol();
    classBody(definition, effects.canDrop(definition) ? holder(symbol, false) : Symbols.NONE);
  }

  @Override
  protected boolean visitClass(ClassDef definition) {
    int outer = openRegion();
    classBody(definition, Symbols.NONE);
    closeRegion(outer);
    return false;
  }

  private void classBody(ClassDef definition, int holder) {
    boolean outerStrict = strict;
    int outerLoop = loop;
    // No value may move in here, where the code is strict and "this" can be another.
    loop = ++loopCount;
    strict = true;
    walkAll(definition.decorators());
    if (definition.superClass() != null) {
      walk(definition.superClass());
    }
    int methodHolder = runsCodeWhenDefined(definition) ? Symbols.NONE : holder;
    for (ClassMember member : definition.members()) {
      walkAll(member.decorators());
      if (member.key() instanceof Key.Computed key) {
        walk(key.value());
      }
      if (member.value() instanceof Expr.FunctionExpr method) {
        function(method.function(), false, methodHolder, now());
      } else if (member.value() != null) {
        int outerFunction = function;
        function = references.timeline.addFunction(function, now(), methodHolder);
        walk(member.value());
        function = outerFunction;
      }
    }
    strict = outerStrict;
    loop = outerLoop;
    if (definition.name() != null) {
      visitBinding(definition.name());
    }
  }

  private static boolean runsCodeWhenDefined(ClassDef definition) {
    for (ClassMember member : definition.members()) {
      Expr value = member.value();
      if (member.kind() == ClassMember.Kind.STATIC_BLOCK
          || (member.isStatic()
              && value != null
              && !(value instanceof Expr.FunctionExpr)
              && !Exprs.isLiteral(value))) {
        return true;
      }
    }
    return false;
  }

  private void walkAll(List<Expr> exprs) {
    for (int i = 0; i < exprs.size(); i++) {
      walk(exprs.get(i));
    }
  }

  private void branches(Stmt.If first) {
    Stmt rest = first;
    while (rest instanceof Stmt.If branch) {
      walk(branch.test());
      walkAlone(branch.yes());
      rest = branch.no();
    }
    if (rest != null) {
      walkAlone(rest);
    }
  }

  /** Walks a statement that may not run, so that a bare {@code var} there dominates nothing. */
  private void walkAlone(Stmt stmt) {
    if (stmt.kind() == Stmt.Kind.VAR || stmt.kind() == Stmt.Kind.FUNCTION) {
      walkRegion(Nodes.of(stmt), false);
    } else {
      walk(stmt);
    }
  }

  private void loop(Stmt stmt) {
    int outerRegion = openRegion();
    int outerLoop = loop;
    if (stmt instanceof Stmt.For counted) {
      if (counted.init() != null) {
        walk(counted.init());
        forgetFunctionsOf(counted.init());
      }
      loop = ++loopCount;
      walkOptional(counted.test());
      walkOptional(counted.update());
      walkAlone(counted.body());
    } else if (stmt instanceof Stmt.ForEach each) {
      walk(each.subject());
      loop = ++loopCount;
      walk(each.target());
      walkAlone(each.body());
    } else if (stmt instanceof Stmt.DoWhile repeated) {
      loop = ++loopCount;
      walkAlone(repeated.body());
      walk(repeated.test());
    } else {
      loop = ++loopCount;
      walkChildren(stmt);
    }
    loop = outerLoop;
    closeRegion(outerRegion);
  }

  /**
   * Each round of a loop has copies of its {@code let} variables, and a function made at the start
   * sees only the first ones. Its body would mean something else in the place of a call.
   */
  private void forgetFunctionsOf(Stmt start) {
    if (start instanceof Stmt.Var declaration && declaration.varKind() == VarKind.LET) {
      for (Pattern.Binding name : Bindings.declaredBy(start)) {
        Expr value = name.symbol() == Symbols.NONE ? null : usage.values[name.symbol()];
        if (value != null && Exprs.isFunction(value)) {
          usage.values[name.symbol()] = null;
        }
      }
    }
  }

  private void walkOptional(@Nullable Expr expr) {
    if (expr != null) {
      walk(expr);
    }
  }

  private void cases(Stmt.Switch selection) {
    walk(selection.subject());
    for (Stmt.Case option : selection.cases()) {
      walkOptional(option.test());
      walkRegion(option.body(), true);
    }
  }

  private void attempt(Stmt.Try attempt) {
    walkRegion(attempt.body(), false);
    Stmt.Catch handler = attempt.handler();
    if (handler != null) {
      int outer = openRegion();
      if (handler.parameter() != null) {
        walk(handler.parameter());
      }
      walkRegion(handler.body(), false);
      closeRegion(outer);
    }
    if (attempt.finalizer() != null) {
      walkRegion(attempt.finalizer(), false);
    }
  }
}
