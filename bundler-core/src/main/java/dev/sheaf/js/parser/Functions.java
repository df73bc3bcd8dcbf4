package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Function declarations and expressions, and the parameters and bodies of all functions. */
final class Functions {
  private static final int ASYNC_OR_GENERATOR = ParseState.CAN_AWAIT | ParseState.CAN_YIELD;

  /** What TypeScript lets a method's parameters say about their class. */
  static final class ParameterExtras {
    final List<Pattern.Binding> properties = new ArrayList<>();
    final List<Expr> decorators = new ArrayList<>();
  }

  private Functions() {}

  /** Parses from {@code function}. A TypeScript overload gives an empty statement. */
  static Stmt parseDeclaration(ParseState p, int pos, boolean async, boolean needsName) {
    int flags = parseKeyword(p, async);
    Pattern.Binding name = needsName || p.at(Token.IDENTIFIER) ? Names.parseBinding(p) : null;
    FunctionDef function = parseSignatureAndBody(p, name, flags, null);
    return function == null ? new Stmt.Empty(pos) : new Stmt.FunctionDecl(pos, function);
  }

  static Expr parseExpression(ParseState p, int pos, boolean async) {
    int flags = parseKeyword(p, async);
    Pattern.Binding name = null;
    if (!p.at(Token.OPEN_PAREN) && !p.at(Token.LT)) {
      int outer = p.context;
      p.context = (outer & ParseState.STRICT) | flags;
      name = Names.parseBinding(p);
      p.context = outer;
    }
    return new Expr.FunctionExpr(pos, parseRest(p, name, flags));
  }

  private static int parseKeyword(ParseState p, boolean async) {
    p.expect(Token.FUNCTION);
    return (async ? ParseState.CAN_AWAIT : 0) | (p.eat(Token.STAR) ? ParseState.CAN_YIELD : 0);
  }

  /** Parses the parameters and the body, in a context that has the given flags. */
  static FunctionDef parseRest(ParseState p, Pattern.@Nullable Binding name, int flags) {
    FunctionDef function = parseSignatureAndBody(p, name, flags, null);
    if (function == null) {
      throw p.error(p.lexer.previousEnd - 1, "This function needs a body");
    }
    return function;
  }

  /** As {@link #parseRest}, but gives null for a TypeScript signature without a body. */
  static @Nullable FunctionDef parseSignatureAndBody(
      ParseState p, Pattern.@Nullable Binding name, int flags, @Nullable ParameterExtras extras) {
    int outer = p.context;
    int outerYieldOrAwait = p.lastYieldOrAwaitAt;
    int outerAwaitName = p.lastAwaitNameAt;
    int inner =
        (outer & (ParseState.STRICT | ParseState.AMBIENT))
            | flags
            | ParseState.IN_FUNCTION
            | ParseState.CAN_RETURN
            | ParseState.NEW_TARGET;
    p.context = inner | ParseState.IN_PARAMETERS;
    TsTypes.skipTypeParameters(p);
    List<Pattern> parameters = parseParameters(p, extras);
    TsTypes.skipReturnType(p);
    p.context = inner;
    FunctionDef function = null;
    if (p.typeScript && !p.at(Token.OPEN_BRACE)) {
      p.semicolon();
    } else {
      noteKind(p, flags & ASYNC_OR_GENERATOR);
      function =
          new FunctionDef(
              name,
              parameters,
              parseBody(p, name, parameters),
              (flags & ParseState.CAN_AWAIT) != 0,
              (flags & ParseState.CAN_YIELD) != 0,
              false,
              Symbols.NONE);
    }
    p.context = outer;
    p.lastYieldOrAwaitAt = outerYieldOrAwait;
    p.lastAwaitNameAt = outerAwaitName;
    return function;
  }

  private static void noteKind(ParseState p, int kind) {
    if (kind == ASYNC_OR_GENERATOR) {
      p.note(Feature.ASYNC_GENERATOR);
    } else if (kind != 0) {
      p.note(kind == ParseState.CAN_AWAIT ? Feature.ASYNC_FUNCTION : Feature.GENERATOR);
    }
  }

  private static List<Pattern> parseParameters(ParseState p, @Nullable ParameterExtras extras) {
    p.expect(Token.OPEN_PAREN);
    if (p.typeScript && p.eat(Token.THIS)) {
      TsTypes.skipAnnotation(p);
      p.separator(Token.CLOSE_PAREN);
    }
    int mark = p.mark();
    while (!p.at(Token.CLOSE_PAREN)) {
      boolean isProperty = extras != null && parseParameterPrefix(p, extras, p.mark() - mark);
      int pos = p.lexer.start;
      boolean isRest = p.eat(Token.ELLIPSIS);
      Pattern target = Patterns.parseBinding(p);
      if (p.typeScript) {
        p.eat(Token.QUESTION);
        TsTypes.skipAnnotation(p);
      }
      if (isProperty && extras != null) {
        p.require(
            target instanceof Pattern.Binding, pos, "A parameter property cannot be a pattern");
        extras.properties.add((Pattern.Binding) target);
      }
      p.push(
          noteParameter(
              p, isRest ? new Pattern.Rest(pos, target) : Patterns.parseDefault(p, target)));
      if (isRest && !p.in(ParseState.AMBIENT)) {
        break;
      }
      p.separator(Token.CLOSE_PAREN);
    }
    p.expect(Token.CLOSE_PAREN);
    return p.take(mark);
  }

