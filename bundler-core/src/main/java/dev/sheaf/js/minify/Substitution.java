package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts a value in the place of the one read of a variable, if evaluating it there instead of just
 * before the expression makes no difference.
 */
final class Substitution {
  /** How many nodes to look at. A read that comes later than that is rarely reachable. */
  private static final int PATIENCE = 120;

  private final Pass pass;
  private final int symbol;
  private final Expr value;
  private final Motion level;
  private int patience = PATIENCE;

  /** Whether the search has met something that the value cannot move past. */
  private boolean blocked;

  Substitution(Pass pass, int symbol, Expr value) {
    this.pass = pass;
    this.symbol = symbol;
    this.value = value;
    this.level = Motion.of(pass, value);
  }

  /** Returns the expression with the value in it, or null if the read was not reached. */
  @Nullable Expr into(Expr expr) {
    if (expr instanceof Expr.Identifier name && name.symbol() == symbol) {
      return blocked ? null : value;
    }
    blocked |= patience-- <= 0;
    Expr changed = blocked ? null : intoChildren(expr);
    if (changed == null) {
      movePast(expr);
    }
    return changed;
  }

  private void movePast(Expr expr) {
    if (isAlwaysThere(expr)) {
      return;
    }

    blocked =
        blocked
            || (level != Motion.CONSTANT && !level.commutes(value, Motion.of(pass, expr), expr));
  }

  private boolean isAlwaysThere(Expr expr) {
    if (expr instanceof Expr.Member member && member.object() instanceof Expr.Identifier owner) {
      return pass.effects.isGlobal(owner) && KnownGlobals.isOriginal(owner.name(), member.name());
    }
    return pass.effects.isGlobal(expr, "Math") || pass.effects.isGlobal(expr, "Object");
  }

  /** Goes on into code that may be skipped, where an effect must not end up. */
  private @Nullable Expr intoOptional(Expr expr) {
    return level == Motion.EFFECTFUL ? null : into(expr);
  }

  private @Nullable Expr intoChildren(Expr expr) {
    return switch (expr.kind()) {
      case MEMBER -> {
        Expr object = into(((Expr.Member) expr).object());
        yield object == null ? null : ((Expr.Member) expr).withObject(object);
      }
      case INDEX -> index((Expr.Index) expr);
      case CALL -> call((Expr.Call) expr);
      case NEW -> construction((Expr.New) expr);
      case UNARY -> unary((Expr.Unary) expr);
      case BINARY -> binary((Expr.Binary) expr);
      case CONDITIONAL -> conditional((Expr.Conditional) expr);
      case ASSIGN -> assignment((Expr.Assign) expr);
      case OBJECT -> object((Expr.ObjectLiteral) expr);
      case TEMPLATE -> template((Expr.Template) expr);
      case ARRAY -> {
        List<Expr> elements = intoAny(((Expr.ArrayLiteral) expr).elements());
        yield elements == null ? null : new Expr.ArrayLiteral(expr.pos(), elements);
      }
      case SEQUENCE -> {
        List<Expr> parts = intoAny(((Expr.Sequence) expr).expressions());
        yield parts == null ? null : new Expr.Sequence(expr.pos(), parts);
      }
      case SPREAD -> {
        Expr spread = into(((Expr.Spread) expr).value());
        yield spread == null ? null : new Expr.Spread(expr.pos(), spread);
      }
      case AWAIT -> {
        Expr awaited = into(((Expr.Await) expr).value());
        yield awaited == null ? null : new Expr.Await(expr.pos(), awaited);
      }
      default -> null;
    };
  }

  private @Nullable List<Expr> intoAny(List<Expr> exprs) {
    for (int i = 0; i < exprs.size() && !blocked; i++) {
      Expr changed = into(exprs.get(i));
      if (changed != null) {
        return Exprs.with(exprs, i, changed);
      }
    }
    return null;
  }

