package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls, member accesses, optional chains, {@code new} and templates. */
final class Calls {
  private Calls() {}

  static Expr parse(ParseState p) {
    int pos = p.lexer.start;
    int annotations = p.lexer.annotations;
    Expr expr = Primaries.parse(p);
    if (expr != p.bareArrow) {
      expr = parseSuffixes(p, pos, expr, true);
    }
    return annotations == 0 ? expr : annotate(p, expr, annotations);
  }

  private static Expr annotate(ParseState p, Expr expr, int annotations) {
    Expr marked =
        (annotations & Comments.NO_SIDE_EFFECTS) != 0 ? Functions.withoutSideEffects(expr) : expr;
    if ((annotations & Comments.PURE) != 0) {
      marked =
          expr instanceof Expr.Call call
              ? call.asPure()
              : expr instanceof Expr.New made ? made.asPure() : marked;
      if (expr instanceof Expr.Template template && template.tag() != null) {
        marked = template.asPure();
      }
    }
    if (p.bareArrow == expr) {
      p.bareArrow = marked;
    }
    return marked;
  }

  /** {@code allowsCalls} is false for what follows {@code new}. */
  static Expr parseSuffixes(ParseState p, int pos, Expr first, boolean allowsCalls) {
    int outerDepth = p.depth;
    Expr expr = first;
    Expr.Chain chain = Expr.Chain.NONE;
    while (true) {
      Token token = p.lexer.token;
      if (token == Token.DOT) {
        p.lexer.next();
        expr = parseMember(p, pos, expr, chain);
      } else if (token == Token.OPEN_PAREN && allowsCalls) {
        expr = parseCall(p, pos, expr, chain);
      } else if (token == Token.OPEN_BRACKET) {
        expr = parseIndex(p, pos, expr, chain);
      } else if (token == Token.QUESTION_DOT) {
        p.require(allowsCalls, p.lexer.start, "An optional chain cannot follow 'new'");
        expr = parseOptional(p, pos, expr);
        chain = Expr.Chain.CONTINUE;
      } else if (token == Token.BACKQUOTE) {
        p.require(
            chain == Expr.Chain.NONE, p.lexer.start, "A template cannot follow an optional chain");
        expr = parseTemplate(p, pos, expr);
      } else if (!p.typeScript || !TsTypes.skipSuffix(p)) {
        p.depth = outerDepth;
        return expr;
      }
      p.descend();
    }
  }

  private static Expr parseOptional(ParseState p, int pos, Expr object) {
    p.note(Feature.OPTIONAL_CHAINING);
    p.lexer.next();
    boolean generic = TsTypes.skipTypeArguments(p);
    if (generic || p.at(Token.OPEN_PAREN)) {
      return parseCall(p, pos, object, Expr.Chain.START);
    }
    return p.at(Token.OPEN_BRACKET)
        ? parseIndex(p, pos, object, Expr.Chain.START)
        : parseMember(p, pos, object, Expr.Chain.START);
  }

  static Expr parseMember(ParseState p, int pos, Expr object, Expr.Chain chain) {
    int namePos = p.lexer.start;
    boolean isPrivate = p.at(Token.PRIVATE_NAME) && !(object instanceof Expr.Super);
    return new Expr.Member(
        pos, object, isPrivate ? PrivateNames.parseUse(p) : p.name(), namePos, chain);
  }

  private static Expr parseIndex(ParseState p, int pos, Expr object, Expr.Chain chain) {
    return new Expr.Index(
        pos, object, Expressions.parseBetween(p, Token.OPEN_BRACKET, Token.CLOSE_BRACKET), chain);
  }

  static Expr parseCall(ParseState p, int pos, Expr callee, Expr.Chain chain) {
    int open = p.lexer.start;
    List<Expr> arguments = parseArguments(p);
    return new Expr.Call(pos, callee, arguments, chain, false, closeArguments(p, open));
  }

