package dev.sheaf.js.parser;

/**
 * Skips TypeScript's types. Nothing here throws while the parser looks ahead: an error ends the
 * input instead, so every loop also stops at the end. The entry points that other areas call
 * unconditionally do nothing in a JavaScript file.
 */
final class TsTypes {
  private TsTypes() {}

  static void skipAnnotation(ParseState p) {
    if (p.typeScript && p.eat(Token.COLON)) {
      skipType(p);
    }
  }

  static void skipReturnType(ParseState p) {
    if (p.typeScript && p.eat(Token.COLON)) {
      skipTypeOrPredicate(p, true);
    }
  }

  /** Skips an {@code as T} or {@code satisfies T}, if one follows. */
  static boolean skipCast(ParseState p) {
    if (!p.at(Token.IDENTIFIER) || p.lexer.newlineBefore || !(p.eat("as") || p.eat("satisfies"))) {
      return false;
    }
    skipType(p);
    return true;
  }

  /** Skips the {@code !} or the type arguments after an expression, if that is what follows. */
  static boolean skipSuffix(ParseState p) {
    if (p.at(Token.NOT)) {
      return !p.lexer.newlineBefore && p.eat(Token.NOT);
    }
    if (!atOpenAngle(p) || p.notTypeArguments.get(p.lexer.start)) {
      return false;
    }
    int checkpoint = p.speculate();
    p.lexer.nextAfterFirstCharacter();
    skipTypeList(p);
    return p.settle(checkpoint, p.eat(Token.GT) && mayFollowTypeArguments(p.lexer));
  }

  /** TypeScript reads {@code a<b>c} as two comparisons wherever that makes sense. */
  private static boolean mayFollowTypeArguments(Lexer lexer) {
    return switch (lexer.token) {
      case OPEN_PAREN, BACKQUOTE -> true;
      case PLUS, MINUS, LT, GT -> false;
      default ->
          lexer.newlineBefore
              || lexer.token.operator != null
              || lexer.is("as")
              || lexer.is("satisfies")
              || !Expressions.startsExpression(lexer);
    };
  }

  private static boolean atOpenAngle(ParseState p) {
    return p.at(Token.LT) || p.at(Token.SHL);
  }

  static boolean skipTypeArguments(ParseState p) {
    if (!p.typeScript || !atOpenAngle(p)) {
      return false;
    }
    int angle = p.lexer.start;
    skipTypeArgumentsUpToAngle(p);
    closeAngle(p);
    if (p.lexer.failed) {
      // Or else each comparison of "a < b, c < d, ..." would look through all that follow it.
      p.notTypeArguments.set(angle);
    }
    return true;
  }

  static void skipTypeArgumentsUpToAngle(ParseState p) {
    p.lexer.nextAfterFirstCharacter();
    skipTypeList(p);
  }

  private static void closeAngle(ParseState p) {
    if (p.lexer.at(p.lexer.start) == '>') {
      p.lexer.nextAfterFirstCharacter();
    } else {
      p.failExpecting(">", true);
    }
  }

  static void skipTypeList(ParseState p) {
    do {
      skipType(p);
    } while (p.eat(Token.COMMA) && p.lexer.at(p.lexer.start) != '>');
  }

  static void skipTypeParameters(ParseState p) {
    if (!p.typeScript || !p.eat(Token.LT)) {
      return;
    }
    do {
      while (p.at(Token.CONST)
          || p.at(Token.IN)
          || (p.lexer.is("out") && p.peek().token() == Token.IDENTIFIER)) {
        p.lexer.next();
      }
      p.name();
      if (p.eat(Token.EXTENDS)) {
        skipType(p);
      }
      if (p.eat(Token.ASSIGN)) {
        skipType(p);
      }
    } while (p.eat(Token.COMMA) && p.lexer.token.isName());
    closeAngle(p);
  }

  /** Skips the {@code <T>} before an arrow's parameters, if that is what starts here. */
  static boolean skipArrowTypeParameters(ParseState p) {
    if (p.jsx && !isGenericRatherThanTag(p)) {
      return false;
    }
    int checkpoint = p.speculate();
    skipTypeParameters(p);
    return p.settle(checkpoint, p.at(Token.OPEN_PAREN));
  }

  private static boolean isGenericRatherThanTag(ParseState p) {
    int checkpoint = p.speculate();
    p.lexer.next();
    p.eat(Token.CONST);
    boolean generic =
        p.eat(Token.IDENTIFIER)
            && (p.at(Token.COMMA)
                || p.at(Token.ASSIGN)
                || (p.eat(Token.EXTENDS)
                    && !p.at(Token.ASSIGN)
                    && !p.at(Token.GT)
                    && !p.at(Token.SLASH)));
    p.settle(checkpoint, false);
    return generic;
  }

