package dev.sheaf.js.lower;

import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives anonymous functions, arrows and methods the name that their place implies, before all
 * become function expressions. An ES5 engine infers none, and no engine does for a function that a
 * pass has moved into a call.
 */
final class FunctionNames extends FeaturePass {
  /** The names about to be given to the functions around the walk. Null where one is ruled out. */
  private final List<@Nullable String> pending = new ArrayList<>();

  FunctionNames(LoweredFile file) {
    super(file);
  }

  /** Where names are looked up at run time, a new one could hide a variable. */
  static boolean canAddTo(Symbols symbols) {
    return !symbols.hasDirectEval(Symbols.TOP_SCOPE) && !symbols.hasWith();
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (expr instanceof Expr.Identifier use) {
      // The renamer would have to change a name that hides a variable, and a wrong one is no help.
      for (int i = 0; i < pending.size(); i++) {
        if (use.name().equals(pending.get(i))) {
          pending.set(i, null);
        }
      }
      return expr;
    }
    if (expr instanceof Expr.Assign assign
        && assign.op() == null
        && assign.target() instanceof Expr.Identifier name
        && isAnonymous(assign.value())) {
      return new Expr.Assign(expr.pos(), expr(name), named(assign.value(), name.name()));
    }
    return null;
  }

  @Override
  public Stmt.Declarator declarator(Stmt.Declarator declarator) {
    Expr value = declarator.init();
    return value != null
            && isAnonymous(value)
            && declarator.target() instanceof Pattern.Binding name
        ? new Stmt.Declarator(name, named(value, name.name()))
        : super.declarator(declarator);
  }

  @Override
  public Pattern pattern(Pattern pattern) {
    if (pattern instanceof Pattern.Default optional && isAnonymous(optional.value())) {
      String name = Code.variableName(optional.target());
      if (name != null) {
        return new Pattern.Default(
            pattern.pos(), pattern(optional.target()), named(optional.value(), name));
      }
    }
    return super.pattern(pattern);
  }

  @Override
  public Property property(Property property) {
    boolean holdsValue =
        property.kind() == Property.Kind.VALUE || property.kind() == Property.Kind.METHOD;
    return holdsValue && isAnonymous(property.value()) && property.key() instanceof Key.Name key
        ? property.with(key, named(property.value(), key.name()))
        : super.property(property);
  }

  @Override
  public ClassMember member(ClassMember member) {
    Expr value = member.value();
    boolean holdsValue =
        member.kind() == ClassMember.Kind.FIELD || member.kind() == ClassMember.Kind.METHOD;
    return holdsValue
            && value != null
            && isAnonymous(value)
            && member.decorators().isEmpty()
            && member.key() instanceof Key.Name key
        ? member.with(key, named(value, key.name()))
        : super.member(member);
  }

  private static boolean isAnonymous(Expr value) {
    return Code.isAnonymousFunction(value) && !(value instanceof Expr.ClassExpr);
  }

  private Expr named(Expr value, String name) {
    pending.add(Code.canNameFunction(name) ? name : null);
    Expr rewritten = expr(value);
    if (pending.remove(pending.size() - 1) == null) {
      return rewritten;
    }
    Pattern.Binding self = file.variable(name, SymbolKind.SELF, false);
    return rewritten instanceof Expr.Arrow arrow
        ? new Expr.Arrow(value.pos(), arrow.function().withName(self))
        : new Expr.FunctionExpr(
            value.pos(), ((Expr.FunctionExpr) rewritten).function().withName(self));
  }
}
