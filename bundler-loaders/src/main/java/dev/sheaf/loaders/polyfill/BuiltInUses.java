package dev.sheaf.loaders.polyfill;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One walk that notes all in a file that may need a polyfill. It changes nothing. */
final class BuiltInUses extends Rewriter {
  /**
   * A property that is read, tested for or destructured.
   *
   * @param object null if it is not known
   * @param key a string, or what may turn out to be one
   * @param ownsObject whether a global as its object has not been noted in its own right
   */
  record Access(@Nullable Expr object, Expr key, boolean ownsObject) {}

  final Receivers receivers;
  final Set<String> globals = new HashSet<>();
  final List<Access> accesses = new ArrayList<>();
  boolean importsDynamically;
  boolean hasArrayPattern;
  boolean delegatesYield;

  private final Definitions definitions;
  private final boolean skipsPlainSplits;
  private final BitSet namespaces = new BitSet();

  /** The value of the object pattern that comes next. */
  private @Nullable Expr destructured;

  BuiltInUses(Symbols symbols, CoreJs coreJs) {
    this.receivers = new Receivers(symbols);
    this.definitions = coreJs.definitions();
    this.skipsPlainSplits = coreJs.major == 3;
  }

  @Override
  protected @Nullable Stmt enter(Stmt stmt) {
    if (stmt instanceof Stmt.Import statement) {
      for (Stmt.ImportName name : statement.names()) {
        if (name.imported() == null) {
          namespaces.set(name.local().symbol());
        }
      }
    }
    return null;
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    switch (expr.kind()) {
      case IDENTIFIER -> {
        if (receivers.isGlobal((Expr.Identifier) expr)) {
          globals.add(((Expr.Identifier) expr).name());
        }
      }
      case MEMBER -> {
        Expr.Member member = (Expr.Member) expr;
        if (definitions.knowsProperty(member.name())) {
          access(member.object(), new Expr.Str(expr.pos(), member.name()), member.chain());
          return expr;
        }
      }
      case INDEX -> {
        Expr.Index index = (Expr.Index) expr;
        access(index.object(), expr(index.index()), index.chain());
        return expr;
      }
      case CALL -> {
        Expr.Call call = (Expr.Call) expr;
        if (skipsPlainSplits && BuiltIn.splitsAtString(call)) {
          expr(((Expr.Member) call.callee()).object());
          exprs(call.arguments());
          return expr;
        }
      }
      case BINARY -> {
        Expr.Binary test = (Expr.Binary) expr;
        if (test.op() == BinaryOp.IN) {
          accesses.add(new Access(test.right(), test.left(), false));
        }
      }
      case DESTRUCTURE -> {
        Expr.Destructure assignment = (Expr.Destructure) expr;
        destructure(assignment.pattern(), assignment.value());
        return expr;
      }
      case IMPORT_CALL -> importsDynamically = true;
      case YIELD -> delegatesYield |= ((Expr.Yield) expr).delegate();
      default -> {}
    }
    return null;
  }

  /** {@code Object.keys} needs no more than that function, so its object is judged with it. */
  private void access(Expr object, Expr key, Expr.Chain chain) {
    if (object instanceof Expr.Identifier name && chain == Expr.Chain.NONE) {
      if (!isNamespace(name)) {
        accesses.add(new Access(object, key, receivers.isGlobal(name)));
      }
    } else {
      accesses.add(new Access(expr(object), key, false));
    }
  }

  /** Whether it is the name of an {@code import * as}. */
  boolean isNamespace(Expr expr) {
    return expr instanceof Expr.Identifier name
        && name.symbol() >= 0
        && namespaces.get(name.symbol());
  }

  @Override
  protected Expr target(Expr target) {
    receivers.assign(target);
    return target instanceof Expr.Identifier ? target : expr(target);
  }

  @Override
  public Stmt.Declarator declarator(Stmt.Declarator declarator) {
    receivers.declare(declarator);
    destructure(declarator.target(), declarator.init());
    return declarator;
  }

  private void destructure(Pattern pattern, @Nullable Expr value) {
    optional(value);
    destructured = value;
    pattern(pattern);
  }

  @Override
  public Pattern pattern(Pattern pattern) {
    Expr value = destructured;
    destructured = null;
    hasArrayPattern |= pattern instanceof Pattern.ArrayPattern;
    if (pattern instanceof Pattern.ObjectPattern object) {
      for (Pattern.Entry entry : object.entries()) {
        if (entry.key() instanceof Key.Name key && definitions.knowsProperty(key.name())) {
          accesses.add(new Access(value, new Expr.Str(key.pos(), key.name()), false));
        }
      }
    }
    return super.pattern(pattern);
  }
}
