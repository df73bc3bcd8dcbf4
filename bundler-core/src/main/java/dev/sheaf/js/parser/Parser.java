package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.source.Source;

/** The parser's entry points. They throw a {@code BuildFailure} for the first syntax error. */
public final class Parser {
  /** How deep code may nest. Every pass recurses this far, on threads whose stacks allow it. */
  public static final int MAX_DEPTH = 5000;

  private Parser() {}

  public static RawFile parse(Source source, ParseOptions options) {
    ParseState p = new ParseState(source, options);
    try {
      return parseFile(p);
    } catch (SyntaxFailure asModule) {
      if (options.goal() != Goal.AUTO || p.hasModuleSyntax) {
        throw asModule;
      }
      // Nearly all CommonJS also reads as a module, so few files are parsed twice.
      ParseState sloppy =
          new ParseState(
              source, new ParseOptions(Goal.COMMONJS, options.typeScript(), options.jsx()));
      try {
        return parseFile(sloppy);
      } catch (SyntaxFailure asScript) {
        throw sloppy.hasModuleSyntax || asScript.pos < asModule.pos ? asModule : asScript;
      }
    }
  }

  /** Parses a text that is one JavaScript expression. */
  public static Expr parseExpression(Source source) {
    ParseState p = new ParseState(source, ParseOptions.of(Goal.AUTO));
    p.lexer.next();
    Expr expr = Expressions.parse(p);
    p.eat(Token.SEMICOLON);
    if (!p.at(Token.END)) {
      throw p.unexpected();
    }
    return expr;
  }

  private static RawFile parseFile(ParseState p) {
    Lexer lexer = p.lexer;
    String hashbang = null;
    if (Utf8.startsWith(lexer.text, 0, "#!")) {
      lexer.end = lexer.comments.endOfLine(0);
      hashbang = lexer.source.text(0, lexer.end);
    }
    lexer.next();
    int mark = p.mark();
    Statements.parseDirectives(p);
    while (!p.at(Token.END)) {
      p.push(ImportsExports.parseModuleItem(p));
    }
    Comments comments = lexer.comments;
    boolean isModule = p.goal == Goal.MODULE || p.hasModuleSyntax;
    return new RawFile(
        p.take(mark),
        isModule,
        p.features,
        new RawFile.Types(p.typeNames, p.emptyImports, p.exportsTypes),
        lexer.words,
        comments.licenses,
        comments.pragmas,
        hashbang);
  }

  /**
   * The raw tree of a name such as {@code React.Fragment} or {@code this.h}, all at one position.
   */
  public static Expr dottedName(int pos, String name) {
    int dot = name.lastIndexOf('.');
    if (dot > 0 && dot < name.length() - 1) {
      return new Expr.Member(pos, dottedName(pos, name.substring(0, dot)), name.substring(dot + 1));
    }
    return name.equals("this") ? new Expr.This(pos) : new Expr.Identifier(pos, name, Symbols.NONE);
  }
}
