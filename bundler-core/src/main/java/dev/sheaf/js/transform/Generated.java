package dev.sheaf.js.transform;

import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.List;

/** Builds the raw nodes that stand for JSX and TypeScript. They are bound afterwards. */
final class Generated {
  private Generated() {}

  static Expr.Identifier name(int pos, String name) {
    return new Expr.Identifier(pos, name, Symbols.NONE);
  }

  static Pattern.Binding binding(int pos, String name) {
    return new Pattern.Binding(pos, name, Symbols.NONE);
  }

  static Expr property(int pos, Expr object, String name) {
    return Identifiers.isAsciiName(name)
        ? new Expr.Member(pos, object, name)
        : new Expr.Index(pos, object, new Expr.Str(pos, name));
  }

  static Expr property(Expr object, Key key) {
    if (key instanceof Key.Name named) {
      return property(key.pos(), object, named.name());
    }
    return key instanceof Key.Private named
        ? new Expr.Member(key.pos(), object, named.name())
        : new Expr.Index(key.pos(), object, ((Key.Computed) key).value());
  }

  static Stmt statement(Expr expr) {
    return new Stmt.Expression(expr.pos(), expr);
  }

  static Stmt assign(Expr target, Expr value) {
    return statement(new Expr.Assign(target.pos(), target, value));
  }

  static Expr.Call call(int pos, Expr callee, Expr... arguments) {
    return new Expr.Call(pos, callee, Nodes.copyOfRange(arguments, 0, arguments.length));
  }

  static ClassMember staticBlock(int pos, Stmt stmt) {
    Expr function = new Expr.FunctionExpr(pos, new FunctionDef(Nodes.of(), Nodes.of(stmt)));
    return new ClassMember(
        pos, ClassMember.Kind.STATIC_BLOCK, true, Property.NO_KEY, function, Nodes.of());
  }

  static List<Stmt> afterDirectives(List<Stmt> body, List<Stmt> inserted) {
    int index = 0;
    while (index < body.size() && body.get(index) instanceof Stmt.Directive) {
      index++;
    }
    return insert(body, index, inserted);
  }

  static List<Stmt> insert(List<Stmt> body, int index, List<Stmt> inserted) {
    List<Stmt> all = new ArrayList<>(body);
    all.addAll(index, inserted);
    return Nodes.copyOf(all);
  }
}
