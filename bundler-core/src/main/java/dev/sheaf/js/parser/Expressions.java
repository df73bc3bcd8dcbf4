package dev.sheaf.js.parser;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Precedence;
import dev.sheaf.js.ast.UnaryOp;

/** Operators, from the comma down to prefix and postfix ones. */
final class Expressions {
  private Expressions() {}

  static Expr parse(ParseState p) {
    int pos = p.lexer.start;
    return parseSequence(p, pos, parseAssignment(p));
  }

  /** Adds whatever follows the first expression after commas. */
  static Expr parseSequence(ParseState p, int pos, Expr first) {
    if (!p.at(Token.COMMA)) {
      return first;
    }
    int mark = p.mark();
    p.push(first);
    while (p.eat(Token.COMMA)) {
      p.push(parseAssignment(p));
    }
    return new Expr.Sequence(pos, p.take(mark));
  }

  /** Parses an expression between brackets. The current token is the opening one. */
  static Expr parseBetween(ParseState p, Token open, Token close) {
    p.expect(open);
    int outer = p.enterBrackets();
    Expr expr = parse(p);
    p.context = outer;
    p.expect(close);
    return expr;
  }

  static Expr parseAssignment(ParseState p) {
    return parseAssignment(p, false);
  }

  /** {@code mayBePattern} is set for an item of a literal or list that may turn into a pattern. */
  static Expr parseAssignment(ParseState p, boolean mayBePattern) {
    Lexer lexer = p.lexer;
    if (p.in(ParseState.CAN_YIELD) && lexer.is("yield")) {
      return parseYield(p);
    }
    int pos = lexer.start;
    int outerPatternOnly = p.patternOnlyAt;
    p.patternOnlyAt = -1;
    p.arrowStart = pos;
    p.descend();
    Expr expr = parseUnary(p);
    Token token = lexer.token;
    if (token != Token.COMMA
        && token != Token.CLOSE_PAREN
        && token != Token.SEMICOLON
        && expr != p.bareArrow) {
      expr = parseOperators(p, pos, expr);
    }
    p.depth--;
    if (p.patternOnlyAt >= 0 && !(mayBePattern && Patterns.isLiteral(expr))) {
      throw Patterns.notAnExpression(p);
    }
    if (outerPatternOnly >= 0) {
      p.patternOnlyAt = outerPatternOnly;
    }
    return expr;
  }

  private static Expr parseOperators(ParseState p, int pos, Expr first) {
    Expr left = parseBinary(p, pos, first, Precedence.CONDITIONAL);
    Token token = p.lexer.token;
    if (token == Token.ASSIGN) {
      return parsePlainAssignment(p, pos, left);
    }
    if (token == Token.QUESTION) {
      return parseConditional(p, pos, left);
    }
    if (token != Token.COMPOUND_ASSIGN) {
      return left;
    }
    BinaryOp op = p.lexer.compoundOperator;
    if (op.isLogical()) {
      p.note(Feature.LOGICAL_ASSIGNMENT);
    }
    noteOperator(p, op);
    Patterns.checkSimpleTarget(p, left);
    p.lexer.next();
    return new Expr.Assign(pos, op, left, parseAssignment(p));
  }

  private static Expr parsePlainAssignment(ParseState p, int pos, Expr left) {
    if (Patterns.isLiteral(left)) {
      Pattern pattern = Patterns.toTarget(p, left);
      p.patternOnlyAt = -1;
      p.lexer.next();
      return new Expr.Destructure(pos, pattern, parseAssignment(p));
    }
    Patterns.checkSimpleTarget(p, left);
    p.lexer.next();
    return new Expr.Assign(pos, null, left, parseAssignment(p));
  }

