package dev.sheaf.js.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.TsDeclaration;
import dev.sheaf.js.ast.VarKind;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Import and export declarations. Those that only move types come out as empty statements. */
final class ImportsExports {
  private ImportsExports() {}

  /** Parses a statement of the top level, or of a TypeScript namespace. */
  static Stmt parseModuleItem(ParseState p) {
    int pos = p.lexer.start;
    int annotations = p.lexer.annotations;
    if (p.at(Token.IMPORT) && !atImportExpression(p)) {
      return parseImport(p, pos);
    }
    if (!p.at(Token.EXPORT) && !p.at(Token.AT)) {
      return Statements.parse(p, Statements.Place.LIST);
    }
    List<Expr> decorators = Classes.parseDecorators(p);
    if (!p.eat(Token.EXPORT)) {
      return new Stmt.ClassDecl(pos, Classes.parse(p, decorators, true));
    }
    Stmt export = parseExport(p, pos, decorators);
    return (annotations & Comments.NO_SIDE_EFFECTS) == 0
        ? export
        : Functions.withoutSideEffects(export);
  }

  static boolean atImportExpression(ParseState p) {
    Token next = p.peek().token();
    return p.at(Token.IMPORT) && (next == Token.OPEN_PAREN || next == Token.DOT);
  }

  private static void noteModuleSyntax(ParseState p, int pos) {
    if (p.in(ParseState.IN_NAMESPACE | ParseState.AMBIENT)) {
      return;
    }
    p.hasModuleSyntax = true;
    if (!p.isModuleGrammar()) {
      throw p.error(pos, "'import' and 'export' can only be used in a module")
          .hint(
              "This file is read as a script, by its extension, its package.json or a rule's type.");
    }
  }

  private static Stmt parseImport(ParseState p, int pos) {
    p.lexer.next();
    if (p.at(Token.STRING)) {
      noteModuleSyntax(p, pos);
      return new Stmt.Import(pos, Nodes.of(), parseRequest(p), ImportPhase.EVALUATION);
    }
    boolean typeOnly = p.typeScript && eatImportModifier(p, "type");
    ImportPhase phase =
        eatImportModifier(p, "defer")
            ? ImportPhase.DEFER
            : eatImportModifier(p, "source") ? ImportPhase.SOURCE : ImportPhase.EVALUATION;
    int mark = p.mark();
    boolean more = true;
    if (!p.at(Token.STAR) && !p.at(Token.OPEN_BRACE)) {
      Pattern.Binding local = Names.parseBinding(p);
      if (p.typeScript && p.at(Token.ASSIGN)) {
        return TsDeclarations.parseImportAlias(p, pos, local, typeOnly);
      }
      p.push(new Stmt.ImportName(local.pos(), "default", local));
      more = p.eat(Token.COMMA);
    }
    if (more) {
      parseImportNames(p, typeOnly);
    }
    List<Stmt.ImportName> names = p.take(mark);
    p.expect("from");
    Stmt.ModuleRequest from = parseRequest(p);
    if (typeOnly) {
      for (Stmt.ImportName name : names) {
        p.typeNames.add(name.local().name());
      }
      return new Stmt.Empty(pos);
    }
    noteModuleSyntax(p, pos);
    boolean onlyNamespace = names.size() == 1 && names.get(0).imported() == null;
    p.require(
        phase != ImportPhase.DEFER || onlyNamespace,
        pos,
        "'import defer' can only import a namespace");
    if (p.typeScript && names.isEmpty()) {
      p.emptyImports.add(pos);
    }
    return new Stmt.Import(pos, names, from, phase);
  }

  /** Takes a word such as {@code type}, unless it is the name of the default import. */
  private static boolean eatImportModifier(ParseState p, String word) {
    if (!p.lexer.is(word)) {
      return false;
    }
    int checkpoint = p.speculate();
    p.lexer.next();
    boolean isName =
        p.at(Token.COMMA)
            || p.at(Token.ASSIGN)
            || (p.lexer.is("from") && p.peek().token() == Token.STRING);
    return p.settle(checkpoint, !isName);
  }

