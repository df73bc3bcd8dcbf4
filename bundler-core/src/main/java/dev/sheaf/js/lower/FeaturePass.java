package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** A walk that removes one feature. It provides temporary variables and lists of statements. */
abstract class FeaturePass extends Rewriter {
  final LoweredFile file;

  /** Blocks that only group statements, and dissolve into the list around them. */
  private final Set<Stmt> groups = Collections.newSetFromMap(new IdentityHashMap<>(0));

  private final List<Pattern.Binding> topTemporaries = new ArrayList<>();
  private List<Pattern.Binding> temporaries = topTemporaries;
  private boolean inParameters;

  FeaturePass(LoweredFile file) {
    this.file = file;
  }

  /** A value that is evaluated by {@code first}, after which {@code again} gives it too. */
  record Kept(Expr first, Expr again) {}

  List<Stmt> file(List<Stmt> body) {
    List<Stmt> rewritten = statements(body);
    return Code.prepend(Code.declareAll(topTemporaries), rewritten);
  }

  /** Gets each function, with its parameters and body rewritten. */
  FunctionDef lowerFunction(FunctionDef function, boolean isArrow) {
    return function;
  }

  /** Whether the walk is outside all functions. */
  final boolean isAtTop() {
    return Nodes.same(temporaries, topTemporaries);
  }

  /** A new {@code var} of the function that the walk is in. */
  final Expr temporary(String name) {
    return temporaryIn(temporaries, name);
  }

  /** A new {@code var} of the file. */
  final Expr topTemporary(String name) {
    return temporaryIn(topTemporaries, name);
  }

  private Expr temporaryIn(List<Pattern.Binding> list, String name) {
    Pattern.Binding variable =
        file.variable(name, SymbolKind.VAR, Nodes.same(list, topTemporaries));
    file.symbols.markReassigned(variable.symbol());
    list.add(variable);
    return variable.reference();
  }

  /** Has the function that the walk is in declare a variable. */
  final void declareInFunction(Pattern.Binding variable) {
    file.hoist(variable, isAtTop());
    temporaries.add(variable);
  }

  /** Makes a value usable twice, with a temporary if it could change or has effects. */
  final Kept keep(Expr value) {
    if (value instanceof Expr.Super) {
      return new Kept(value, Code.THIS);
    }
    if (isRepeatable(value)) {
      return new Kept(value, value);
    }
    Expr kept = temporary("_ref");
    return new Kept(new Expr.Assign(value.pos(), kept, value), kept);
  }

  final boolean isRepeatable(Expr value) {
    if (!(value instanceof Expr.Identifier name)) {
      return value instanceof Expr.This || Code.isLiteral(value);
    }
    Symbols symbols = file.symbols.view();
    return name.symbol() != Symbols.NONE
        && !symbols.isPinned(name.symbol())
        && !symbols.isReassigned(name.symbol())
        && symbols.kind(name.symbol()) != SymbolKind.IMPORT;
  }

  /** Several statements in the place of one. */
  final Stmt group(List<Stmt> statements) {
    Stmt block = Code.block(statements);
    groups.add(block);
    return block;
  }

  /** An arrow function, which the pass for arrows removes if it must. */
  final Expr arrowOf(List<Pattern> parameters, List<Stmt> body) {
    file.uses(Feature.ARROW);
    return new Expr.Arrow(Expr.NO_POS, new FunctionDef(parameters, body));
  }

  @Override
  public List<Stmt> statements(List<Stmt> list) {
    List<Stmt> rewritten = super.statements(list);
    if (groups.isEmpty()) {
      return rewritten;
    }
    List<Stmt> flat = new ArrayList<>(rewritten.size() + 2);
    for (Stmt stmt : rewritten) {
      if (groups.remove(stmt)) {
        flat.addAll(((Stmt.Block) stmt).body());
      } else {
        flat.add(stmt);
      }
    }
    return Nodes.copyOf(flat);
  }

  @Override
  public FunctionDef arrow(FunctionDef function) {
    return enterFunction(function, true);
  }

  @Override
  public FunctionDef function(FunctionDef function) {
    return enterFunction(function, false);
  }

  private FunctionDef enterFunction(FunctionDef function, boolean isArrow) {
    List<Pattern.Binding> outer = temporaries;
    boolean outerInParameters = inParameters;
    temporaries = new ArrayList<>(0);
    inParameters = true;
    List<Pattern> parameters = patterns(function.parameters());
    inParameters = false;
    List<Stmt> body = statements(function.body());
    FunctionDef lowered = lowerFunction(function.with(function.name(), parameters, body), isArrow);
    if (!temporaries.isEmpty()) {
      lowered = lowered.withBody(Code.prepend(Code.declareAll(temporaries), lowered.body()));
    }
    temporaries = outer;
    inParameters = outerInParameters;
    return lowered;
  }

  @Override
  public Pattern pattern(Pattern pattern) {
    if (inParameters && pattern instanceof Pattern.Default optional) {
      Expr value = isolated(optional.value());
      Pattern target = pattern(optional.target());
      return value == optional.value() && target == optional.target()
          ? pattern
          : new Pattern.Default(pattern.pos(), target, value);
    }
    return super.pattern(pattern);
  }

  @Override
  public Key key(Key key) {
    return inParameters && key instanceof Key.Computed computed
        ? new Key.Computed(key.pos(), isolated(computed.value()))
        : super.key(key);
  }

  @Override
  protected Expr fieldValue(Expr value) {
    return isolated(value);
  }

  /** Rewrites an expression that has no body to declare temporaries in, and gives it one. */
  private Expr isolated(Expr value) {
    List<Pattern.Binding> outer = temporaries;
    boolean outerInParameters = inParameters;
    temporaries = new ArrayList<>(0);
    inParameters = false;
    Expr rewritten = expr(value);
    if (!temporaries.isEmpty()) {
      List<Stmt> body = Code.concat(Code.declareAll(temporaries), List.of(Code.returns(rewritten)));
      rewritten = Code.call(arrowOf(List.of(), body));
    }
    temporaries = outer;
    inParameters = outerInParameters;
    return rewritten;
  }
}
