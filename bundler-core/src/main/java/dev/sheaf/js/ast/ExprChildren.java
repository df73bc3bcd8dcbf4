package dev.sheaf.js.ast;

import java.util.ArrayList;
import java.util.List;

/** The part of {@link Rewriter} that knows the children of each expression. */
final class ExprChildren {
  private ExprChildren() {}

  static Expr rewrite(Rewriter r, Expr expr) {
    return switch (expr.kind()) {
      case IDENTIFIER,
          STR,
          NUM,
          BIG_INT,
          BOOL,
          NULL,
          UNDEFINED,
          REGEX,
          THIS,
          SUPER,
          NEW_TARGET,
          IMPORT_META,
          HOLE,
          VERBATIM ->
          expr;
      case MEMBER -> member(r, (Expr.Member) expr);
      case INDEX -> index(r, (Expr.Index) expr);
      case CALL -> call(r, (Expr.Call) expr);
      case NEW -> construct(r, (Expr.New) expr);
      case BINARY -> binary(r, (Expr.Binary) expr);
      case ASSIGN -> assign(r, (Expr.Assign) expr);
      case UNARY -> unary(r, (Expr.Unary) expr);
      case UPDATE -> update(r, (Expr.Update) expr);
      case CONDITIONAL -> conditional(r, (Expr.Conditional) expr);
      case OBJECT -> object(r, (Expr.ObjectLiteral) expr);
      case ARRAY -> array(r, (Expr.ArrayLiteral) expr);
      case FUNCTION -> function(r, (Expr.FunctionExpr) expr);
      case ARROW -> arrow(r, (Expr.Arrow) expr);
      case CLASS -> classExpr(r, (Expr.ClassExpr) expr);
      case TEMPLATE -> template(r, (Expr.Template) expr);
      case SPREAD -> spread(r, (Expr.Spread) expr);
      case IMPORT_CALL -> importCall(r, (Expr.ImportCall) expr);
      case PRIVATE_IN -> privateIn(r, (Expr.PrivateIn) expr);
      case DESTRUCTURE -> destructure(r, (Expr.Destructure) expr);
      case SEQUENCE -> sequence(r, (Expr.Sequence) expr);
      case AWAIT -> await(r, (Expr.Await) expr);
      case YIELD -> yieldExpr(r, (Expr.Yield) expr);
      case PLACEHOLDER -> placeholder(r, (Expr.Placeholder) expr);
      case JSX -> throw new IllegalStateException("JSX is left in a transformed tree");
    };
  }

  private static Expr member(Rewriter r, Expr.Member e) {
    return e.withObject(r.expr(e.object()));
  }

  private static Expr index(Rewriter r, Expr.Index e) {
    return e.with(r.expr(e.object()), r.expr(e.index()));
  }

  private static Expr call(Rewriter r, Expr.Call e) {
    return e.with(r.callee(e.callee()), r.exprs(e.arguments()));
  }

  private static Expr construct(Rewriter r, Expr.New e) {
    return e.with(r.expr(e.callee()), r.exprs(e.arguments()));
  }

  private static Expr binary(Rewriter r, Expr.Binary e) {
    Expr left = e.left() instanceof Expr.Binary chain ? chain(r, chain) : r.expr(e.left());
    return e.with(left, r.rightOperand(e, left));
  }

  /** Does what {@code r.expr(top)} would, but goes down the left operands in a loop. */
  private static Expr chain(Rewriter r, Expr.Binary top) {
    List<Expr.Binary> entered = new ArrayList<>();
    Expr next = top;
    Expr result = null;
    while (result == null) {
      if (next instanceof Expr.Binary binary) {
        result = r.enter(binary);
        if (result == null) {
          entered.add(binary);
          next = binary.left();
        }
      } else {
        result = r.expr(next);
      }
    }
    for (int i = entered.size() - 1; i >= 0; i--) {
      Expr.Binary binary = entered.get(i);
      result = r.leave(binary.with(result, r.rightOperand(binary, result)));
    }
    return result;
  }

  private static Expr assign(Rewriter r, Expr.Assign e) {
    Expr target = r.target(e.target());
    Expr value = r.expr(e.value());
    return target == e.target() && value == e.value()
        ? e
        : new Expr.Assign(e.pos(), e.op(), target, value);
  }

