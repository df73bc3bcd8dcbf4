package dev.sheaf.js.printer;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Precedence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints expressions. {@code level} is how tightly the surrounding place binds: a form that binds
 * no tighter gets parentheses.
 */
final class ExprPrinter {
  /** In the head of a {@code for}, where a bare {@code in} would end the expression. */
  static final int NO_IN = 1;

  /** After {@code new}, where a bare call would give it its arguments. */
  private static final int NO_CALL = 2;

  private ExprPrinter() {}

  /** Prints an argument, an initializer or an item of a list. */
  static void item(Output out, Expr expr) {
    print(out, expr, Precedence.COMMA, 0);
  }

  static void print(Output out, Expr expr, int level, int flags) {
    out.mark(expr.pos());
    switch (expr.kind()) {
      case IDENTIFIER -> identifier(out, (Expr.Identifier) expr, level);
      case MEMBER -> member(out, (Expr.Member) expr, flags);
      case CALL -> call(out, (Expr.Call) expr, level, flags);
      case STR -> Literals.string(out, ((Expr.Str) expr).value());
      case NUM -> Literals.number(out, ((Expr.Num) expr).value(), level);
      case THIS -> out.word("this");
      case BINARY -> binary(out, (Expr.Binary) expr, level, flags);
      case ASSIGN -> assign(out, (Expr.Assign) expr, level, flags);
      case INDEX -> index(out, (Expr.Index) expr, flags);
      case UNARY ->
          prefixed(out, ((Expr.Unary) expr).op().text(), ((Expr.Unary) expr).operand(), level);
      case UPDATE -> update(out, (Expr.Update) expr, level);
      case CONDITIONAL -> conditional(out, (Expr.Conditional) expr, level, flags);
      case SEQUENCE -> sequence(out, (Expr.Sequence) expr, level, flags);
      case NEW -> construct(out, (Expr.New) expr, level);
      case OBJECT -> ObjectPrinter.object(out, (Expr.ObjectLiteral) expr);
      case ARRAY -> array(out, ((Expr.ArrayLiteral) expr).elements());
      case FUNCTION, CLASS -> FunctionPrinter.expression(out, expr);
      case ARROW ->
          FunctionPrinter.arrow(out, ((Expr.Arrow) expr).function(), level, flags & NO_IN);
      case BOOL -> bool(out, ((Expr.Bool) expr).value(), level);
      case NULL -> out.word("null");
      case UNDEFINED -> prefixed(out, "void", new Expr.Num(Expr.NO_POS, 0), level);
      case TEMPLATE -> template(out, (Expr.Template) expr, flags);
      case REGEX -> Literals.regex(out, (Expr.Regex) expr);
      case BIG_INT -> out.word(((Expr.BigInt) expr).digits().concat("n"));
      case SUPER -> out.word("super");
      case NEW_TARGET -> out.word("new.target");
      case IMPORT_META -> out.word("import.meta");
      case HOLE -> {}
      case SPREAD -> spread(out, ((Expr.Spread) expr).value());
      case IMPORT_CALL -> importCall(out, (Expr.ImportCall) expr, flags);
      case PRIVATE_IN -> privateIn(out, (Expr.PrivateIn) expr, level, flags);
      case DESTRUCTURE -> destructure(out, (Expr.Destructure) expr, level, flags);
      case AWAIT -> prefixed(out, "await", ((Expr.Await) expr).value(), level);
      case YIELD -> yieldExpr(out, (Expr.Yield) expr, level, flags);
      case VERBATIM -> verbatim(out, ((Expr.Verbatim) expr).code(), flags);
      case PLACEHOLDER, JSX ->
          throw new IllegalStateException(expr.kind() + " reached the printer");
    }
  }

  static boolean open(Output out, boolean wrap) {
    if (wrap) {
      out.put('(');
    }
    return wrap;
  }

