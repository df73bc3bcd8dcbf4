package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What starts with a parenthesis or {@code async}: only the token after it tells an arrow. */
final class Arrows {
  private Arrows() {}

  /**
   * The items between parentheses.
   *
   * @param arrowOnlyAt where something stood that only parameters may hold, or -1
   */
  private record Items(List<Expr> list, int arrowOnlyAt, int trailingCommaAt) {}

  static Expr parseParenthesized(ParseState p, int pos, boolean mayBeArrow) {
    Items items = parseItems(p);
    Expr arrow = mayBeArrow ? tryArrow(p, pos, items, false) : null;
    if (arrow != null) {
      return arrow;
    }
    List<Expr> list = items.list();
    checkExpressions(p, items);
    p.require(
        !list.isEmpty() && items.trailingCommaAt() < 0,
        p.lexer.previousEnd - 1,
        "Unexpected token ')'");
    for (int i = 0; i < list.size(); i++) {
      p.require(!(list.get(i) instanceof Expr.Spread), list.get(i).pos(), "Unexpected token '...'");
    }
    Expr inner = list.size() == 1 ? list.get(0) : new Expr.Sequence(list.get(0).pos(), list);
    Patterns.parenthesize(p, inner);
    return inner;
  }

  /** Parses what follows an {@code async} on the same line. */
  static Expr parseAfterAsync(ParseState p, Expr.Identifier async, boolean mayBeArrow) {
    int pos = async.pos();
    if (p.at(Token.FUNCTION)) {
      return Functions.parseExpression(p, pos, true);
    }
    if (!mayBeArrow) {
      return async;
    }
    if (p.at(Token.IDENTIFIER) && p.peek().token() == Token.ARROW) {
      return parseAfterName(p, pos, Names.parseReference(p), true);
    }
    if (p.typeScript && p.at(Token.LT)) {
      int checkpoint = p.speculate();
      TsTypes.skipTypeParameters(p);
      p.settle(checkpoint, p.at(Token.OPEN_PAREN));
    }
    if (!p.at(Token.OPEN_PAREN)) {
      return async;
    }
    Items items = parseItems(p);
    Expr arrow = tryArrow(p, pos, items, true);
    if (arrow != null) {
      return arrow;
    }
    checkExpressions(p, items);
    return new Expr.Call(pos, async, items.list());
  }

  static Expr parseAfterName(ParseState p, int pos, Expr.Identifier name, boolean async) {
    Names.checkWritable(p, name.pos(), name.name());
    return parseBody(
        p, pos, Nodes.of(new Pattern.Binding(name.pos(), name.name(), Symbols.NONE)), async);
  }

  private static void checkExpressions(ParseState p, Items items) {
    if (p.patternOnlyAt >= 0) {
      throw Patterns.notAnExpression(p);
    }
    if (items.arrowOnlyAt() >= 0) {
      throw p.expected("'=>'");
    }
  }

  private static Items parseItems(ParseState p) {
    Lexer lexer = p.lexer;
    p.expect(Token.OPEN_PAREN);
    int outer = p.enterBrackets();
    int mark = p.mark();
    int arrowOnlyAt = -1;
    int trailingCommaAt = -1;
    while (!p.at(Token.CLOSE_PAREN)) {
      Expr item =
          p.at(Token.ELLIPSIS) ? Calls.parseSpread(p, true) : Expressions.parseAssignment(p, true);
      if (p.typeScript && (p.at(Token.QUESTION) || p.at(Token.COLON))) {
        arrowOnlyAt = lexer.start;
        item = parseTypedParameter(p, item);
      }
      p.push(item instanceof Expr.Spread ? Patterns.endSpread(p, item) : item);
      trailingCommaAt = p.at(Token.COMMA) ? lexer.start : -1;
      p.separator(Token.CLOSE_PAREN);
    }
    p.context = outer;
    lexer.next();
    return new Items(p.take(mark), arrowOnlyAt, trailingCommaAt);
  }

