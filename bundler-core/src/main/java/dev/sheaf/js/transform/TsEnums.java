package dev.sheaf.js.transform;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.TsDeclaration;
import dev.sheaf.js.ast.UnaryOp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out the values of enums, and writes the code that fills them. */
final class TsEnums {
  /** How many constants may lead to one another. It also ends cycles. */
  private static final int DEEPEST = 200;

  private final Scopes scopes;
  private boolean hasConstEnum;

  TsEnums(Scopes scopes) {
    this.scopes = scopes;
  }

  static boolean isAmbient(Declaration declaration) {
    return declaration.creator instanceof TsDeclaration.Enumeration enumeration
        && enumeration.ambient();
  }

  /** Notes the members of an enum, with the values that are known without running anything. */
  void collect(TsDeclaration.Enumeration enumeration, TsMembers into) {
    into.isConstEnum = enumeration.constant();
    hasConstEnum |= enumeration.constant();
    Expr previous = new Expr.Num(Expr.NO_POS, -1);
    for (TsDeclaration.EnumMember member : enumeration.members()) {
      Expr value = null;
      if (member.init() != null) {
        value = evaluate(member.init(), into, 0);
      } else if (previous instanceof Expr.Num number) {
        value = new Expr.Num(member.pos(), number.value() + 1);
      }
      into.export(member.name()).value = value;
      previous = value;
    }
  }

  /** The value of a raw access to a member of a const enum, or null for any other access. */
  @Nullable Expr inline(Expr access) {
    Expr object = hasConstEnum ? Substitution.objectOf(access) : null;
    TsMembers enumeration = object == null ? null : find(object);
    TsMembers member =
        enumeration != null && enumeration.isConstEnum
            ? enumeration.exported.get(Substitution.lastName(access))
            : null;
    return member == null || member.value == null ? null : at(access.pos(), member.value);
  }

  static Expr at(int pos, Expr constant) {
    return constant instanceof Expr.Num number
        ? new Expr.Num(pos, number.value())
        : new Expr.Str(pos, text(constant));
  }

  private @Nullable TsMembers find(Expr path) {
    if (path instanceof Expr.Identifier name) {
      Declaration declaration = scopes.find(name.name());
      return declaration == null ? null : declaration.members;
    }
    Expr object = Substitution.objectOf(path);
    TsMembers outer = object == null ? null : find(object);
    return outer == null ? null : outer.exported.get(Substitution.lastName(path));
  }

  /** A number or a string, or null if the expression is not constant. */
  private @Nullable Expr evaluate(Expr expr, TsMembers own, int depth) {
    if (depth > DEEPEST) {
      return null;
    }
    return switch (expr.kind()) {
      case NUM, STR -> expr;
      case IDENTIFIER -> {
        String name = ((Expr.Identifier) expr).name();
        TsMembers member = own.exported.containsKey(name) ? own.exported.get(name) : find(expr);
        Declaration variable = scopes.find(name);
        yield member != null
            ? member.value
            : variable != null && variable.constant != null
                ? evaluate(variable.constant, new TsMembers(), depth + 1)
                : null;
      }
      case MEMBER, INDEX -> {
        TsMembers member = find(expr);
        yield member == null ? null : member.value;
      }
      case UNARY ->
          evaluate(((Expr.Unary) expr).operand(), own, depth + 1) instanceof Expr.Num number
              ? unary((Expr.Unary) expr, number.value())
              : null;
      case BINARY -> {
        Expr.Binary binary = (Expr.Binary) expr;
        Expr left = evaluate(binary.left(), own, depth + 1);
        Expr right = left == null ? null : evaluate(binary.right(), own, depth + 1);
        yield left == null || right == null ? null : binary(binary, left, right);
      }
      case TEMPLATE -> template((Expr.Template) expr, own, depth);
      default -> null;
    };
  }

  private static @Nullable Expr unary(Expr.Unary unary, double operand) {
    return switch (unary.op()) {
      case PLUS -> new Expr.Num(unary.pos(), operand);
      case NEGATE -> new Expr.Num(unary.pos(), -operand);
      case BIT_NOT -> new Expr.Num(unary.pos(), ~Numbers.toInt32(operand));
      default -> null;
    };
  }