  /** Stops at the closing parenthesis. */
  private static List<Expr> parseArguments(ParseState p) {
    p.expect(Token.OPEN_PAREN);
    int outer = p.enterBrackets();
    int mark = p.mark();
    while (!p.at(Token.CLOSE_PAREN)) {
      p.push(p.at(Token.ELLIPSIS) ? parseSpread(p, false) : Expressions.parseAssignment(p, false));
      p.separator(Token.CLOSE_PAREN);
    }
    p.context = outer;
    return p.take(mark);
  }

  private static List<Comment> closeArguments(ParseState p, int open) {
    List<Comment> comments = p.lexer.comments.takeMagic(open);
    p.expect(Token.CLOSE_PAREN);
    return comments;
  }

  static Expr parseSpread(ParseState p, boolean mayBePattern) {
    int pos = p.lexer.start;
    p.note(Feature.SPREAD);
    p.lexer.next();
    return new Expr.Spread(pos, Expressions.parseAssignment(p, mayBePattern));
  }

  static Expr parseNew(ParseState p) {
    int pos = p.lexer.start;
    p.lexer.next();
    if (p.eat(Token.DOT)) {
      p.expect("target");
      p.require(p.in(ParseState.NEW_TARGET), pos, "'new.target' can only be used in a function");
      p.note(Feature.NEW_TARGET);
      return new Expr.NewTarget(pos);
    }
    int calleePos = p.lexer.start;
    p.descend();
    Expr first = Primaries.parse(p);
    p.depth--;
    boolean isBareCall =
        (first instanceof Expr.ImportCall && first != p.lastParenthesized)
            || (first instanceof Expr.Super && p.at(Token.OPEN_PAREN));
    p.require(!isBareCall, calleePos, "This cannot follow 'new'");
    Expr callee = parseSuffixes(p, calleePos, first, false);
    if (!p.at(Token.OPEN_PAREN)) {
      return new Expr.New(pos, callee, Nodes.of());
    }
    int open = p.lexer.start;
    List<Expr> arguments = parseArguments(p);
    return new Expr.New(pos, callee, arguments, false, closeArguments(p, open));
  }

  /** Parses {@code import(...)} or {@code import.meta}. */
  static Expr parseImport(ParseState p) {
    int pos = p.lexer.start;
    p.lexer.next();
    ImportPhase phase = ImportPhase.EVALUATION;
    if (p.eat(Token.DOT)) {
      if (p.eat("meta")) {
        p.require(p.isModuleGrammar(), pos, "'import.meta' can only be used in a module");
        p.hasModuleSyntax = true;
        return new Expr.ImportMeta(pos);
      }
      phase = p.lexer.is("source") ? ImportPhase.SOURCE : ImportPhase.DEFER;
      if (!p.eat("source") && !p.eat("defer")) {
        throw p.expected("'meta'");
      }
    }
    int open = p.lexer.start;
    List<Expr> arguments = parseArguments(p);
    int count = arguments.size();
    p.require(count == 1 || count == 2, pos, "import() takes one or two arguments");
    p.require(
        !(arguments.get(0) instanceof Expr.Spread
            || arguments.get(count - 1) instanceof Expr.Spread),
        pos,
        "The arguments of import() cannot be spread");
    return new Expr.ImportCall(
        pos,
        arguments.get(0),
        count == 2 ? arguments.get(1) : null,
        phase,
        closeArguments(p, open));
  }

  static Expr parseTemplate(ParseState p, int pos, @Nullable Expr tag) {
    Lexer lexer = p.lexer;
    p.note(Feature.TEMPLATE);
    int outer = p.enterBrackets();
    List<Expr.TemplateText> texts = new ArrayList<>();
    int mark = p.mark();
    while (true) {
      Expr.TemplateText text = StringLiterals.scanTemplateText(lexer);
      p.require(
          tag != null || text.cooked() != null,
          lexer.start,
          "Invalid escape sequence in this template");
      texts.add(text);
      if (StringLiterals.endedTemplate(lexer)) {
        break;
      }
      lexer.next();
      p.push(Expressions.parse(p));
      if (!p.at(Token.CLOSE_BRACE)) {
        throw p.expected("'}'");
      }
    }
    p.context = outer;
    lexer.next();
    return new Expr.Template(pos, tag, Nodes.copyOf(texts), p.take(mark));
  }
}
