package dev.sheaf.js.ast;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a tree in evaluation order, and returns the same node wherever nothing changed.
 *
 * <p>For each node, {@code enter} runs first and may take the node over. Otherwise its children are
 * rewritten and {@code leave} gets the result. Operator chains and {@code else if} chains are
 * walked in a loop, with the same calls in the same order as recursion would make.
 */
public abstract class Rewriter {
  /**
   * Returns a finished replacement, for which neither the children nor {@code leave} are visited,
   * or null to go on as usual. It may call {@code children} itself.
   */
  protected @Nullable Expr enter(Expr expr) {
    return null;
  }

  /** As {@link #enter(Expr)}. */
  protected @Nullable Stmt enter(Stmt stmt) {
    return null;
  }

  /** Gets an expression whose children are rewritten. */
  protected Expr leave(Expr expr) {
    return expr;
  }

  /** Gets a statement whose children are rewritten. Lists drop a {@link Stmt.Empty}. */
  protected Stmt leave(Stmt stmt) {
    return stmt;
  }

  /** Rewrites what an assignment, an update or a pattern writes to. */
  protected Expr target(Expr target) {
    return expr(target);
  }

  /** Rewrites what a call or a tagged template calls. */
  protected Expr callee(Expr callee) {
    return expr(callee);
  }

  /** Rewrites a declared name. */
  protected Pattern.Binding binding(Pattern.Binding binding) {
    return binding;
  }

  /** Rewrites the right operand of {@code binary}, given its rewritten left one. */
  protected Expr rightOperand(Expr.Binary binary, Expr left) {
    return expr(binary.right());
  }

  /** Rewrites the branch of an {@code if} that runs when its rewritten test is {@code when}. */
  protected Stmt branch(Stmt branch, Expr test, boolean when) {
    return stmt(branch);
  }

  /** As {@link #branch(Stmt, Expr, boolean)}, for {@code ?:}. */
  protected Expr branch(Expr branch, Expr test, boolean when) {
    return expr(branch);
  }

  /**
   * Whether an {@code else if} after this rewritten test is walked by the loop. If not, it goes to
   * {@link #branch(Stmt, Expr, boolean)} like any other branch.
   */
  protected boolean continuesChain(Expr test) {
    return true;
  }

  public final Expr expr(Expr expr) {
    Expr replaced = enter(expr);
    return replaced != null ? replaced : leave(children(expr));
  }

  public final Stmt stmt(Stmt stmt) {
    Stmt replaced = enter(stmt);
    return replaced != null ? replaced : leave(children(stmt));
  }

  /** Rewrites the children of an expression, without calling the hooks for the node itself. */
  public final Expr children(Expr expr) {
    return ExprChildren.rewrite(this, expr);
  }

  /** Rewrites the children of a statement, without calling the hooks for the node itself. */
  public final Stmt children(Stmt stmt) {
    return StmtChildren.rewrite(this, stmt);
  }

  public final @Nullable Expr optional(@Nullable Expr expr) {
    return expr == null ? null : expr(expr);
  }

  public final List<Expr> exprs(List<Expr> list) {
    Object[] copy = null;
    for (int i = 0, size = list.size(); i < size; i++) {
      Expr item = list.get(i);
      copy = replace(list, copy, i, item, expr(item));
    }
    return copy == null ? list : new Nodes<>(copy);
  }

  /**
   * Rewrites the body of a file, function, block, case, {@code try}, {@code catch} or {@code
   * finally}.
   */
  public List<Stmt> statements(List<Stmt> list) {
    List<Stmt> copy = null;
    for (int i = 0, size = list.size(); i < size; i++) {
      Stmt item = list.get(i);
      Stmt result = stmt(item);
      boolean dropped = result instanceof Stmt.Empty;
      if (copy == null && (result != item || dropped)) {
        copy = new ArrayList<>(size);
        for (int earlier = 0; earlier < i; earlier++) {
          copy.add(list.get(earlier));
        }
      }
      if (copy != null && !dropped) {
        copy.add(result);
      }
    }
    return copy == null ? list : Nodes.copyOf(copy);
  }

  /** Rewrites an arrow's function. By default it is treated like any other. */
  public FunctionDef arrow(FunctionDef function) {
    return function(function);
  }

  /** Rewrites a function, method or static block. */
  public FunctionDef function(FunctionDef function) {
    Pattern.Binding name = function.name();
    return function.with(
        name == null ? null : binding(name),
        patterns(function.parameters()),
        statements(function.body()));
  }

  public ClassDef classDef(ClassDef definition) {
    List<Expr> decorators = exprs(definition.decorators());
    Pattern.Binding name = definition.name() == null ? null : binding(definition.name());
    Expr superClass = optional(definition.superClass());
    List<ClassMember> members = members(definition.members());
    if (name == definition.name()
        && superClass == definition.superClass()
        && Nodes.same(members, definition.members())
        && Nodes.same(decorators, definition.decorators())) {
      return definition;
    }
    return new ClassDef(name, superClass, members, decorators);
  }

