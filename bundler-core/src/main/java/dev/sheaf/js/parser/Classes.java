package dev.sheaf.js.parser;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Classes and decorators. */
final class Classes {
  /** The words before a member's name. */
  private static final class Modifiers {
    ClassMember.Kind kind = ClassMember.Kind.METHOD;
    boolean isStatic;

    /** Marked {@code declare} or {@code abstract}. */
    boolean isTypeOnly;

    int functionFlags;
  }

  private Classes() {}

  static List<Expr> parseDecorators(ParseState p) {
    int mark = p.mark();
    while (p.eat(Token.AT)) {
      p.note(Feature.DECORATORS);
      int pos = p.lexer.start;
      Expr decorator =
          p.at(Token.OPEN_PAREN)
              ? Expressions.parseBetween(p, Token.OPEN_PAREN, Token.CLOSE_PAREN)
              : Names.parseReference(p);
      int outerDepth = p.depth;
      // A bracket would start the member's computed name, so it ends the decorator.
      while (p.at(Token.DOT) || p.at(Token.OPEN_PAREN) || (p.typeScript && TsTypes.skipSuffix(p))) {
        p.descend();
        if (p.eat(Token.DOT)) {
          decorator = Calls.parseMember(p, pos, decorator, Expr.Chain.NONE);
        } else if (p.at(Token.OPEN_PAREN)) {
          decorator = Calls.parseCall(p, pos, decorator, Expr.Chain.NONE);
        }
      }
      p.depth = outerDepth;
      p.push(decorator);
    }
    return p.take(mark);
  }

  /** Parses from {@code class}, or from TypeScript's {@code abstract}. */
  static ClassDef parse(ParseState p, List<Expr> decorators, boolean needsName) {
    if (p.typeScript) {
      p.eat("abstract");
    }
    p.expect(Token.CLASS);
    p.note(Feature.CLASS);
    p.descend();
    int outer = p.enterBrackets();
    p.context |= ParseState.STRICT;
    boolean hasName =
        needsName || (p.at(Token.IDENTIFIER) && !(p.typeScript && p.lexer.is("implements")));
    Pattern.Binding name = hasName ? Names.parseBinding(p) : null;
    TsTypes.skipTypeParameters(p);
    Expr superClass = null;
    if (p.eat(Token.EXTENDS)) {
      superClass = Calls.parse(p);
      TsTypes.skipTypeArguments(p);
    }
    if (p.typeScript && p.eat("implements")) {
      TsTypes.skipTypeList(p);
    }
    List<ClassMember> members = parseMembers(p, superClass != null);
    p.context = outer;
    p.depth--;
    p.lexer.next();
    return new ClassDef(name, superClass, members, decorators);
  }

  /** Stops at the closing brace. */
  private static List<ClassMember> parseMembers(ParseState p, boolean derived) {
    p.expect(Token.OPEN_BRACE);
    PrivateNames privateNames = new PrivateNames(p.privateNames);
    p.privateNames = privateNames;
    int mark = p.mark();
    boolean hasConstructor = false;
    while (!p.at(Token.CLOSE_BRACE)) {
      ClassMember member = p.eat(Token.SEMICOLON) ? null : parseMember(p, derived);
      if (member == null) {
        continue;
      }
      if (member.kind() == ClassMember.Kind.CONSTRUCTOR) {
        p.require(!hasConstructor, member.pos(), "A class can only have one constructor");
        hasConstructor = true;
      }
      if (member.key() instanceof Key.Private key) {
        p.note(Feature.CLASS_PRIVATE);
        privateNames.declare(p, key, member);
      }
      p.push(member);
    }
    privateNames.close(p);
    return p.take(mark);
  }