  /** Reads decorators and modifiers, and says whether the parameter is also a property. */
  private static boolean parseParameterPrefix(ParseState p, ParameterExtras extras, int index) {
    for (Expr decorator : Classes.parseDecorators(p)) {
      extras.decorators.add(new Expr.Placeholder(decorator.pos(), index, Nodes.of(decorator)));
    }
    boolean isProperty = false;
    while (p.at(Token.IDENTIFIER) && Classes.isTypeScriptModifier(p.lexer.value)) {
      Token next = p.peek().token();
      if (next != Token.IDENTIFIER && next != Token.OPEN_BRACE && next != Token.OPEN_BRACKET) {
        break;
      }
      p.lexer.next();
      isProperty = true;
    }
    return isProperty;
  }

  static Pattern noteParameter(ParseState p, Pattern parameter) {
    if (parameter instanceof Pattern.Default) {
      p.note(Feature.DEFAULT_PARAMETER);
    } else if (parameter instanceof Pattern.Rest) {
      p.note(Feature.REST_PARAMETER);
    }
    return parameter;
  }

  /** Parses a body in braces. The caller has set the context, and restores it. */
  static List<Stmt> parseBody(
      ParseState p, Pattern.@Nullable Binding name, List<Pattern> parameters) {
    int pos = p.lexer.start;
    p.enterBrackets();
    p.expect(Token.OPEN_BRACE);
    Statements.Label outerLabels = p.labels;
    p.labels = null;
    int mark = p.mark();
    if (p.at(Token.STRING) && Statements.parseDirectives(p)) {
      checkStrictSignature(p, pos, name, parameters);
    }
    Statements.parseUntilBrace(p);
    p.labels = outerLabels;
    return p.take(mark);
  }

  /** A "use strict" also covers the name and parameters, which were read before it. */
  private static void checkStrictSignature(
      ParseState p, int pos, Pattern.@Nullable Binding name, List<Pattern> parameters) {
    int inner = p.context;
    p.context = ParseState.STRICT;
    if (name != null) {
      Names.checkBinding(p, name.pos(), name.name());
    }
    for (Pattern parameter : parameters) {
      if (!(parameter instanceof Pattern.Binding binding)) {
        throw p.error(
            pos,
            "A function with defaults, patterns or a rest parameter cannot say \"use strict\"");
      }
      Names.checkBinding(p, binding.pos(), binding.name());
    }
    p.context = inner;
  }

  static void checkAccessor(ParseState p, int pos, FunctionDef function, boolean isGetter) {
    List<Pattern> parameters = function.parameters();
    if (isGetter) {
      p.require(parameters.isEmpty(), pos, "A getter cannot have parameters");
    } else {
      p.require(
          parameters.size() == 1 && !(parameters.get(0) instanceof Pattern.Rest),
          pos,
          "A setter must have exactly one parameter");
    }
  }

  /** Applies {@code #__NO_SIDE_EFFECTS__} to a function, and leaves anything else alone. */
  static Expr withoutSideEffects(Expr expr) {
    if (expr instanceof Expr.FunctionExpr function) {
      return new Expr.FunctionExpr(expr.pos(), withoutSideEffects(function.function()));
    }
    return expr instanceof Expr.Arrow arrow
        ? new Expr.Arrow(expr.pos(), withoutSideEffects(arrow.function()))
        : expr;
  }

  /** As {@link #withoutSideEffects(Expr)}, for the function that a statement declares. */
  static Stmt withoutSideEffects(Stmt stmt) {
    int pos = stmt.pos();
    if (stmt instanceof Stmt.FunctionDecl declaration) {
      return new Stmt.FunctionDecl(pos, withoutSideEffects(declaration.function()));
    }
    if (stmt instanceof Stmt.ExportDeclaration export) {
      return new Stmt.ExportDeclaration(pos, withoutSideEffects(export.declaration()));
    }
    if (stmt instanceof Stmt.ExportDefault export) {
      return new Stmt.ExportDefault(pos, withoutSideEffects(export.value()));
    }
    if (stmt instanceof Stmt.Var variables && variables.declarators().size() == 1) {
      Stmt.Declarator only = variables.declarators().get(0);
      return only.init() == null
          ? stmt
          : new Stmt.Var(pos, variables.varKind(), only.target(), withoutSideEffects(only.init()));
    }
    return stmt;
  }

  private static FunctionDef withoutSideEffects(FunctionDef f) {
    return new FunctionDef(
        f.name(), f.parameters(), f.body(), f.async(), f.generator(), true, f.scope());
  }
}
