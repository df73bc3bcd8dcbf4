package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import java.util.ArrayList;
import java.util.List;

/** Rules for property accesses, calls, and array and object literals. */
final class Accesses {
  private static final int LONGEST_INDEX = 9;

  private Accesses() {}

  static Expr member(Expr.Member member) {
    if (member.object() instanceof Expr.Str text
        && member.chain() == Expr.Chain.NONE
        && member.name().equals("length")) {
      return new Expr.Num(member.pos(), text.value().length());
    }
    return member;
  }

  static Expr index(Expr.Index access) {
    if (!(access.index() instanceof Expr.Str key)) {
      return access;
    }
    if (Identifiers.isAsciiName(key.value())) {
      return new Expr.Member(access.pos(), access.object(), key.value(), key.pos(), access.chain());
    }
    return isIndex(key.value())
        ? access.with(access.object(), new Expr.Num(key.pos(), Integer.parseInt(key.value())))
        : access;
  }

  private static boolean isIndex(String key) {
    if (key.isEmpty()
        || key.length() > LONGEST_INDEX
        || (key.length() > 1 && key.charAt(0) == '0')) {
      return false;
    }
    for (int i = 0; i < key.length(); i++) {
      if (key.charAt(i) < '0' || key.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  /** Writes a literal key plainly, unless that would give it a special meaning. */
  static Key key(Key key) {
    if (!(key instanceof Key.Computed computed) || !Exprs.isLiteral(computed.value())) {
      return key;
    }
    String name = Folding.toText(computed.value());
    return switch (name) {
      case "__proto__", "constructor", "prototype" -> key;
      default -> new Key.Name(key.pos(), name);
    };
  }

  static Expr call(Pass pass, Expr.Call original) {
    Expr.Call call = original.with(original.callee(), withoutLiteralSpreads(original.arguments()));
    if (call.chain() != Expr.Chain.NONE) {
      return call;
    }
    if (Exprs.isFunction(call.callee())) {
      return pass.inlining.immediateCall(call);
    }
    List<Expr> arguments = call.arguments();
    if (arguments.size() == 1
        && !(arguments.get(0) instanceof Expr.Spread)
        && pass.effects.isGlobal(call.callee(), "Boolean")) {
      return Conditions.not(pass, Conditions.not(pass, Conditions.test(pass, arguments.get(0))));
    }
    return call;
  }

  static Expr construction(Pass pass, Expr.New construction) {
    if (construction.arguments().isEmpty()) {
      if (pass.effects.isGlobal(construction.callee(), "Object")) {
        return new Expr.ObjectLiteral(construction.pos(), Nodes.of());
      }
      if (pass.effects.isGlobal(construction.callee(), "Array")) {
        return new Expr.ArrayLiteral(construction.pos(), Nodes.of());
      }
    }
    return construction;
  }

  static Expr array(Expr.ArrayLiteral array) {
    List<Expr> elements = withoutLiteralSpreads(array.elements());
    return Nodes.same(elements, array.elements())
        ? array
        : new Expr.ArrayLiteral(array.pos(), elements);
  }

  private static List<Expr> withoutLiteralSpreads(List<Expr> items) {
    List<Expr> flat = null;
    for (int i = 0; i < items.size(); i++) {
      Expr item = items.get(i);
      if (item instanceof Expr.Spread spread && spread.value() instanceof Expr.ArrayLiteral array) {
        flat = flat == null ? new ArrayList<>(items.subList(0, i)) : flat;
        for (Expr element : array.elements()) {
          flat.add(element instanceof Expr.Hole ? new Expr.Undefined(element.pos()) : element);
        }
      } else if (flat != null) {
        flat.add(item);
      }
    }
    return flat == null ? items : Nodes.copyOf(flat);
  }
}