  /** Gives null for a member that only has a type. */
  private static @Nullable ClassMember parseMember(ParseState p, boolean derived) {
    Lexer lexer = p.lexer;
    int pos = lexer.start;
    List<Expr> decorators = parseDecorators(p);
    Modifiers modifiers = new Modifiers();
    Key key = null;
    while (key == null
        && p.at(Token.IDENTIFIER)
        && lexer.escapedAt != lexer.start
        && modifiers.kind == ClassMember.Kind.METHOD
        && modifiers.functionFlags == 0) {
      Key.Name word = new Key.Name(lexer.start, p.name());
      if (p.at(Token.OPEN_BRACE) && word.name().equals("static") && word.pos() == pos) {
        return parseStaticBlock(p, pos);
      }
      key = applyModifier(p, word.name(), modifiers) ? null : word;
    }
    if (key == null) {
      if (modifiers.kind == ClassMember.Kind.METHOD && p.eat(Token.STAR)) {
        modifiers.functionFlags |= ParseState.CAN_YIELD;
      }
      if (p.typeScript && TsTypes.skipIndexSignature(p)) {
        return null;
      }
      key = parseKey(p);
    }
    if (p.typeScript && !p.eat(Token.QUESTION) && !lexer.newlineBefore) {
      p.eat(Token.NOT);
    }
    p.require(
        !modifiers.isStatic || !isNamed(key, "prototype"),
        key.pos(),
        "A static member cannot be named 'prototype'");
    boolean isField =
        modifiers.kind == ClassMember.Kind.AUTO_ACCESSOR
            || (modifiers.kind == ClassMember.Kind.METHOD
                && modifiers.functionFlags == 0
                && !p.at(Token.OPEN_PAREN)
                && !p.at(Token.LT));
    return isField
        ? parseField(p, pos, modifiers, key, decorators)
        : parseMethod(p, pos, modifiers, key, decorators, derived);
  }

  private static Key parseKey(ParseState p) {
    if (!p.at(Token.PRIVATE_NAME)) {
      return ObjectLiterals.parseKey(p);
    }
    Key key = new Key.Private(p.lexer.start, p.lexer.value);
    p.lexer.next();
    return key;
  }

  /** Says whether the word just read is a modifier, rather than the member's name. */
  private static boolean applyModifier(ParseState p, String word, Modifiers modifiers) {
    boolean beforeKey = ObjectLiterals.startsKey(p.lexer.token);
    if (!beforeKey && !p.at(Token.STAR)) {
      return false;
    }
    boolean sameLine = !p.lexer.newlineBefore;
    if (word.equals("static") && !modifiers.isStatic) {
      modifiers.isStatic = true;
    } else if (word.equals("async") && sameLine) {
      modifiers.functionFlags = ParseState.CAN_AWAIT;
    } else if ((word.equals("get") || word.equals("set")) && beforeKey) {
      modifiers.kind = word.equals("get") ? ClassMember.Kind.GETTER : ClassMember.Kind.SETTER;
    } else if (word.equals("accessor") && beforeKey && sameLine) {
      modifiers.kind = ClassMember.Kind.AUTO_ACCESSOR;
    } else if (p.typeScript && sameLine && (word.equals("declare") || word.equals("abstract"))) {
      modifiers.isTypeOnly = true;
    } else {
      return p.typeScript && sameLine && isTypeScriptModifier(word);
    }
    return true;
  }

  static boolean isTypeScriptModifier(String word) {
    return switch (word) {
      case "public", "private", "protected", "readonly", "override" -> true;
      default -> false;
    };
  }

  private static boolean isNamed(Key key, String name) {
    return key instanceof Key.Name named && named.name().equals(name);
  }

  /** Enters a field's initializer or a static block, which are like methods without arguments. */
  private static int enterInitializer(ParseState p) {
    int outer = p.context;
    p.context =
        (outer & ParseState.AMBIENT)
            | ParseState.STRICT
            | ParseState.IN_FUNCTION
            | ParseState.SUPER_PROPERTY
            | ParseState.NEW_TARGET
            | ParseState.NO_ARGUMENTS
            | ParseState.AWAIT_RESERVED;
    return outer;
  }

