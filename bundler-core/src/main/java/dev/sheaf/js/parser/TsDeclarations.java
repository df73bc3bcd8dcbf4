package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.TsDeclaration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** TypeScript's own declarations. Those that leave no code come out as empty statements. */
final class TsDeclarations {
  private TsDeclarations() {}

  /** Parses a declaration that starts with a contextual keyword, or gives null if there is none. */
  static @Nullable Stmt tryParse(ParseState p, int pos) {
    return switch (p.lexer.value) {
      case "type" -> beforeName(p) ? skipAlias(p, pos) : null;
      case "interface" -> beforeName(p) ? skipInterface(p, pos) : null;
      case "abstract" ->
          p.peek().isOnSameLine(Token.CLASS)
              ? new Stmt.ClassDecl(pos, Classes.parse(p, Nodes.of(), true))
              : null;
      case "namespace", "module" ->
          beforeName(p) || p.peek().isOnSameLine(Token.STRING) ? parseNamespace(p, pos) : null;
      case "global" ->
          p.in(ParseState.AMBIENT) && p.peek().token() == Token.OPEN_BRACE
              ? skipAmbientModule(p, pos)
              : null;
      case "declare" -> beforeDeclaration(p.peek()) ? parseDeclare(p, pos) : null;
      default -> null;
    };
  }

  private static boolean beforeName(ParseState p) {
    return p.peek().isOnSameLine(Token.IDENTIFIER);
  }

  private static boolean beforeDeclaration(ParseState.Lookahead next) {
    return next.sameLine()
        && switch (next.token()) {
          case VAR, CONST, FUNCTION, CLASS, ENUM -> true;
          case IDENTIFIER -> !next.word().equals("as") && !next.word().equals("satisfies");
          default -> false;
        };
  }

  private static void parseTypeName(ParseState p) {
    p.lexer.next();
    p.typeNames.add(p.name());
    TsTypes.skipTypeParameters(p);
  }

  private static Stmt skipAlias(ParseState p, int pos) {
    parseTypeName(p);
    p.expect(Token.ASSIGN);
    TsTypes.skipType(p);
    p.semicolon();
    return new Stmt.Empty(pos);
  }

  private static Stmt skipInterface(ParseState p, int pos) {
    parseTypeName(p);
    if (p.eat(Token.EXTENDS)) {
      TsTypes.skipTypeList(p);
    }
    TsTypes.skipObjectType(p);
    return new Stmt.Empty(pos);
  }

  private static Stmt parseDeclare(ParseState p, int pos) {
    p.lexer.next();
    int outer = p.context;
    Features features = p.features;
    p.context |= ParseState.AMBIENT;
    Stmt declared = Statements.parse(p, Statements.Place.LIST);
    p.context = outer;
    p.features = features;
    boolean givesConstants =
        declared instanceof Stmt.TypeScript typeScript
            && typeScript.declaration() instanceof TsDeclaration.Enumeration enumeration
            && enumeration.constant();
    return givesConstants ? declared : new Stmt.Empty(pos);
  }

  static Stmt parseEnum(ParseState p, int pos) {
    boolean constant = p.eat(Token.CONST);
    p.lexer.next();
    Pattern.Binding name = Names.parseBinding(p);
    p.expect(Token.OPEN_BRACE);
    int outer = p.context;
    // The members are computed in a function of their own.
    p.context &=
        ~(ParseState.CAN_AWAIT
            | ParseState.CAN_YIELD
            | ParseState.SUPER_CALL
            | ParseState.SUPER_PROPERTY);
    int mark = p.mark();
    while (!p.eat(Token.CLOSE_BRACE)) {
      Key key = ObjectLiterals.parseKey(p);
      String member =
          key instanceof Key.Name named
              ? named.name()
              : key instanceof Key.Computed computed && computed.value() instanceof Expr.Str text
                  ? text.value()
                  : null;
      if (member == null) {
        throw p.error(key.pos(), "The name of an enum member cannot be computed");
      }
      p.push(
          new TsDeclaration.EnumMember(
              key.pos(), member, p.eat(Token.ASSIGN) ? Expressions.parseAssignment(p) : null));
      p.separator(Token.CLOSE_BRACE);
    }
    p.context = outer;
    return new Stmt.TypeScript(
        pos,
        false,
        new TsDeclaration.Enumeration(name, p.take(mark), constant, p.in(ParseState.AMBIENT)));
  }

  /** Parses from {@code namespace}, or from the dot before an inner name. */
  private static Stmt parseNamespace(ParseState p, int pos) {
    p.lexer.next();
    if (p.at(Token.STRING)) {
      return skipAmbientModule(p, pos);
    }
    Pattern.Binding name = Names.parseBinding(p);
    List<Stmt> body;
    p.descend();
    if (p.at(Token.DOT)) {
      Stmt inner = parseNamespace(p, p.lexer.start);
      body =
          Nodes.of(
              inner instanceof Stmt.TypeScript nested
                  ? new Stmt.TypeScript(nested.pos(), true, nested.declaration())
                  : inner);
    } else {
      body = parseNamespaceBody(p);
    }
    p.depth--;
    for (Stmt stmt : body) {
      if (holdsValue(stmt)) {
        return new Stmt.TypeScript(pos, false, new TsDeclaration.Namespace(name, body));
      }
    }
    p.typeNames.add(name.name());
    return new Stmt.Empty(pos);
  }

  private static boolean holdsValue(Stmt stmt) {
    boolean isLocalAlias =
        stmt instanceof Stmt.TypeScript typeScript
            && !typeScript.exported()
            && typeScript.declaration() instanceof TsDeclaration.ImportAlias;
    return !(stmt instanceof Stmt.Empty) && !isLocalAlias;
  }

  private static List<Stmt> parseNamespaceBody(ParseState p) {
    p.expect(Token.OPEN_BRACE);
    int outer = p.context;
    p.context =
        (outer & (ParseState.STRICT | ParseState.AMBIENT))
            | ParseState.IN_NAMESPACE
            | ParseState.IN_FUNCTION;
    int mark = p.mark();
    while (!p.at(Token.CLOSE_BRACE)) {
      Stmt stmt = ImportsExports.parseModuleItem(p);
      boolean needsModule =
          switch (stmt.kind()) {
            case IMPORT, EXPORT_DEFAULT, EXPORT_NAMES, EXPORT_FROM, EXPORT_ALL -> true;
            default -> false;
          };
      p.require(
          !needsModule || p.in(ParseState.AMBIENT),
          stmt.pos(),
          "A namespace can only export declarations, and cannot import modules");
      p.push(stmt);
    }
    p.context = outer;
    p.lexer.next();
    return p.take(mark);
  }

  /** Skips from the name of {@code declare module "x"}, or from {@code global}. */
  private static Stmt skipAmbientModule(ParseState p, int pos) {
    p.lexer.next();
    if (p.at(Token.OPEN_BRACE)) {
      parseNamespaceBody(p);
    } else {
      p.semicolon();
    }
    return new Stmt.Empty(pos);
  }

  /** Parses from the {@code =} of {@code import name = ...}. */
  static Stmt parseImportAlias(ParseState p, int pos, Pattern.Binding name, boolean typeOnly) {
    p.lexer.next();
    Expr value = Calls.parse(p);
    p.semicolon();
    if (typeOnly) {
      p.typeNames.add(name.name());
      return new Stmt.Empty(pos);
    }
    return new Stmt.TypeScript(pos, false, new TsDeclaration.ImportAlias(name, value));
  }
}