  private static void parseImportNames(ParseState p, boolean typeOnly) {
    Lexer lexer = p.lexer;
    int starPos = lexer.start;
    if (p.eat(Token.STAR)) {
      p.expect("as");
      p.push(new Stmt.ImportName(starPos, null, Names.parseBinding(p)));
      return;
    }
    p.expect(Token.OPEN_BRACE);
    while (!p.eat(Token.CLOSE_BRACE)) {
      boolean isType = !typeOnly && eatTypeModifier(p);
      int pos = lexer.start;
      boolean isIdentifier = p.at(Token.IDENTIFIER);
      boolean restricted = lexer.restricted;
      String imported = parseExportName(p);
      Pattern.Binding local;
      if (p.eat("as")) {
        local = Names.parseBinding(p);
      } else if (isIdentifier) {
        local = new Pattern.Binding(pos, imported, Symbols.NONE);
        if (restricted) {
          Names.checkBinding(p, pos, imported);
        }
      } else {
        throw p.expected("'as'");
      }
      if (isType) {
        p.typeNames.add(local.name());
      } else {
        p.push(new Stmt.ImportName(pos, imported, local));
      }
      p.separator(Token.CLOSE_BRACE);
    }
  }

  /**
   * Takes the {@code type} before a name in braces. It is one when two or four words stand there.
   */
  private static boolean eatTypeModifier(ParseState p) {
    if (!p.typeScript || !p.lexer.is("type")) {
      return false;
    }
    int checkpoint = p.speculate();
    int words = 0;
    for (; p.lexer.token.isName() || p.at(Token.STRING); words++) {
      p.lexer.next();
    }
    p.settle(checkpoint, false);
    return words % 2 == 0 && p.eat("type");
  }

  private static String parseExportName(ParseState p) {
    if (!p.at(Token.STRING)) {
      return p.name();
    }
    p.require(
        UTF_8.newEncoder().canEncode(p.lexer.value),
        p.lexer.start,
        "The name of an export must be well-formed Unicode");
    return Primaries.parseString(p);
  }

  /** Parses the specifier, its attributes and the semicolon. */
  private static Stmt.ModuleRequest parseRequest(ParseState p) {
    int pos = p.lexer.start;
    int end = p.lexer.end;
    String specifier = Primaries.parseString(p);
    int mark = p.mark();
    boolean asserted = !p.lexer.newlineBefore && p.eat("assert");
    if (asserted || p.eat(Token.WITH)) {
      Set<String> keys = new HashSet<>();
      p.expect(Token.OPEN_BRACE);
      while (!p.eat(Token.CLOSE_BRACE)) {
        int keyPos = p.lexer.start;
        String key = parseExportName(p);
        p.require(keys.add(key), keyPos, "This attribute is given twice");
        p.expect(Token.COLON);
        p.push(new Stmt.ImportAttribute(key, Primaries.parseString(p), asserted));
        p.separator(Token.CLOSE_BRACE);
      }
    }
    p.semicolon();
    return new Stmt.ModuleRequest(pos, end, specifier, p.take(mark));
  }

  private static Stmt parseExport(ParseState p, int pos, List<Expr> decorators) {
    if (p.typeScript) {
      Stmt special = tryParseTypeScriptExport(p, pos);
      if (special != null) {
        return special;
      }
    }
    Stmt export;
    if (p.eat(Token.DEFAULT)) {
      export = parseDefault(p, pos, decorators);
    } else if (!decorators.isEmpty()) {
      export =
          new Stmt.ExportDeclaration(
              pos, new Stmt.ClassDecl(p.lexer.start, Classes.parse(p, decorators, true)));
    } else if (p.at(Token.STAR) || p.at(Token.OPEN_BRACE)) {
      export = p.at(Token.STAR) ? parseExportStar(p, pos) : parseExportNames(p, pos);
    } else {
      export = parseExportedDeclaration(p, pos);
    }
    if (!(export instanceof Stmt.Empty)) {
      noteModuleSyntax(p, pos);
    }
    return export;
  }

  private static @Nullable Stmt tryParseTypeScriptExport(ParseState p, int pos) {
    if (p.eat(Token.ASSIGN)) {
      Expr value = Expressions.parse(p);
      p.semicolon();
      return new Stmt.TypeScript(pos, false, new TsDeclaration.ExportAssignment(value));
    }
    if (p.eat("as")) {
      p.expect("namespace");
      p.name();
      p.semicolon();
      return new Stmt.Empty(pos);
    }
    if (p.lexer.is("type")) {
      Token next = p.peek().token();
      if (next == Token.OPEN_BRACE || next == Token.STAR) {
        p.lexer.next();
        Stmt types = next == Token.STAR ? parseExportStar(p, pos) : parseExportNames(p, pos);
        return new Stmt.Empty(types.pos());
      }
    }
    return null;
  }