  private static Expr parseConditional(ParseState p, int pos, Expr test) {
    if (p.typeScript
        && (test instanceof Expr.Identifier || Patterns.isLiteral(test))
        && isOptionalMark(p.peek().token())) {
      return test;
    }
    p.lexer.next();
    int outer = p.enterBrackets();
    p.context |= ParseState.BEFORE_COLON;
    Expr yes = parseAssignment(p);
    p.context = outer;
    p.expect(Token.COLON);
    return new Expr.Conditional(pos, test, yes, parseAssignment(p));
  }

  /** Whether a {@code ?} before this token marks an arrow's parameter as optional. */
  private static boolean isOptionalMark(Token next) {
    return next == Token.COLON
        || next == Token.COMMA
        || next == Token.CLOSE_PAREN
        || next == Token.ASSIGN;
  }

  /** Takes the operators that bind tighter than {@code floor}. */
  private static Expr parseBinary(ParseState p, int pos, Expr first, int floor) {
    Lexer lexer = p.lexer;
    Expr left = first;
    while (true) {
      BinaryOp op = lexer.token.operator;
      if (op == null && p.typeScript && floor < Precedence.COMPARE && TsTypes.skipCast(p)) {
        p.lastParenthesized = left;
        continue;
      }
      if (op == null || op.precedence() <= floor || (op == BinaryOp.IN && p.in(ParseState.NO_IN))) {
        return left;
      }
      checkOperand(p, op, left, true);
      noteOperator(p, op);
      lexer.next();
      Expr right = parseRightOperand(p, op);
      checkOperand(p, op, right, false);
      left = new Expr.Binary(pos, op, left, right);
    }
  }

  private static Expr parseRightOperand(ParseState p, BinaryOp op) {
    int pos = p.lexer.start;
    if (op.precedence() >= Precedence.COMPARE && p.at(Token.PRIVATE_NAME)) {
      throw p.unexpected();
    }
    p.descend();
    Expr right =
        parseBinary(
            p, pos, parseUnary(p), op == BinaryOp.POW ? op.precedence() - 1 : op.precedence());
    p.depth--;
    return right;
  }

  private static void noteOperator(ParseState p, BinaryOp op) {
    if (op == BinaryOp.NULLISH) {
      p.note(Feature.NULLISH_COALESCING);
    } else if (op == BinaryOp.POW) {
      p.note(Feature.EXPONENT);
    }
  }

  private static void checkOperand(ParseState p, BinaryOp op, Expr operand, boolean isLeft) {
    if (operand == p.lastParenthesized) {
      return;
    }
    if (op == BinaryOp.POW) {
      boolean isPrefixed =
          isLeft && (operand instanceof Expr.Unary || operand instanceof Expr.Await);
      p.require(!isPrefixed, operand.pos(), "A unary expression before '**' needs parentheses");
    } else if (op.isLogical() && operand instanceof Expr.Binary inner && inner.op().isLogical()) {
      p.require(
          (op == BinaryOp.NULLISH) == (inner.op() == BinaryOp.NULLISH),
          operand.pos(),
          "'??' cannot be mixed with '||' or '&&' without parentheses");
    }
  }

  static Expr parseUnary(ParseState p) {
    Lexer lexer = p.lexer;
    return switch (lexer.token) {
      case NOT -> parsePrefixed(p, UnaryOp.NOT);
      case MINUS -> parsePrefixed(p, UnaryOp.NEGATE);
      case PLUS -> parsePrefixed(p, UnaryOp.PLUS);
      case TILDE -> parsePrefixed(p, UnaryOp.BIT_NOT);
      case TYPEOF -> parsePrefixed(p, UnaryOp.TYPEOF);
      case VOID -> parsePrefixed(p, UnaryOp.VOID);
      case DELETE -> parsePrefixed(p, UnaryOp.DELETE);
      case INCREMENT, DECREMENT -> parsePrefixUpdate(p);
      case PRIVATE_NAME -> parsePrivateIn(p);
      default ->
          lexer.restricted && p.in(ParseState.CAN_AWAIT) && lexer.is("await")
              ? parseAwait(p)
              : parsePostfix(p);
    };
  }