  private static ClassMember parseStaticBlock(ParseState p, int pos) {
    p.note(Feature.CLASS_STATIC_BLOCK);
    int outer = enterInitializer(p);
    Statements.Label outerLabels = p.labels;
    p.labels = null;
    FunctionDef function = new FunctionDef(Nodes.of(), Statements.parseBraces(p));
    p.labels = outerLabels;
    p.context = outer;
    return new ClassMember(
        pos,
        ClassMember.Kind.STATIC_BLOCK,
        true,
        Property.NO_KEY,
        new Expr.FunctionExpr(pos, function),
        Nodes.of());
  }

  private static @Nullable ClassMember parseField(
      ParseState p, int pos, Modifiers modifiers, Key key, List<Expr> decorators) {
    p.require(!isNamed(key, "constructor"), key.pos(), "A field cannot be named 'constructor'");
    TsTypes.skipAnnotation(p);
    Expr value = null;
    if (p.eat(Token.ASSIGN)) {
      int outer = enterInitializer(p);
      value = Expressions.parseAssignment(p);
      p.context = outer;
    }
    p.semicolon();
    if (modifiers.isTypeOnly) {
      return decorators.isEmpty()
          ? null
          : new ClassMember(
              pos, ClassMember.Kind.DECLARED_FIELD, modifiers.isStatic, key, null, decorators);
    }
    boolean isAccessor = modifiers.kind == ClassMember.Kind.AUTO_ACCESSOR;
    p.note(
        isAccessor
            ? Feature.DECORATORS
            : key instanceof Key.Private ? Feature.CLASS_PRIVATE : Feature.CLASS_FIELD);
    return new ClassMember(
        pos,
        isAccessor ? modifiers.kind : ClassMember.Kind.FIELD,
        modifiers.isStatic,
        key,
        value,
        decorators);
  }

  private static @Nullable ClassMember parseMethod(
      ParseState p, int pos, Modifiers modifiers, Key key, List<Expr> decorators, boolean derived) {
    ClassMember.Kind kind = modifiers.kind;
    int flags = modifiers.functionFlags | ParseState.SUPER_PROPERTY;
    if (!modifiers.isStatic && isNamed(key, "constructor")) {
      p.require(
          kind == ClassMember.Kind.METHOD && modifiers.functionFlags == 0,
          key.pos(),
          "A constructor cannot be async, a generator, a getter or a setter");
      kind = ClassMember.Kind.CONSTRUCTOR;
      flags |= derived ? ParseState.SUPER_CALL : 0;
    }
    int functionPos = p.lexer.start;
    Functions.ParameterExtras extras = p.typeScript ? new Functions.ParameterExtras() : null;
    FunctionDef function = Functions.parseSignatureAndBody(p, null, flags, extras);
    if (function == null) {
      return null;
    }
    if (kind == ClassMember.Kind.GETTER || kind == ClassMember.Kind.SETTER) {
      Functions.checkAccessor(p, key.pos(), function, kind == ClassMember.Kind.GETTER);
    }
    List<Expr> allDecorators = decorators;
    if (extras != null) {
      for (Pattern.Binding name : extras.properties) {
        p.require(
            kind == ClassMember.Kind.CONSTRUCTOR,
            name.pos(),
            "Only a constructor can have parameter properties");
        p.push(
            new ClassMember(
                name.pos(),
                ClassMember.Kind.PARAMETER_PROPERTY,
                false,
                new Key.Name(name.pos(), name.name()),
                null,
                Nodes.of()));
      }
      extras.decorators.addAll(0, decorators);
      allDecorators = Nodes.copyOf(extras.decorators);
    }
    return new ClassMember(
        pos,
        kind,
        modifiers.isStatic,
        key,
        new Expr.FunctionExpr(functionPos, function),
        allDecorators);
  }
}