  private @Nullable Expr index(Expr.Index access) {
    Expr object = into(access.object());
    if (object != null) {
      return access.with(object, access.index());
    }
    Expr key =
        access.chain() == Expr.Chain.NONE ? into(access.index()) : intoOptional(access.index());
    return key == null ? null : access.with(access.object(), key);
  }

  private @Nullable Expr call(Expr.Call call) {
    Expr callee = into(call.callee());
    if (callee != null) {
      return call.with(pass.asCallee(call.callee(), callee), call.arguments());
    }
    boolean optional = call.chain() != Expr.Chain.NONE && level == Motion.EFFECTFUL;
    List<Expr> arguments = optional ? null : intoAny(call.arguments());
    return arguments == null ? null : call.with(call.callee(), arguments);
  }

  private @Nullable Expr construction(Expr.New construction) {
    Expr callee = into(construction.callee());
    if (callee != null) {
      return construction.with(callee, construction.arguments());
    }
    List<Expr> arguments = intoAny(construction.arguments());
    return arguments == null ? null : construction.with(construction.callee(), arguments);
  }

  private @Nullable Expr unary(Expr.Unary unary) {
    Expr operand = into(unary.operand());
    return operand == null
        ? null
        : new Expr.Unary(unary.pos(), unary.op(), pass.asOperand(unary, operand));
  }

  private @Nullable Expr binary(Expr.Binary binary) {
    Expr left = into(binary.left());
    if (left != null) {
      return binary.with(left, binary.right());
    }
    Expr right = binary.op().isLogical() ? intoOptional(binary.right()) : into(binary.right());
    return right == null ? null : binary.with(binary.left(), right);
  }

  private @Nullable Expr conditional(Expr.Conditional choice) {
    Expr test = into(choice.test());
    if (test != null) {
      return new Expr.Conditional(choice.pos(), test, choice.yes(), choice.no());
    }
    Expr yes = intoOptional(choice.yes());
    if (yes != null) {
      return new Expr.Conditional(choice.pos(), choice.test(), yes, choice.no());
    }
    Expr no = intoOptional(choice.no());
    return no == null ? null : new Expr.Conditional(choice.pos(), choice.test(), choice.yes(), no);
  }

  private @Nullable Expr assignment(Expr.Assign assign) {
    Expr target = assign.target();
    if (Members.isAccess(target)) {
      Expr changed = intoChildren(target);
      if (changed != null) {
        return new Expr.Assign(assign.pos(), assign.op(), changed, assign.value());
      }
    } else if (!pass.isPlainVariable(target)) {
      movePast(target);
    }
    if (assign.op() != null) {
      movePast(target);
    }
    boolean optional = assign.op() != null && assign.op().isLogical();
    Expr changed = optional ? intoOptional(assign.value()) : into(assign.value());
    return changed == null ? null : new Expr.Assign(assign.pos(), assign.op(), target, changed);
  }

  private @Nullable Expr object(Expr.ObjectLiteral object) {
    List<Property> properties = object.properties();
    for (int i = 0; i < properties.size() && !blocked; i++) {
      Property property = properties.get(i);
      if (property.key() instanceof Key.Computed) {
        return null;
      }
      Expr changed = into(property.value());
      if (changed != null) {
        Property replaced = property.with(property.key(), changed);
        return new Expr.ObjectLiteral(object.pos(), Exprs.with(properties, i, replaced));
      }
      if (property.kind() == Property.Kind.SPREAD) {
        return null;
      }
    }
    return null;
  }

  /** Each value is turned into a string before the next is evaluated, so only the first will do. */
  private @Nullable Expr template(Expr.Template template) {
    Expr first =
        template.tag() == null && !template.values().isEmpty()
            ? into(template.values().get(0))
            : null;
    return first == null
        ? null
        : new Expr.Template(
            template.pos(), null, template.texts(), Exprs.with(template.values(), 0, first));
  }
}