  /** Skips a class's {@code [key: string]: T}, if that is what starts here. */
  static boolean skipIndexSignature(ParseState p) {
    if (!p.at(Token.OPEN_BRACKET)) {
      return false;
    }
    int checkpoint = p.speculate();
    p.lexer.next();
    if (!p.settle(checkpoint, p.eat(Token.IDENTIFIER) && p.at(Token.COLON))) {
      return false;
    }
    skipAnnotation(p);
    p.expect(Token.CLOSE_BRACKET);
    skipAnnotation(p);
    if (!p.eat(Token.COMMA)) {
      p.semicolon();
    }
    return true;
  }

  static void skipType(ParseState p) {
    skipType(p, true);
  }

  /** {@code allowsConditional} is false after the {@code extends} of a conditional type. */
  private static void skipType(ParseState p, boolean allowsConditional) {
    p.descend();
    if (!p.eat(Token.BAR)) {
      p.eat(Token.AMPERSAND);
    }
    do {
      skipOperand(p, allowsConditional);
    } while (p.eat(Token.BAR) || p.eat(Token.AMPERSAND));
    if (allowsConditional && !p.lexer.newlineBefore && p.eat(Token.EXTENDS)) {
      skipType(p, false);
      p.expect(Token.QUESTION);
      skipType(p);
      p.expect(Token.COLON);
      skipType(p);
    }
    p.depth--;
  }

  private static void skipTypeOrPredicate(ParseState p, boolean allowsConditional) {
    if (p.lexer.is("asserts")) {
      ParseState.Lookahead next = p.peek();
      if (next.isOnSameLine(Token.IDENTIFIER) || next.isOnSameLine(Token.THIS)) {
        p.lexer.next();
      }
    }
    skipType(p, allowsConditional);
    if (!p.lexer.newlineBefore && p.eat("is")) {
      skipType(p, allowsConditional);
    }
  }

  private static void skipOperand(ParseState p, boolean allowsConditional) {
    Lexer lexer = p.lexer;
    while (p.at(Token.IDENTIFIER) && isPrefixOperator(lexer.value) && startsType(p.peek())) {
      lexer.next();
    }
    if (lexer.is("infer") && p.peek().token() == Token.IDENTIFIER) {
      skipInfer(p, allowsConditional);
    } else if (p.eat(Token.NEW)
        || p.at(Token.LT)
        || (p.at(Token.OPEN_PAREN) && atFunctionType(p))) {
      skipTypeParameters(p);
      skipParameters(p);
      p.expect(Token.ARROW);
      skipTypeOrPredicate(p, allowsConditional);
    } else {
      skipPrimary(p);
    }
    while (!lexer.newlineBefore && p.eat(Token.OPEN_BRACKET)) {
      if (!p.at(Token.CLOSE_BRACKET)) {
        skipType(p);
      }
      p.expect(Token.CLOSE_BRACKET);
    }
  }

  private static boolean isPrefixOperator(String word) {
    return word.equals("keyof")
        || word.equals("readonly")
        || word.equals("unique")
        || word.equals("abstract");
  }

  private static boolean startsType(ParseState.Lookahead next) {
    return switch (next.token()) {
      case IDENTIFIER,
          TYPEOF,
          THIS,
          NEW,
          IMPORT,
          VOID,
          NULL,
          TRUE,
          FALSE,
          STRING,
          NUMBER,
          BACKQUOTE,
          OPEN_PAREN,
          OPEN_BRACKET,
          OPEN_BRACE ->
          true;
      default -> false;
    };
  }

  /** In {@code infer U extends X ? a : b}, reading on as a conditional skips the same tokens. */
  private static void skipInfer(ParseState p, boolean allowsConditional) {
    p.lexer.next();
    p.lexer.next();
    if (p.eat(Token.EXTENDS)) {
      skipType(p, false);
      if (allowsConditional && p.at(Token.QUESTION) && startsType(p.peek())) {
        p.lexer.next();
        skipType(p);
        p.expect(Token.COLON);
        skipType(p);
      }
    }
  }

  /** Whether the parenthesis starts parameters rather than a type. */
  private static boolean atFunctionType(ParseState p) {
    Lexer lexer = p.lexer;
    boolean wasSpeculating = lexer.speculating;
    int checkpoint = p.speculate();
    lexer.next();
    boolean isFunction = p.at(Token.CLOSE_PAREN) || p.at(Token.ELLIPSIS);
    if (!isFunction) {
      skipParameterName(p);
      isFunction =
          p.at(Token.COLON)
              || p.at(Token.COMMA)
              || p.at(Token.QUESTION)
              || (p.eat(Token.CLOSE_PAREN) && p.at(Token.ARROW));
    }
    lexer.rewind(checkpoint);
    lexer.speculating = wasSpeculating;
    return isFunction;
  }

  private static void skipParameterName(ParseState p) {
    if (!p.at(Token.OPEN_BRACE) && !p.at(Token.OPEN_BRACKET)) {
      p.name();
      return;
    }
    int open = 0;
    do {
      if (p.at(Token.OPEN_BRACE) || p.at(Token.OPEN_BRACKET)) {
        open++;
      } else if (p.at(Token.CLOSE_BRACE) || p.at(Token.CLOSE_BRACKET)) {
        open--;
      }
      if (p.at(Token.BACKQUOTE)) {
        skipTemplate(p);
      } else {
        p.lexer.next();
      }
    } while (open > 0 && !p.at(Token.END));
  }