  private static @Nullable Expr binary(Expr.Binary binary, Expr left, Expr right) {
    int pos = binary.pos();
    if (!(left instanceof Expr.Num first && right instanceof Expr.Num second)) {
      return binary.op() == BinaryOp.ADD ? new Expr.Str(pos, text(left).concat(text(right))) : null;
    }
    double a = first.value();
    double b = second.value();
    int bitsA = Numbers.toInt32(a);
    int bitsB = Numbers.toInt32(b);
    return switch (binary.op()) {
      case ADD -> new Expr.Num(pos, a + b);
      case SUB -> new Expr.Num(pos, a - b);
      case MUL -> new Expr.Num(pos, a * b);
      case DIV -> new Expr.Num(pos, a / b);
      case REM -> new Expr.Num(pos, a % b);
      case POW -> new Expr.Num(pos, StrictMath.pow(a, b));
      case BIT_OR -> new Expr.Num(pos, bitsA | bitsB);
      case BIT_AND -> new Expr.Num(pos, bitsA & bitsB);
      case BIT_XOR -> new Expr.Num(pos, bitsA ^ bitsB);
      case SHL -> new Expr.Num(pos, bitsA << bitsB);
      case SHR -> new Expr.Num(pos, bitsA >> bitsB);
      case USHR -> new Expr.Num(pos, (double) Integer.toUnsignedLong(bitsA >>> bitsB));
      default -> null;
    };
  }

  private @Nullable Expr template(Expr.Template template, TsMembers own, int depth) {
    if (template.tag() != null) {
      return null;
    }
    StringBuilder text = new StringBuilder().append(template.texts().get(0).cooked());
    for (int i = 0; i < template.values().size(); i++) {
      Expr value = evaluate(template.values().get(i), own, depth + 1);
      if (value == null) {
        return null;
      }
      text.append(text(value)).append(template.texts().get(i + 1).cooked());
    }
    return new Expr.Str(template.pos(), text.toString());
  }

  private static String text(Expr constant) {
    return constant instanceof Expr.Num number
        ? Numbers.toString(number.value())
        : ((Expr.Str) constant).value();
  }

  /** Whether filling the enum does nothing else, so that an unused one can be dropped. */
  static boolean isConstant(TsDeclaration.Enumeration enumeration, TsMembers members) {
    for (TsDeclaration.EnumMember member : enumeration.members()) {
      if (members.export(member.name()).value == null) {
        return false;
      }
    }
    return true;
  }

  /**
   * Raw statements that fill and return the object named {@code holder}. Numbers map back to names.
   */
  static List<Stmt> body(TsDeclaration.Enumeration enumeration, TsMembers members, String holder) {
    List<Stmt> body = new ArrayList<>();
    Expr previous = new Expr.Num(Expr.NO_POS, -1);
    for (TsDeclaration.EnumMember member : enumeration.members()) {
      int pos = member.pos();
      Expr object = Generated.name(pos, holder);
      Expr property = Generated.property(pos, object, member.name());
      Expr name = new Expr.Str(pos, member.name());
      Expr known = members.export(member.name()).value;
      if (known instanceof Expr.Num) {
        body.add(
            Generated.assign(
                new Expr.Index(pos, object, new Expr.Assign(pos, property, at(pos, known))), name));
      } else if (known != null) {
        body.add(Generated.assign(property, at(pos, known)));
      } else {
        Expr value =
            member.init() != null
                ? member.init()
                : new Expr.Binary(pos, BinaryOp.ADD, previous, new Expr.Num(pos, 1));
        Expr type = new Expr.Unary(pos, UnaryOp.TYPEOF, new Expr.Assign(pos, property, value));
        Expr isNumber = new Expr.Binary(pos, BinaryOp.STRICT_NE, type, new Expr.Str(pos, "string"));
        body.add(
            new Stmt.If(
                pos,
                isNumber,
                Generated.assign(new Expr.Index(pos, object, property), name),
                null));
      }
      previous = property;
    }
    body.add(new Stmt.Return(Expr.NO_POS, Generated.name(Expr.NO_POS, holder)));
    return body;
  }
}