  private static Expr parseTypedParameter(ParseState p, Expr item) {
    p.eat(Token.QUESTION);
    TsTypes.skipAnnotation(p);
    if (!p.eat(Token.ASSIGN)) {
      return item;
    }
    return new Expr.Destructure(
        item.pos(), Patterns.toTarget(p, item), Expressions.parseAssignment(p));
  }

  private static @Nullable Expr tryArrow(ParseState p, int pos, Items items, boolean async) {
    if (p.at(Token.ARROW)) {
      return parseBody(p, pos, toParameters(p, items), async);
    }
    int colon = p.lexer.start;
    if (!p.typeScript
        || !p.at(Token.COLON)
        || p.notReturnTypes.get(colon)
        || !looksLikeParameters(items.list())) {
      return null;
    }
    int checkpoint = p.speculate();
    TsTypes.skipReturnType(p);
    if (!p.settle(checkpoint, p.at(Token.ARROW))) {
      return null;
    }
    Expr arrow = parseBody(p, pos, toParameters(p, items), async);
    // In "a ? (b) : c => d" the colon belongs to the conditional, unless another one follows.
    if (p.in(ParseState.BEFORE_COLON) && !p.at(Token.COLON)) {
      p.notReturnTypes.set(colon);
      p.lexer.rewind(checkpoint);
      return null;
    }
    return arrow;
  }

  private static boolean looksLikeParameters(List<Expr> items) {
    for (Expr item : items) {
      Expr target =
          item instanceof Expr.Assign assign && assign.op() == null ? assign.target() : item;
      boolean fits =
          target instanceof Expr.Identifier
              || target instanceof Expr.Spread
              || target instanceof Expr.Destructure
              || Patterns.isLiteral(target);
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private static List<Pattern> toParameters(ParseState p, Items items) {
    p.patternOnlyAt = -1;
    int mark = p.mark();
    for (int i = 0; i < items.list().size(); i++) {
      p.push(
          Functions.noteParameter(
              p, Patterns.toBindings(p, Patterns.toElement(p, items.list().get(i)))));
    }
    return p.take(mark);
  }

  private static Expr parseBody(ParseState p, int pos, List<Pattern> parameters, boolean async) {
    Lexer lexer = p.lexer;
    p.require(!lexer.newlineBefore, lexer.start, "A line cannot break before '=>'");
    p.require(
        p.lastYieldOrAwaitAt < pos,
        p.lastYieldOrAwaitAt,
        "'yield' and 'await' cannot be used in parameters");
    p.require(
        !async || p.lastAwaitNameAt < pos,
        p.lastAwaitNameAt,
        "'await' cannot be used in the parameters of an async function");
    p.note(Feature.ARROW);
    if (async) {
      p.note(Feature.ASYNC_FUNCTION);
    }
    lexer.next();
    int outer = p.context;
    int outerYieldOrAwait = p.lastYieldOrAwaitAt;
    int outerAwaitName = p.lastAwaitNameAt;
    p.context &=
        ~(ParseState.CAN_AWAIT
            | ParseState.CAN_YIELD
            | ParseState.CAN_BREAK
            | ParseState.CAN_CONTINUE
            | ParseState.IN_PARAMETERS
            | ParseState.AWAIT_RESERVED);
    p.context |=
        ParseState.IN_FUNCTION | ParseState.CAN_RETURN | (async ? ParseState.CAN_AWAIT : 0);
    List<Stmt> body =
        p.at(Token.OPEN_BRACE)
            ? Functions.parseBody(p, null, parameters)
            : Nodes.of(new Stmt.Return(lexer.start, Expressions.parseAssignment(p)));
    p.context = outer;
    p.lastYieldOrAwaitAt = outerYieldOrAwait;
    p.lastAwaitNameAt = outerAwaitName;
    Expr arrow =
        new Expr.Arrow(
            pos, new FunctionDef(null, parameters, body, async, false, false, Symbols.NONE));
    p.bareArrow = arrow;
    return arrow;
  }
}
