package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.VarKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Statements, apart from declarations and {@code for} loops. */
final class Statements {
  /** A label around the current statement. */
  record Label(String name, boolean isLoop, @Nullable Label outer) {}

  /** Where a statement stands, which decides what it may declare. */
  enum Place {
    /** In a block or body: anything. */
    LIST,
    /** A branch of an {@code if}: a plain function, in sloppy code. */
    BRANCH,
    /** After a label in a list: a plain function, in sloppy code. */
    LABELED,
    /** Anywhere else: only {@code var}. */
    SINGLE
  }

  private Statements() {}

  /** Pushes the directives that start a body, and says whether one of them is "use strict". */
  static boolean parseDirectives(ParseState p) {
    Lexer lexer = p.lexer;
    int first = lexer.start;
    int octalAt = -1;
    boolean strict = false;
    while (p.at(Token.STRING)) {
      int pos = lexer.start;
      int end = lexer.end;
      octalAt = lexer.legacyOctalAt >= first ? lexer.legacyOctalAt : octalAt;
      Stmt stmt = parse(p, Place.LIST);
      if (!(stmt instanceof Stmt.Expression expression && expression.value() instanceof Expr.Str)) {
        p.push(stmt);
        break;
      }
      String text = lexer.source.text(pos + 1, end - 1);
      p.push(new Stmt.Directive(pos, text));
      if (text.equals("use strict")) {
        p.require(octalAt < 0, octalAt, "Legacy octal escapes cannot be used in strict mode");
        p.context |= ParseState.STRICT;
        strict = true;
      }
    }
    return strict;
  }

  static List<Stmt> parseBraces(ParseState p) {
    p.expect(Token.OPEN_BRACE);
    int mark = p.mark();
    parseUntilBrace(p);
    return p.take(mark);
  }

  /** Pushes statements up to a closing brace, and takes that. */
  static void parseUntilBrace(ParseState p) {
    while (!p.at(Token.CLOSE_BRACE) && !p.at(Token.END)) {
      p.push(parse(p, Place.LIST));
    }
    p.expect(Token.CLOSE_BRACE);
  }

  static Stmt parse(ParseState p, Place place) {
    int annotations = p.lexer.annotations;
    p.descend();
    Stmt stmt = dispatch(p, p.lexer.start, place);
    p.depth--;
    return (annotations & Comments.NO_SIDE_EFFECTS) == 0
        ? stmt
        : Functions.withoutSideEffects(stmt);
  }

  private static Stmt dispatch(ParseState p, int pos, Place place) {
    return switch (p.lexer.token) {
      case IDENTIFIER -> parseFromName(p, pos, place);
      case VAR, CONST, FUNCTION, CLASS, AT, ENUM -> Declarations.parseFromKeyword(p, pos, place);
      case OPEN_BRACE -> new Stmt.Block(pos, parseBraces(p));
      case IF -> parseIf(p);
      case RETURN -> parseReturn(p, pos);
      case FOR -> Loops.parseFor(p, pos);
      case WHILE -> Loops.parseWhile(p, pos);
      case DO -> Loops.parseDoWhile(p, pos);
      case SWITCH -> parseSwitch(p, pos);
      case BREAK, CONTINUE -> parseJump(p, pos);
      case THROW -> parseThrow(p, pos);
      case TRY -> parseTry(p, pos);
      case WITH -> parseWith(p, pos);
      case SEMICOLON, DEBUGGER -> parseBare(p, pos);
      case IMPORT, EXPORT -> parseMisplacedModuleItem(p, pos);
      default -> endExpression(p, pos, Expressions.parse(p));
    };
  }

  private static Stmt parseFromName(ParseState p, int pos, Place place) {
    Stmt declaration = Declarations.tryParseFromName(p, pos, place);
    if (declaration != null) {
      return declaration;
    }
    Expr expr = Expressions.parse(p);
    if (p.at(Token.COLON) && expr instanceof Expr.Identifier label) {
      return parseLabeled(p, label, place);
    }
    return endExpression(p, pos, expr);
  }