  public final List<ClassMember> members(List<ClassMember> list) {
    Object[] copy = null;
    for (int i = 0, size = list.size(); i < size; i++) {
      ClassMember item = list.get(i);
      copy = replace(list, copy, i, item, member(item));
    }
    return copy == null ? list : new Nodes<>(copy);
  }

  public ClassMember member(ClassMember member) {
    List<Expr> decorators = exprs(member.decorators());
    Key key = key(member.key());
    Expr value = member.value();
    if (value != null) {
      boolean isField =
          member.kind() == ClassMember.Kind.FIELD
              || member.kind() == ClassMember.Kind.AUTO_ACCESSOR;
      value = isField ? fieldValue(value) : children(value);
    }
    return Nodes.same(decorators, member.decorators())
        ? member.with(key, value)
        : new ClassMember(member.pos(), member.kind(), member.isStatic(), key, value, decorators);
  }

  /** Rewrites a field's initializer, which has a {@code this} of its own. */
  protected Expr fieldValue(Expr value) {
    return expr(value);
  }

  /** A method's function goes to {@link #function} only, since nothing else may take its place. */
  public Property property(Property property) {
    Key key = key(property.key());
    boolean isMethod =
        property.kind() != Property.Kind.VALUE && property.kind() != Property.Kind.SPREAD;
    return property.with(key, isMethod ? children(property.value()) : expr(property.value()));
  }

  public Key key(Key key) {
    if (key instanceof Key.Computed computed) {
      Expr value = expr(computed.value());
      return value == computed.value() ? key : new Key.Computed(key.pos(), value);
    }
    return key;
  }

  public Stmt.Declarator declarator(Stmt.Declarator declarator) {
    Pattern target = pattern(declarator.target());
    Expr init = optional(declarator.init());
    return target == declarator.target() && init == declarator.init()
        ? declarator
        : new Stmt.Declarator(target, init);
  }

  public final List<Pattern> patterns(List<Pattern> list) {
    Object[] copy = null;
    for (int i = 0, size = list.size(); i < size; i++) {
      Pattern item = list.get(i);
      copy = replace(list, copy, i, item, pattern(item));
    }
    return copy == null ? list : new Nodes<>(copy);
  }

  public Pattern pattern(Pattern pattern) {
    return switch (pattern.kind()) {
      case BINDING -> binding((Pattern.Binding) pattern);
      case HOLE -> pattern;
      case TARGET -> {
        Expr old = ((Pattern.Target) pattern).target();
        Expr target = target(old);
        yield target == old ? pattern : new Pattern.Target(pattern.pos(), target);
      }
      case ARRAY -> {
        List<Pattern> old = ((Pattern.ArrayPattern) pattern).elements();
        List<Pattern> elements = patterns(old);
        yield Nodes.same(elements, old)
            ? pattern
            : new Pattern.ArrayPattern(pattern.pos(), elements);
      }
      case OBJECT -> objectPattern((Pattern.ObjectPattern) pattern);
      case DEFAULT -> {
        Pattern.Default old = (Pattern.Default) pattern;
        Expr value = expr(old.value());
        Pattern target = pattern(old.target());
        yield target == old.target() && value == old.value()
            ? old
            : new Pattern.Default(old.pos(), target, value);
      }
      case REST -> {
        Pattern old = ((Pattern.Rest) pattern).target();
        Pattern target = pattern(old);
        yield target == old ? pattern : new Pattern.Rest(pattern.pos(), target);
      }
    };
  }

  private Pattern objectPattern(Pattern.ObjectPattern pattern) {
    List<Pattern.Entry> entries = pattern.entries();
    Object[] copy = null;
    for (int i = 0; i < entries.size(); i++) {
      Pattern.Entry entry = entries.get(i);
      Key key = key(entry.key());
      Pattern value = pattern(entry.value());
      if (key != entry.key() || value != entry.value()) {
        copy = replace(entries, copy, i, entry, new Pattern.Entry(key, value));
      }
    }
    Pattern rest = pattern.rest() == null ? null : pattern(pattern.rest());
    if (copy == null && rest == pattern.rest()) {
      return pattern;
    }
    return new Pattern.ObjectPattern(
        pattern.pos(), copy == null ? entries : new Nodes<>(copy), rest);
  }

  /** Notes a list's new item in its copy, which is made at the first change. */
  static Object @Nullable [] replace(
      List<?> list, Object @Nullable [] copy, int index, Object old, Object item) {
    if (item == old) {
      return copy;
    }
    Object[] items = copy == null ? list.toArray() : copy;
    items[index] = item;
    return items;
  }
}