  static void close(Output out, boolean wrapped) {
    if (wrapped) {
      out.put(')');
    }
  }

  /** The flags for the children of an operator. */
  private static int inner(int flags, boolean wrapped) {
    return wrapped ? 0 : flags & NO_IN;
  }

  private static void identifier(Output out, Expr.Identifier e, int level) {
    boolean wrap = false;
    if (out.size == out.statementStart || out.size == out.loopHeadStart) {
      String name = out.nameOf(e.symbol(), e.name());
      wrap =
          open(
              out,
              name.equals("let")
                  || (name.equals("async")
                      && out.size == out.loopHeadStart
                      && level < Precedence.POSTFIX));
    }
    out.variable(e.pos(), e.symbol(), e.name());
    close(out, wrap);
  }

  private static void bool(Output out, boolean value, int level) {
    if (out.minify && level < Precedence.PREFIX) {
      out.put(value ? "!0" : "!1");
    } else {
      out.word(value ? "true" : "false");
    }
  }

  private static void verbatim(Output out, String code, int flags) {
    boolean wrap = open(out, (flags & NO_CALL) != 0 && code.indexOf('(') >= 0);
    if (!code.isEmpty() && Identifiers.isPart(code.charAt(0))) {
      out.word("");
    }
    out.put(code);
    close(out, wrap);
  }

  /** Prints what a member access, call or tag applies to. */
  private static void subject(Output out, Expr subject, Expr.Chain link, int flags) {
    boolean wrap = open(out, link == Expr.Chain.NONE && isInChain(subject));
    print(out, subject, Precedence.POSTFIX, wrap ? 0 : flags & NO_CALL);
    close(out, wrap);
    if (link == Expr.Chain.START) {
      out.put("?.");
    }
  }

  private static boolean isInChain(Expr expr) {
    if (expr instanceof Expr.Member member) {
      return member.chain() != Expr.Chain.NONE;
    }
    if (expr instanceof Expr.Call call) {
      return call.chain() != Expr.Chain.NONE;
    }
    return expr instanceof Expr.Index index && index.chain() != Expr.Chain.NONE;
  }

  private static void member(Output out, Expr.Member e, int flags) {
    subject(out, e.object(), e.chain(), flags);
    if (e.chain() != Expr.Chain.START) {
      out.put('.');
    }
    out.mark(e.namePos());
    out.name(e.name());
  }

  private static void index(Output out, Expr.Index e, int flags) {
    subject(out, e.object(), e.chain(), flags);
    out.put('[');
    print(out, e.index(), Precedence.LOWEST, 0);
    out.put(']');
  }

  private static void call(Output out, Expr.Call e, int level, int flags) {
    boolean annotated =
        e.pure() && !out.minify && (e.chain() == Expr.Chain.NONE || level < Precedence.POSTFIX);
    boolean wrap = open(out, (flags & NO_CALL) != 0 || (annotated && level >= Precedence.POSTFIX));
    if (annotated) {
      out.annotation("/*#__PURE__*/ ");
    }
    subject(out, e.callee(), e.chain(), 0);
    arguments(out, e.comments(), e.arguments());
    close(out, wrap);
  }

  private static void construct(Output out, Expr.New e, int level) {
    boolean annotated = e.pure() && !out.minify;
    boolean wrap = open(out, annotated && level >= Precedence.POSTFIX);
    if (annotated) {
      out.annotation("/*#__PURE__*/ ");
    }
    out.word("new");
    out.space();
    subject(out, e.callee(), Expr.Chain.NONE, NO_CALL);
    if (!out.minify || !e.arguments().isEmpty() || level >= Precedence.POSTFIX) {
      arguments(out, e.comments(), e.arguments());
    }
    close(out, wrap);
  }