  private static Stmt parseExportedDeclaration(ParseState p, int pos) {
    int start = p.lexer.start;
    p.require(!p.at(Token.SEMICOLON), start, "Only a declaration can follow 'export'");
    Stmt declaration =
        p.typeScript && p.at(Token.IMPORT)
            ? parseImport(p, start)
            : Statements.parse(p, Statements.Place.LIST);
    if (declaration instanceof Stmt.TypeScript typeScript) {
      return new Stmt.TypeScript(pos, true, typeScript.declaration());
    }
    if (p.typeScript && declaration instanceof Stmt.Empty) {
      p.exportsTypes |= !p.in(ParseState.IN_NAMESPACE | ParseState.AMBIENT);
      return declaration;
    }
    boolean isVariable =
        declaration instanceof Stmt.Var variables
            && variables.varKind() != VarKind.USING
            && variables.varKind() != VarKind.AWAIT_USING;
    p.require(
        isVariable
            || declaration instanceof Stmt.FunctionDecl
            || declaration instanceof Stmt.ClassDecl,
        start,
        "Only a declaration can follow 'export'");
    boolean isValue = !p.in(ParseState.IN_NAMESPACE | ParseState.AMBIENT);
    for (Pattern.Binding name : Bindings.declaredBy(declaration)) {
      if (isValue) {
        noteValueExport(p, name.pos(), name.name());
      }
    }
    return new Stmt.ExportDeclaration(pos, declaration);
  }

  /** TypeScript lets a type and a value share a name, so there the compiler is left to check. */
  private static void noteExport(ParseState p, int pos, String name) {
    if (!p.typeScript) {
      noteValueExport(p, pos, name);
    }
  }

  private static void noteValueExport(ParseState p, int pos, String name) {
    if (!p.exportedNames.add(name)) {
      throw p.error(pos, "'" + name + "' is exported twice");
    }
  }

  private static Stmt parseDefault(ParseState p, int pos, List<Expr> leadingDecorators) {
    Lexer lexer = p.lexer;
    int start = lexer.start;
    boolean noSideEffects = (lexer.annotations & Comments.NO_SIDE_EFFECTS) != 0;
    noteExport(p, pos, "default");
    List<Expr> decorators =
        leadingDecorators.isEmpty() ? Classes.parseDecorators(p) : leadingDecorators;
    Stmt value;
    if (!decorators.isEmpty()
        || p.at(Token.CLASS)
        || (p.typeScript && lexer.is("abstract") && p.peek().isOnSameLine(Token.CLASS))) {
      value = new Stmt.ClassDecl(start, Classes.parse(p, decorators, false));
    } else if (p.at(Token.FUNCTION)
        || (lexer.is("async") && p.peek().isOnSameLine(Token.FUNCTION))) {
      value = Functions.parseDeclaration(p, start, p.eat("async"), false);
    } else if (p.typeScript && lexer.is("interface")) {
      return Statements.parse(p, Statements.Place.LIST);
    } else {
      value = new Stmt.Expression(start, Expressions.parseAssignment(p));
      p.semicolon();
    }
    return value instanceof Stmt.Empty
        ? value
        : new Stmt.ExportDefault(pos, noSideEffects ? Functions.withoutSideEffects(value) : value);
  }

  private static Stmt parseExportStar(ParseState p, int pos) {
    p.lexer.next();
    if (!p.eat("as")) {
      p.expect("from");
      return new Stmt.ExportAll(pos, parseRequest(p));
    }
    int namePos = p.lexer.start;
    String name = parseExportName(p);
    noteExport(p, namePos, name);
    p.expect("from");
    return new Stmt.ExportFrom(
        pos, Nodes.of(new Stmt.Reexport(namePos, null, name)), parseRequest(p));
  }

  private static Stmt parseExportNames(ParseState p, int pos) {
    p.lexer.next();
    int mark = p.mark();
    int notVariableAt = -1;
    while (!p.eat(Token.CLOSE_BRACE)) {
      boolean isType = eatTypeModifier(p);
      int namePos = p.lexer.start;
      notVariableAt = p.at(Token.IDENTIFIER) ? notVariableAt : namePos;
      String local = parseExportName(p);
      String exported = p.eat("as") ? parseExportName(p) : local;
      if (!isType) {
        noteExport(p, namePos, exported);
        p.push(new Stmt.Reexport(namePos, local, exported));
      }
      p.separator(Token.CLOSE_BRACE);
    }
    List<Stmt.Reexport> names = p.take(mark);
    if (p.eat("from")) {
      return new Stmt.ExportFrom(pos, names, parseRequest(p));
    }
    p.require(notVariableAt < 0, notVariableAt, "Only a variable can be exported without 'from'");
    p.semicolon();
    for (Stmt.Reexport name : names) {
      p.push(
          new Stmt.ExportName(
              new Expr.Identifier(name.pos(), requireNonNull(name.imported()), Symbols.NONE),
              name.exported()));
    }
    return new Stmt.ExportNames(pos, p.take(mark));
  }
}
