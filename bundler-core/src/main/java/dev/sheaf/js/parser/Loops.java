package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.VarKind;
import org.jspecify.annotations.Nullable;

/** The four kinds of loop. */
final class Loops {
  private Loops() {}

  private static Stmt parseBody(ParseState p) {
    int outer = p.context;
    p.context |= ParseState.CAN_BREAK | ParseState.CAN_CONTINUE;
    Stmt body = Statements.parse(p, Statements.Place.SINGLE);
    p.context = outer;
    return body;
  }

  static Stmt parseWhile(ParseState p, int pos) {
    p.lexer.next();
    return new Stmt.While(pos, Statements.parseCondition(p), parseBody(p));
  }

  static Stmt parseDoWhile(ParseState p, int pos) {
    p.lexer.next();
    Stmt body = parseBody(p);
    p.expect(Token.WHILE);
    Expr test = Statements.parseCondition(p);
    p.eat(Token.SEMICOLON);
    return new Stmt.DoWhile(pos, body, test);
  }

  static Stmt parseFor(ParseState p, int pos) {
    p.lexer.next();
    boolean awaits = p.in(ParseState.CAN_AWAIT) && p.eat("await");
    p.expect(Token.OPEN_PAREN);
    Stmt loop;
    if (p.at(Token.SEMICOLON)) {
      loop = parseCounting(p, pos, null);
    } else {
      VarKind kind = declaredKind(p);
      loop =
          kind == null
              ? parseFromExpression(p, pos, awaits)
              : parseFromDeclaration(p, pos, kind, awaits);
    }
    if (awaits) {
      p.require(
          loop instanceof Stmt.ForEach each && each.iteration() == Stmt.Iteration.AWAIT_OF,
          pos,
          "'for await' needs 'of'");
      p.note(Feature.FOR_AWAIT);
      p.noteAwait();
    }
    return loop;
  }

  private static @Nullable VarKind declaredKind(ParseState p) {
    if (p.at(Token.VAR) || p.at(Token.CONST)) {
      return p.at(Token.VAR) ? VarKind.VAR : VarKind.CONST;
    }
    VarKind kind = Declarations.contextualKind(p, true);
    if (kind != VarKind.USING) {
      return kind;
    }
    // "for (using of x)" assigns to a variable named using, but "for (using of = x;;)" declares.
    int checkpoint = p.speculate();
    p.lexer.next();
    boolean declares = !p.eat("of") || p.at(Token.ASSIGN) || p.at(Token.COLON);
    p.settle(checkpoint, false);
    return declares ? kind : null;
  }

  private static boolean atIteration(ParseState p) {
    return p.at(Token.IN) || p.lexer.is("of");
  }

  private static Stmt parseFromDeclaration(ParseState p, int pos, VarKind kind, boolean awaits) {
    p.context |= ParseState.NO_IN;
    Stmt.Var variables = Declarations.parseDeclarators(p, p.lexer.start, kind);
    p.context &= ~ParseState.NO_IN;
    if (!atIteration(p)) {
      Declarations.checkInitialized(p, variables);
      return parseCounting(p, pos, variables);
    }
    p.require(
        variables.declarators().size() == 1,
        variables.pos(),
        "This loop can only declare one variable");
    p.require(
        !p.at(Token.IN) || (kind != VarKind.USING && kind != VarKind.AWAIT_USING),
        variables.pos(),
        "'using' cannot be used with 'in'");
    Stmt.Declarator only = variables.declarators().get(0);
    Pattern target = only.target();
    if (only.init() != null) {
      boolean tolerated =
          p.at(Token.IN)
              && kind == VarKind.VAR
              && !p.in(ParseState.STRICT)
              && target instanceof Pattern.Binding;
      p.require(tolerated, target.pos(), "The variable of this loop cannot have a value");
      target = new Pattern.Default(target.pos(), target, only.init());
    }
    return parseIterating(p, pos, kind, target, awaits);
  }

  private static Stmt parseFromExpression(ParseState p, int pos, boolean awaits) {
    int start = p.lexer.start;
    boolean startsWithLet = p.lexer.is("let");
    boolean startsWithAsync = p.lexer.is("async");
    p.context |= ParseState.NO_IN;
    Expr first = Expressions.parseAssignment(p, true);
    if (atIteration(p)) {
      p.context &= ~ParseState.NO_IN;
      boolean ambiguous =
          startsWithLet || (startsWithAsync && !awaits && first instanceof Expr.Identifier);
      p.require(p.at(Token.IN) || !ambiguous, start, "This name needs parentheses before 'of'");
      p.patternOnlyAt = -1;
      return parseIterating(p, pos, null, Patterns.toTarget(p, first), awaits);
    }
    if (p.patternOnlyAt >= start) {
      throw Patterns.notAnExpression(p);
    }
    Expr init = Expressions.parseSequence(p, start, first);
    p.context &= ~ParseState.NO_IN;
    return parseCounting(p, pos, new Stmt.Expression(start, init));
  }

  private static Stmt parseCounting(ParseState p, int pos, @Nullable Stmt init) {
    p.expect(Token.SEMICOLON);
    Expr test = p.at(Token.SEMICOLON) ? null : Expressions.parse(p);
    p.expect(Token.SEMICOLON);
    Expr update = p.at(Token.CLOSE_PAREN) ? null : Expressions.parse(p);
    p.expect(Token.CLOSE_PAREN);
    return new Stmt.For(pos, init, test, update, parseBody(p));
  }

  private static Stmt parseIterating(
      ParseState p, int pos, @Nullable VarKind declares, Pattern target, boolean awaits) {
    boolean isIn = p.at(Token.IN);
    p.lexer.next();
    Expr subject = isIn ? Expressions.parse(p) : Expressions.parseAssignment(p);
    p.expect(Token.CLOSE_PAREN);
    Stmt.Iteration iteration =
        isIn ? Stmt.Iteration.IN : awaits ? Stmt.Iteration.AWAIT_OF : Stmt.Iteration.OF;
    if (iteration == Stmt.Iteration.OF) {
      p.note(Feature.FOR_OF);
    }
    return new Stmt.ForEach(pos, iteration, declares, target, subject, parseBody(p));
  }
}