  private static void importCall(Output out, Expr.ImportCall e, int flags) {
    boolean wrap = open(out, (flags & NO_CALL) != 0);
    out.word(
        switch (e.phase()) {
          case EVALUATION -> "import";
          case DEFER -> "import.defer";
          case SOURCE -> "import.source";
        });
    arguments(
        out,
        e.comments(),
        e.options() == null ? Nodes.of(e.specifier()) : Nodes.of(e.specifier(), e.options()));
    close(out, wrap);
  }

  /** Magic comments stay in readable code, since a loader or another bundler may read it next. */
  private static void arguments(Output out, List<Comment> magic, List<Expr> arguments) {
    out.put('(');
    for (int i = 0; !out.minify && i < magic.size(); i++) {
      out.comment(magic.get(i));
    }
    for (int i = 0, size = arguments.size(); i < size; i++) {
      if (i > 0) {
        out.comma();
      }
      // Some versions of V8 refuse a bare destructuring assignment among arguments.
      Expr argument = arguments.get(i);
      print(
          out,
          argument,
          argument instanceof Expr.Destructure ? Precedence.ASSIGN : Precedence.COMMA,
          0);
    }
    out.put(')');
  }

  private static void items(Output out, List<Expr> items, int flags) {
    for (int i = 0, size = items.size(); i < size; i++) {
      if (i > 0) {
        out.comma();
      }
      print(out, items.get(i), Precedence.COMMA, flags);
    }
  }

  private static void array(Output out, List<Expr> elements) {
    out.put('[');
    items(out, elements, 0);
    if (!elements.isEmpty() && elements.get(elements.size() - 1) instanceof Expr.Hole) {
      out.put(',');
    }
    out.put(']');
  }

  static void spread(Output out, Expr value) {
    out.put("...");
    item(out, value);
  }

  private static void sequence(Output out, Expr.Sequence e, int level, int flags) {
    boolean wrap = open(out, level >= Precedence.COMMA);
    items(out, e.expressions(), inner(flags, wrap));
    close(out, wrap);
  }

  private static void template(Output out, Expr.Template e, int flags) {
    if (e.tag() != null) {
      subject(out, e.tag(), Expr.Chain.NONE, flags);
    }
    out.put('`');
    for (int i = 0; i < e.texts().size(); i++) {
      if (i > 0) {
        out.put("${");
        print(out, e.values().get(i - 1), Precedence.LOWEST, 0);
        out.put('}');
      }
      Expr.TemplateText text = e.texts().get(i);
      if (e.tag() != null || text.cooked() == null) {
        out.put(text.raw());
      } else {
        Literals.escaped(out, text.cooked(), '`');
      }
    }
    out.put('`');
  }

  private static void prefixed(Output out, String operator, Expr operand, int level) {
    boolean wrap = open(out, level >= Precedence.PREFIX);
    out.operator(operator);
    if (operator.length() > 2) {
      out.space();
    }
    print(out, operand, Precedence.PREFIX - 1, 0);
    close(out, wrap);
  }

  private static void update(Output out, Expr.Update e, int level) {
    String operator = e.increment() ? "++" : "--";
    if (e.prefix()) {
      prefixed(out, operator, e.target(), level);
      return;
    }
    boolean wrap = open(out, level >= Precedence.POSTFIX);
    print(out, e.target(), Precedence.PREFIX, 0);
    out.put(operator);
    close(out, wrap);
  }

  private static boolean needsParentheses(Expr.Binary e, int level, int flags) {
    return level >= e.op().precedence() || (e.op() == BinaryOp.IN && (flags & NO_IN) != 0);
  }

  /**
   * The level of an operand. {@code ??} mixes with no other logical operator, nor {@code **} with a
   * sign.
   */
  private static int operandLevel(BinaryOp op, Expr operand, boolean isLeft) {
    if (op == BinaryOp.POW) {
      return isLeft ? Precedence.PREFIX : op.precedence() - 1;
    }
    if (op == BinaryOp.NULLISH && operand instanceof Expr.Binary inner && inner.op() != op) {
      return Precedence.AND;
    }
    return isLeft ? op.precedence() - 1 : op.precedence();
  }

