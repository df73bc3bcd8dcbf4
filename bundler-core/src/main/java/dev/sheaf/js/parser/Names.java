package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Symbols;

/** Reads variable names, and refuses those that the context reserves. */
final class Names {
  private Names() {}

  static Expr.Identifier parseReference(ParseState p) {
    Lexer lexer = p.lexer;
    if (lexer.token != Token.IDENTIFIER) {
      throw notAName(p);
    }
    Expr.Identifier name = new Expr.Identifier(lexer.start, lexer.value, Symbols.NONE);
    if (lexer.restricted) {
      checkReference(p, name.pos(), name.name());
    }
    lexer.next();
    return name;
  }

  static Pattern.Binding parseBinding(ParseState p) {
    Lexer lexer = p.lexer;
    if (lexer.token != Token.IDENTIFIER) {
      throw notAName(p);
    }
    Pattern.Binding name = new Pattern.Binding(lexer.start, lexer.value, Symbols.NONE);
    if (lexer.restricted) {
      checkBinding(p, name.pos(), name.name());
    }
    lexer.next();
    return name;
  }

  private static SyntaxFailure notAName(ParseState p) {
    return p.lexer.token.isName()
        ? reserved(p, p.lexer.start, p.lexer.value)
        : p.expected("a name");
  }

  static SyntaxFailure reserved(ParseState p, int pos, String name) {
    return p.error(pos, "'" + name + "' is a reserved word and cannot be used as a name here");
  }

  static SyntaxFailure misplacedAwait(ParseState p, int pos) {
    return p.error(
        pos, "'await' can only be used in an async function or at the top level of a module");
  }

  static void checkReference(ParseState p, int pos, String name) {
    switch (name) {
      case "arguments" ->
          p.require(
              !p.in(ParseState.NO_ARGUMENTS),
              pos,
              "'arguments' cannot be used in a class field or static block");
      case "await" -> {
        if (p.isModuleGrammar() || p.in(ParseState.CAN_AWAIT | ParseState.AWAIT_RESERVED)) {
          throw misplacedAwait(p, pos);
        }
        p.lastAwaitNameAt = pos;
      }
      case "yield" -> {
        if (p.in(ParseState.STRICT | ParseState.CAN_YIELD)) {
          throw reserved(p, pos, name);
        }
      }
      case "implements",
          "interface",
          "let",
          "package",
          "private",
          "protected",
          "public",
          "static" -> {
        if (p.in(ParseState.STRICT) && !p.in(ParseState.AMBIENT)) {
          throw reserved(p, pos, name);
        }
      }
      default -> {}
    }
  }

  static void checkBinding(ParseState p, int pos, String name) {
    checkReference(p, pos, name);
    checkWritable(p, pos, name);
  }

  static void checkWritable(ParseState p, int pos, String name) {
    if ((name.equals("eval") || name.equals("arguments"))
        && p.in(ParseState.STRICT)
        && !p.in(ParseState.AMBIENT)) {
      throw p.error(pos, "'" + name + "' cannot be declared or assigned to in strict mode");
    }
  }
}