  private static Stmt endExpression(ParseState p, int pos, Expr expr) {
    p.semicolon();
    return new Stmt.Expression(pos, expr);
  }

  private static Stmt parseMisplacedModuleItem(ParseState p, int pos) {
    p.require(
        ImportsExports.atImportExpression(p),
        pos,
        "'import' and 'export' can only be used at the top level");
    return endExpression(p, pos, Expressions.parse(p));
  }

  private static Stmt parseBare(ParseState p, int pos) {
    boolean isDebugger = p.eat(Token.DEBUGGER);
    p.semicolon();
    return isDebugger ? new Stmt.Debugger(pos) : new Stmt.Empty(pos);
  }

  static Expr parseCondition(ParseState p) {
    return Expressions.parseBetween(p, Token.OPEN_PAREN, Token.CLOSE_PAREN);
  }

  /** Reads an {@code else if} chain in a loop, since generated code has very long ones. */
  private static Stmt parseIf(ParseState p) {
    int mark = p.mark();
    Stmt last;
    while (true) {
      int pos = p.lexer.start;
      p.lexer.next();
      Stmt.If link = new Stmt.If(pos, parseCondition(p), parseBranch(p), null);
      if (!p.eat(Token.ELSE)) {
        last = link;
        break;
      }
      p.push(link);
      if (!p.at(Token.IF)) {
        last = parseBranch(p);
        break;
      }
    }
    List<Stmt.If> links = p.take(mark);
    for (int i = links.size() - 1; i >= 0; i--) {
      Stmt.If link = links.get(i);
      last = new Stmt.If(link.pos(), link.test(), link.yes(), last);
    }
    return last;
  }

  private static Stmt parseBranch(ParseState p) {
    Stmt branch = parse(p, Place.BRANCH);
    return branch instanceof Stmt.FunctionDecl
        ? new Stmt.Block(branch.pos(), Nodes.of(branch))
        : branch;
  }

  private static Stmt parseReturn(ParseState p, int pos) {
    p.require(p.in(ParseState.CAN_RETURN), pos, "'return' can only be used in a function");
    p.lexer.next();
    Expr value = p.atStatementEnd() ? null : Expressions.parse(p);
    p.semicolon();
    return new Stmt.Return(pos, value);
  }

  private static Stmt parseThrow(ParseState p, int pos) {
    p.lexer.next();
    p.require(!p.lexer.newlineBefore, pos, "A line cannot break after 'throw'");
    Expr value = Expressions.parse(p);
    p.semicolon();
    return new Stmt.Throw(pos, value);
  }

  private static Stmt parseJump(ParseState p, int pos) {
    boolean isBreak = p.at(Token.BREAK);
    p.lexer.next();
    String name = null;
    if (!p.atStatementEnd()) {
      name = Names.parseReference(p).name();
      Label label = findLabel(p, name);
      if (label == null || !(isBreak || label.isLoop())) {
        throw p.error(
            pos,
            "There is no enclosing "
                + (isBreak ? "statement" : "loop")
                + " labelled '"
                + name
                + "'");
      }
    } else if (isBreak) {
      p.require(p.in(ParseState.CAN_BREAK), pos, "'break' can only be used in a loop or switch");
    } else {
      p.require(p.in(ParseState.CAN_CONTINUE), pos, "'continue' can only be used in a loop");
    }
    p.semicolon();
    return isBreak ? new Stmt.Break(pos, name) : new Stmt.Continue(pos, name);
  }

  private static @Nullable Label findLabel(ParseState p, String name) {
    Label label = p.labels;
    while (label != null && !label.name().equals(name)) {
      label = label.outer();
    }
    return label;
  }