  /** Parses the operand after the current token. */
  static Expr parseOperand(ParseState p) {
    p.lexer.next();
    if (p.at(Token.PRIVATE_NAME)) {
      throw p.unexpected();
    }
    p.descend();
    Expr operand = parseUnary(p);
    p.depth--;
    return operand;
  }

  private static Expr parsePrefixed(ParseState p, UnaryOp op) {
    int pos = p.lexer.start;
    Expr operand = parseOperand(p);
    if (op == UnaryOp.DELETE) {
      p.require(
          !(operand instanceof Expr.Identifier && p.in(ParseState.STRICT)),
          pos,
          "A variable cannot be deleted in strict mode");
      p.require(
          !(operand instanceof Expr.Member member && member.isPrivate()),
          pos,
          "A private member cannot be deleted");
    }
    return new Expr.Unary(pos, op, operand);
  }

  private static Expr parsePrefixUpdate(ParseState p) {
    int pos = p.lexer.start;
    boolean increment = p.at(Token.INCREMENT);
    Expr target = parseOperand(p);
    Patterns.checkSimpleTarget(p, target);
    return new Expr.Update(pos, increment, true, target);
  }

  private static Expr parsePostfix(ParseState p) {
    Lexer lexer = p.lexer;
    int pos = lexer.start;
    Expr expr = Calls.parse(p);
    Token token = lexer.token;
    if ((token != Token.INCREMENT && token != Token.DECREMENT) || lexer.newlineBefore) {
      return expr;
    }
    Patterns.checkSimpleTarget(p, expr);
    lexer.next();
    return new Expr.Update(pos, token == Token.INCREMENT, false, expr);
  }

  private static Expr parsePrivateIn(ParseState p) {
    int pos = p.lexer.start;
    String name = PrivateNames.parseUse(p);
    if (!p.at(Token.IN) || p.in(ParseState.NO_IN)) {
      throw p.expected("'in'");
    }
    p.lexer.next();
    return new Expr.PrivateIn(pos, name, parseRightOperand(p, BinaryOp.IN));
  }

  private static Expr parseAwait(ParseState p) {
    int pos = p.lexer.start;
    p.require(!p.in(ParseState.IN_PARAMETERS), pos, "'await' cannot be used in parameters");
    p.lastYieldOrAwaitAt = pos;
    Expr value = parseOperand(p);
    p.noteAwait();
    return new Expr.Await(pos, value);
  }

  private static Expr parseYield(ParseState p) {
    Lexer lexer = p.lexer;
    int pos = lexer.start;
    p.require(!p.in(ParseState.IN_PARAMETERS), pos, "'yield' cannot be used in parameters");
    p.lastYieldOrAwaitAt = pos;
    lexer.next();
    boolean delegate = !lexer.newlineBefore && p.eat(Token.STAR);
    if (!delegate && (lexer.newlineBefore || !startsExpression(lexer))) {
      return new Expr.Yield(pos, null, false);
    }
    p.descend();
    Expr value = parseAssignment(p);
    p.depth--;
    return new Expr.Yield(pos, value, delegate);
  }

  static boolean startsExpression(Lexer lexer) {
    return switch (lexer.token) {
      case IDENTIFIER,
          STRING,
          NUMBER,
          BIG_INT,
          PRIVATE_NAME,
          BACKQUOTE,
          OPEN_PAREN,
          OPEN_BRACKET,
          OPEN_BRACE,
          AT,
          NOT,
          TILDE,
          INCREMENT,
          DECREMENT,
          PLUS,
          MINUS,
          SLASH,
          LT,
          CLASS,
          DELETE,
          FALSE,
          FUNCTION,
          IMPORT,
          NEW,
          NULL,
          SUPER,
          THIS,
          TRUE,
          TYPEOF,
          VOID ->
          true;
      case COMPOUND_ASSIGN -> lexer.compoundOperator == BinaryOp.DIV;
      default -> false;
    };
  }
}