  private static void binary(Output out, Expr.Binary e, int level, int flags) {
    boolean wrap = open(out, needsParentheses(e, level, flags));
    int innerFlags = inner(flags, wrap);
    if (e.left() instanceof Expr.Binary left) {
      leftChain(out, left, operandLevel(e.op(), left, true), innerFlags);
    } else {
      print(out, e.left(), operandLevel(e.op(), e.left(), true), innerFlags);
    }
    operatorAndRight(out, e, innerFlags);
    close(out, wrap);
  }

  /** An operator of a chain whose left operand is still being printed. */
  private record OpenBinary(
      Expr.Binary binary, boolean wrapped, int flags, @Nullable OpenBinary outer) {}

  private static void leftChain(Output out, Expr.Binary top, int topLevel, int topFlags) {
    OpenBinary open = null;
    Expr next = top;
    int level = topLevel;
    int flags = topFlags;
    while (next instanceof Expr.Binary binary) {
      boolean wrap = open(out, needsParentheses(binary, level, flags));
      flags = inner(flags, wrap);
      open = new OpenBinary(binary, wrap, flags, open);
      next = binary.left();
      level = operandLevel(binary.op(), next, true);
    }
    print(out, next, level, flags);
    for (; open != null; open = open.outer()) {
      operatorAndRight(out, open.binary(), open.flags());
      close(out, open.wrapped());
    }
  }

  private static void operatorAndRight(Output out, Expr.Binary e, int flags) {
    infix(out, e.op().text());
    print(out, e.right(), operandLevel(e.op(), e.right(), false), flags);
  }

  static void infix(Output out, String operator) {
    out.space();
    out.operator(operator);
    out.space();
  }

  private static void privateIn(Output out, Expr.PrivateIn e, int level, int flags) {
    boolean wrap = open(out, level >= Precedence.COMPARE || (flags & NO_IN) != 0);
    out.name(e.name());
    infix(out, "in");
    print(out, e.object(), Precedence.COMPARE, 0);
    close(out, wrap);
  }

  private static void assign(Output out, Expr.Assign e, int level, int flags) {
    boolean wrap = open(out, level >= Precedence.ASSIGN);
    print(out, e.target(), Precedence.ASSIGN, 0);
    out.space();
    if (e.op() != null) {
      out.operator(e.op().text());
    }
    out.put('=');
    out.space();
    print(out, e.value(), Precedence.COMMA, inner(flags, wrap));
    close(out, wrap);
  }

  private static void destructure(Output out, Expr.Destructure e, int level, int flags) {
    boolean looksLikeBlock =
        e.pattern() instanceof Pattern.ObjectPattern
            && (out.size == out.statementStart || out.size == out.arrowBodyStart);
    boolean wrap = open(out, level >= Precedence.ASSIGN || looksLikeBlock);
    ObjectPrinter.pattern(out, e.pattern());
    infix(out, "=");
    print(out, e.value(), Precedence.COMMA, inner(flags, wrap));
    close(out, wrap);
  }

  private static void conditional(Output out, Expr.Conditional e, int level, int flags) {
    boolean wrap = open(out, level >= Precedence.CONDITIONAL);
    print(out, e.test(), Precedence.CONDITIONAL, inner(flags, wrap));
    infix(out, "?");
    item(out, e.yes());
    infix(out, ":");
    print(out, e.no(), Precedence.COMMA, inner(flags, wrap));
    close(out, wrap);
  }

  private static void yieldExpr(Output out, Expr.Yield e, int level, int flags) {
    boolean wrap = open(out, level >= Precedence.ASSIGN);
    out.word(e.delegate() ? "yield*" : "yield");
    if (e.value() != null) {
      out.space();
      print(out, e.value(), Precedence.COMMA, inner(flags, wrap));
    }
    close(out, wrap);
  }
}