  private static void skipParameters(ParseState p) {
    p.expect(Token.OPEN_PAREN);
    while (before(p, Token.CLOSE_PAREN)) {
      p.eat(Token.ELLIPSIS);
      skipParameterName(p);
      p.eat(Token.QUESTION);
      skipAnnotation(p);
      p.separator(Token.CLOSE_PAREN);
    }
  }

  /** Whether a list has another item. If not, this takes its closing token. */
  private static boolean before(ParseState p, Token close) {
    if (!p.at(close) && !p.at(Token.END)) {
      return true;
    }
    p.expect(close);
    return false;
  }

  private static void skipPrimary(ParseState p) {
    switch (p.lexer.token) {
      case STRING, NUMBER, BIG_INT, TRUE, FALSE, NULL, VOID, THIS, CONST -> p.lexer.next();
      case IDENTIFIER, IMPORT -> skipReference(p);
      case TYPEOF -> {
        p.lexer.next();
        skipReference(p);
      }
      case MINUS -> {
        p.lexer.next();
        if (!p.eat(Token.NUMBER) && !p.eat(Token.BIG_INT)) {
          p.failExpecting("a number", false);
        }
      }
      case OPEN_PAREN -> {
        p.lexer.next();
        skipType(p);
        p.expect(Token.CLOSE_PAREN);
      }
      case OPEN_BRACE -> skipObjectType(p);
      case OPEN_BRACKET -> skipTuple(p);
      case BACKQUOTE -> skipTemplate(p);
      default -> p.failExpecting("a type", false);
    }
  }

  private static void skipReference(ParseState p) {
    boolean takesArguments = !isKeywordType(p.lexer.value);
    if (p.eat(Token.IMPORT)) {
      p.expect(Token.OPEN_PAREN);
      skipTypeList(p);
      p.expect(Token.CLOSE_PAREN);
    } else {
      p.name();
    }
    while (p.eat(Token.DOT)) {
      takesArguments = true;
      if (!p.eat(Token.PRIVATE_NAME)) {
        p.name();
      }
    }
    if (takesArguments && !p.lexer.newlineBefore) {
      skipTypeArguments(p);
    }
  }

  /** These take no arguments, so {@code a as number < b} is a comparison. */
  private static boolean isKeywordType(String word) {
    return switch (word) {
      case "any",
          "unknown",
          "never",
          "undefined",
          "object",
          "number",
          "string",
          "boolean",
          "bigint",
          "symbol" ->
          true;
      default -> false;
    };
  }

  private static void skipTuple(ParseState p) {
    p.lexer.next();
    while (before(p, Token.CLOSE_BRACKET)) {
      p.eat(Token.ELLIPSIS);
      Token next = p.lexer.token.isName() ? p.peek().token() : Token.END;
      if (next == Token.COLON || next == Token.QUESTION) {
        p.lexer.next();
      } else {
        skipType(p);
      }
      p.eat(Token.QUESTION);
      skipAnnotation(p);
      p.separator(Token.CLOSE_BRACKET);
    }
  }

  private static void skipTemplate(ParseState p) {
    Lexer lexer = p.lexer;
    StringLiterals.scanTemplateText(lexer);
    while (!StringLiterals.endedTemplate(lexer)) {
      lexer.next();
      skipType(p);
      if (!p.at(Token.CLOSE_BRACE)) {
        p.failExpecting("}", true);
        return;
      }
      StringLiterals.scanTemplateText(lexer);
    }
    lexer.next();
  }

  static void skipObjectType(ParseState p) {
    p.expect(Token.OPEN_BRACE);
    while (before(p, Token.CLOSE_BRACE)) {
      int start = p.lexer.start;
      skipMemberName(p);
      skipTypeParameters(p);
      if (p.at(Token.OPEN_PAREN)) {
        skipParameters(p);
      }
      skipReturnType(p);
      if (p.lexer.start == start) {
        p.failExpecting("a member", false);
      } else if (!p.eat(Token.COMMA)) {
        p.semicolon();
      }
    }
  }

  /** Skips modifiers and a name, an index signature's key or a mapped type's. */
  private static void skipMemberName(ParseState p) {
    skipSign(p);
    while (p.lexer.token.isName() || p.at(Token.STRING) || p.at(Token.NUMBER)) {
      p.lexer.next();
    }
    if (p.eat(Token.OPEN_BRACKET)) {
      if (p.lexer.token.isName() && p.peek().token() == Token.COLON) {
        p.lexer.next();
      } else {
        skipType(p);
      }
      if (p.eat(Token.COLON) || p.eat(Token.IN)) {
        skipType(p);
        if (p.eat("as")) {
          skipType(p);
        }
      }
      p.expect(Token.CLOSE_BRACKET);
    }
    skipSign(p);
    p.eat(Token.QUESTION);
  }

  private static void skipSign(ParseState p) {
    if (!p.eat(Token.PLUS)) {
      p.eat(Token.MINUS);
    }
  }
}