  private static Expr unary(Rewriter r, Expr.Unary e) {
    Expr operand = r.expr(e.operand());
    return operand == e.operand() ? e : new Expr.Unary(e.pos(), e.op(), operand);
  }

  private static Expr update(Rewriter r, Expr.Update e) {
    Expr target = r.target(e.target());
    return target == e.target() ? e : new Expr.Update(e.pos(), e.increment(), e.prefix(), target);
  }

  private static Expr conditional(Rewriter r, Expr.Conditional e) {
    Expr test = r.expr(e.test());
    Expr yes = r.branch(e.yes(), test, true);
    Expr no = r.branch(e.no(), test, false);
    return test == e.test() && yes == e.yes() && no == e.no()
        ? e
        : new Expr.Conditional(e.pos(), test, yes, no);
  }

  private static Expr object(Rewriter r, Expr.ObjectLiteral e) {
    List<Property> list = e.properties();
    Object[] copy = null;
    for (int i = 0, size = list.size(); i < size; i++) {
      Property item = list.get(i);
      copy = Rewriter.replace(list, copy, i, item, r.property(item));
    }
    return copy == null ? e : new Expr.ObjectLiteral(e.pos(), new Nodes<>(copy));
  }

  private static Expr array(Rewriter r, Expr.ArrayLiteral e) {
    List<Expr> elements = r.exprs(e.elements());
    return Nodes.same(elements, e.elements()) ? e : new Expr.ArrayLiteral(e.pos(), elements);
  }

  private static Expr function(Rewriter r, Expr.FunctionExpr e) {
    FunctionDef function = r.function(e.function());
    return function == e.function() ? e : new Expr.FunctionExpr(e.pos(), function);
  }

  private static Expr arrow(Rewriter r, Expr.Arrow e) {
    FunctionDef function = r.arrow(e.function());
    return function == e.function() ? e : new Expr.Arrow(e.pos(), function);
  }

  private static Expr classExpr(Rewriter r, Expr.ClassExpr e) {
    ClassDef definition = r.classDef(e.definition());
    return definition == e.definition() ? e : new Expr.ClassExpr(e.pos(), definition);
  }

  private static Expr template(Rewriter r, Expr.Template e) {
    Expr tag = e.tag() == null ? null : r.callee(e.tag());
    List<Expr> values = r.exprs(e.values());
    return tag == e.tag() && Nodes.same(values, e.values())
        ? e
        : new Expr.Template(e.pos(), tag, e.texts(), values, e.pure());
  }

  private static Expr spread(Rewriter r, Expr.Spread e) {
    Expr value = r.expr(e.value());
    return value == e.value() ? e : new Expr.Spread(e.pos(), value);
  }

  private static Expr importCall(Rewriter r, Expr.ImportCall e) {
    Expr specifier = r.expr(e.specifier());
    Expr options = r.optional(e.options());
    return specifier == e.specifier() && options == e.options()
        ? e
        : new Expr.ImportCall(e.pos(), specifier, options, e.phase(), e.comments());
  }

  private static Expr privateIn(Rewriter r, Expr.PrivateIn e) {
    Expr object = r.expr(e.object());
    return object == e.object() ? e : new Expr.PrivateIn(e.pos(), e.name(), object);
  }

  private static Expr destructure(Rewriter r, Expr.Destructure e) {
    Expr value = r.expr(e.value());
    Pattern pattern = r.pattern(e.pattern());
    return pattern == e.pattern() && value == e.value()
        ? e
        : new Expr.Destructure(e.pos(), pattern, value);
  }

  private static Expr sequence(Rewriter r, Expr.Sequence e) {
    List<Expr> expressions = r.exprs(e.expressions());
    return Nodes.same(expressions, e.expressions()) ? e : new Expr.Sequence(e.pos(), expressions);
  }

  private static Expr await(Rewriter r, Expr.Await e) {
    Expr value = r.expr(e.value());
    return value == e.value() ? e : new Expr.Await(e.pos(), value);
  }

  private static Expr yieldExpr(Rewriter r, Expr.Yield e) {
    Expr value = r.optional(e.value());
    return value == e.value() ? e : new Expr.Yield(e.pos(), value, e.delegate());
  }

  private static Expr placeholder(Rewriter r, Expr.Placeholder e) {
    List<Expr> children = r.exprs(e.children());
    return Nodes.same(children, e.children())
        ? e
        : new Expr.Placeholder(e.pos(), e.index(), children);
  }
}