  private static Stmt parseLabeled(ParseState p, Expr.Identifier name, Place place) {
    if (findLabel(p, name.name()) != null) {
      throw p.error(name.pos(), "The label '" + name.name() + "' is already in use");
    }
    p.lexer.next();
    Label outer = p.labels;
    p.labels = new Label(name.name(), atLabeledLoop(p), outer);
    Stmt body =
        parse(p, place == Place.LIST || place == Place.LABELED ? Place.LABELED : Place.SINGLE);
    p.labels = outer;
    // Nothing can jump to a function's label, and without it the function is a plain declaration.
    return body instanceof Stmt.FunctionDecl
        ? body
        : new Stmt.Labeled(name.pos(), name.name(), body);
  }

  /** Whether a loop follows, perhaps after further labels. */
  private static boolean atLabeledLoop(ParseState p) {
    int checkpoint = p.speculate();
    while (p.at(Token.IDENTIFIER) && p.peek().token() == Token.COLON) {
      p.lexer.next();
      p.lexer.next();
    }
    boolean isLoop = p.at(Token.FOR) || p.at(Token.WHILE) || p.at(Token.DO);
    p.settle(checkpoint, false);
    return isLoop;
  }

  private static Stmt parseSwitch(ParseState p, int pos) {
    p.lexer.next();
    Expr subject = parseCondition(p);
    p.expect(Token.OPEN_BRACE);
    int outer = p.context;
    p.context |= ParseState.CAN_BREAK;
    int mark = p.mark();
    boolean hasDefault = false;
    while (!p.at(Token.CLOSE_BRACE)) {
      Stmt.Case next = parseCase(p);
      p.require(
          next.test() != null || !hasDefault, next.pos(), "A switch can only have one 'default'");
      hasDefault |= next.test() == null;
      p.push(next);
    }
    p.context = outer;
    p.lexer.next();
    return new Stmt.Switch(pos, subject, p.take(mark));
  }

  private static Stmt.Case parseCase(ParseState p) {
    int pos = p.lexer.start;
    Expr test = null;
    if (!p.eat(Token.DEFAULT)) {
      p.expect(Token.CASE);
      p.context |= ParseState.BEFORE_COLON;
      test = Expressions.parse(p);
      p.context &= ~ParseState.BEFORE_COLON;
    }
    p.expect(Token.COLON);
    int mark = p.mark();
    while (!p.at(Token.CASE) && !p.at(Token.DEFAULT) && !p.at(Token.CLOSE_BRACE)) {
      Stmt stmt = parse(p, Place.LIST);
      boolean isUsing =
          stmt instanceof Stmt.Var variables
              && (variables.varKind() == VarKind.USING
                  || variables.varKind() == VarKind.AWAIT_USING);
      p.require(!isUsing, stmt.pos(), "In a 'case', 'using' needs a block around it");
      p.push(stmt);
    }
    return new Stmt.Case(pos, test, p.take(mark));
  }

  private static Stmt parseTry(ParseState p, int pos) {
    p.lexer.next();
    List<Stmt> body = parseBraces(p);
    Stmt.Catch handler = p.at(Token.CATCH) ? parseCatch(p) : null;
    List<Stmt> finalizer = p.eat(Token.FINALLY) ? parseBraces(p) : null;
    if (handler == null && finalizer == null) {
      throw p.expected("'catch' or 'finally'");
    }
    return new Stmt.Try(pos, body, handler, finalizer);
  }

  private static Stmt.Catch parseCatch(ParseState p) {
    int pos = p.lexer.start;
    p.lexer.next();
    Pattern parameter = null;
    if (p.eat(Token.OPEN_PAREN)) {
      parameter = Patterns.parseBinding(p);
      TsTypes.skipAnnotation(p);
      p.expect(Token.CLOSE_PAREN);
    } else {
      p.note(Feature.OPTIONAL_CATCH_BINDING);
    }
    return new Stmt.Catch(pos, parameter, parseBraces(p));
  }

  private static Stmt parseWith(ParseState p, int pos) {
    p.require(!p.in(ParseState.STRICT), pos, "'with' cannot be used in strict mode");
    p.lexer.next();
    return new Stmt.With(pos, parseCondition(p), parse(p, Place.SINGLE));
  }
}
