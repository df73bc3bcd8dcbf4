package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.VarKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Declarations of variables, functions and classes. */
final class Declarations {
  private Declarations() {}

  static Stmt parseFromKeyword(ParseState p, int pos, Statements.Place place) {
    Token token = p.lexer.token;
    if (token == Token.VAR) {
      return parseVariables(p, pos, VarKind.VAR);
    }
    if (token == Token.FUNCTION) {
      Stmt stmt = Functions.parseDeclaration(p, pos, false, true);
      boolean tolerated =
          place != Statements.Place.SINGLE
              && !p.in(ParseState.STRICT)
              && stmt instanceof Stmt.FunctionDecl declaration
              && !declaration.function().generator();
      checkPlace(p, pos, tolerated ? Statements.Place.LIST : place);
      return stmt;
    }
    if (p.typeScript
        && (token == Token.ENUM || (token == Token.CONST && p.peek().token() == Token.ENUM))) {
      return TsDeclarations.parseEnum(p, pos);
    }
    checkPlace(p, pos, place);
    if (token == Token.ENUM) {
      throw p.unexpected();
    }
    return token == Token.CONST
        ? parseVariables(p, pos, VarKind.CONST)
        : new Stmt.ClassDecl(pos, Classes.parse(p, Classes.parseDecorators(p), true));
  }

  /** Parses a declaration that starts with a contextual keyword, or gives null if there is none. */
  static @Nullable Stmt tryParseFromName(ParseState p, int pos, Statements.Place place) {
    if (p.lexer.is("async") && p.peek().isOnSameLine(Token.FUNCTION)) {
      checkPlace(p, pos, place);
      p.lexer.next();
      return Functions.parseDeclaration(p, pos, true, true);
    }
    VarKind kind = contextualKind(p, place == Statements.Place.LIST);
    if (kind != null) {
      checkPlace(p, pos, place);
      return parseVariables(p, pos, kind);
    }
    Stmt declaration = p.typeScript ? TsDeclarations.tryParse(p, pos) : null;
    if (declaration instanceof Stmt.ClassDecl) {
      checkPlace(p, pos, place);
    }
    return declaration;
  }

  private static void checkPlace(ParseState p, int pos, Statements.Place place) {
    p.require(place == Statements.Place.LIST, pos, "This declaration needs a block around it");
  }

  /** Which of {@code let}, {@code using} and {@code await using} starts here, if any. */
  static @Nullable VarKind contextualKind(ParseState p, boolean mayDeclare) {
    Lexer lexer = p.lexer;
    if (lexer.is("let")) {
      if (p.in(ParseState.STRICT)) {
        return VarKind.LET;
      }
      ParseState.Lookahead next = p.peek();
      boolean beforeBinding = next.token() == Token.IDENTIFIER || next.token() == Token.OPEN_BRACE;
      return next.token() == Token.OPEN_BRACKET
              || (beforeBinding && (mayDeclare || next.sameLine()))
          ? VarKind.LET
          : null;
    }
    if (lexer.is("using")) {
      return p.peek().isOnSameLine(Token.IDENTIFIER) ? VarKind.USING : null;
    }
    if (!lexer.is("await") || !p.in(ParseState.CAN_AWAIT)) {
      return null;
    }
    int checkpoint = p.speculate();
    lexer.next();
    boolean isUsing =
        !lexer.newlineBefore && p.eat("using") && !lexer.newlineBefore && p.at(Token.IDENTIFIER);
    p.settle(checkpoint, false);
    return isUsing ? VarKind.AWAIT_USING : null;
  }

  private static Stmt parseVariables(ParseState p, int pos, VarKind kind) {
    Stmt.Var variables = parseDeclarators(p, pos, kind);
    checkInitialized(p, variables);
    p.semicolon();
    return variables;
  }

  /** Parses from the keyword to the last initializer. */
  static Stmt.Var parseDeclarators(ParseState p, int pos, VarKind kind) {
    p.lexer.next();
    boolean isUsing = kind == VarKind.USING || kind == VarKind.AWAIT_USING;
    if (kind == VarKind.AWAIT_USING) {
      p.noteAwait();
      p.lexer.next();
    }
    if (kind != VarKind.VAR) {
      p.note(isUsing ? Feature.USING : Feature.BLOCK_SCOPING);
    }
    int mark = p.mark();
    do {
      Pattern target = isUsing ? Names.parseBinding(p) : Patterns.parseBinding(p);
      if (p.typeScript) {
        if (!p.lexer.newlineBefore) {
          p.eat(Token.NOT);
        }
        TsTypes.skipAnnotation(p);
      }
      p.push(
          new Stmt.Declarator(target, p.eat(Token.ASSIGN) ? Expressions.parseAssignment(p) : null));
    } while (p.eat(Token.COMMA));
    return new Stmt.Var(pos, kind, p.take(mark));
  }

  static void checkInitialized(ParseState p, Stmt.Var variables) {
    boolean isConstant = variables.varKind() != VarKind.VAR && variables.varKind() != VarKind.LET;
    List<Stmt.Declarator> declarators = variables.declarators();
    for (int i = 0; i < declarators.size(); i++) {
      Stmt.Declarator declarator = declarators.get(i);
      if (declarator.init() == null && !p.in(ParseState.AMBIENT)) {
        p.require(
            !isConstant && declarator.target() instanceof Pattern.Binding,
            declarator.target().pos(),
            "This declaration needs a value");
      }
    }
  }
}
