"use strict";
// Finds the files that cannot be compiled one at a time, because types decide their output.

/**
 * @param {any} ts
 * @param {any} program
 * @returns {(file: any) => string | undefined} says what in a file needs the other files
 */
exports.createReasonFinder = (ts, program) => {
  const { Alias, Value, ConstEnum, EnumMember, Variable } = ts.SymbolFlags;
  const checker = program.getTypeChecker();
  const options = program.getCompilerOptions();
  const isolated = options.isolatedModules || options.verbatimModuleSyntax;
  const isEs5 = (options.target ?? (parseInt(ts.version) < 6 ? ts.ScriptTarget.ES5 : ts.ScriptTarget.ESNext)) <= ts.ScriptTarget.ES5;
  const constMembers = constEnumMembers(ts, program);

  /** @type {(symbol: any) => any} */
  const targetOf = (symbol) => (symbol?.flags & Alias ? checker.getAliasedSymbol(symbol) : symbol);

  /** @type {(symbol: any, node: any) => boolean} */
  const isForeign = (symbol, node) =>
    Boolean(symbol?.declarations?.some((/** @type {any} */ declaration) => declaration.getSourceFile() !== node.getSourceFile()));

  /** @type {(symbol: any) => boolean} */
  const passesThroughTypeOnly = (symbol) => {
    const seen = new Set();
    for (let link = symbol; link?.flags & Alias && !seen.has(link); link = checker.getImmediateAliasedSymbol(link)) {
      seen.add(link);
      if (link !== symbol && link.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration ?? (() => false))) return true;
    }
    return false;
  };

  /**
   * Why exporting a name makes no code, if that cannot be seen in its file.
   * @param {any} name
   */
  const exportsNothing = (name) => {
    const symbol = checker.getSymbolAtLocation(name);
    const target = targetOf(symbol);
    if (!isForeign(target, name)) return undefined;
    if (!(target.flags & Value) || passesThroughTypeOnly(symbol)) return "a re-exported type";
    const isErased = (target.flags & ConstEnum || target.constEnumOnlyModule) && !isolated;
    return isErased ? "a const enum of another file" : undefined;
  };

  /**
   * @param {any} access
   * @param {any} name
   */
  const readsConstEnum = (access, name) => {
    const enumeration = constMembers.has(name.text) && targetOf(checker.getSymbolAtLocation(access.expression));
    if (!(enumeration?.flags & ConstEnum) || !isForeign(enumeration, access)) return undefined;
    if (enumeration.declarations.some((/** @type {any} */ declaration) => isAmbient(ts, declaration))) return "an ambient const enum";
    return isolated ? undefined : "a const enum of another file";
  };

  /**
   * The value of an enum's member is worked out at compile time, from other files too.
   * @param {any} node
   * @returns {boolean}
   */
  const usesForeignConstant = (node) => {
    const symbol = ts.isIdentifier(node) ? targetOf(checker.getSymbolAtLocation(node)) : undefined;
    return (Boolean(symbol?.flags & (EnumMember | Variable)) && isForeign(symbol, node)) || ts.forEachChild(node, usesForeignConstant);
  };

  /**
   * In ES5, an async function makes its promise with the class that its return type names.
   * @param {any} node
   */
  const namesOwnPromise = (node) => {
    if (!node.type?.typeName || !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async)) return false;
    const { typeName } = node.type;
    return typeName.text !== "Promise" || Boolean(checker.getSymbolAtLocation(typeName)?.flags & Alias);
  };

  /**
   * @param {any} node
   * @returns {string | undefined}
   */
  const reasonAt = (node) => {
    if (ts.isPropertyAccessExpression(node)) return readsConstEnum(node, node.name);
    if (ts.isElementAccessExpression(node)) return readsConstEnum(node, node.argumentExpression);
    if (ts.isDecorator(node)) return options.emitDecoratorMetadata ? "emitDecoratorMetadata" : undefined;
    if (ts.isExportSpecifier(node)) return node.isTypeOnly || node.parent.parent.isTypeOnly ? undefined : exportsNothing(node.name);
    if (ts.isExportAssignment(node)) return isName(ts, node.expression) ? exportsNothing(node.expression) : undefined;
    if (ts.isImportEqualsDeclaration(node)) return node.isTypeOnly || !isExported(ts, node) ? undefined : exportsNothing(node.name);
    if (ts.isEnumMember(node) && node.initializer && usesForeignConstant(node.initializer)) {
      return checker.getConstantValue(node) === undefined ? undefined : "an enum made of another file's constants";
    }
    return isEs5 && ts.isFunctionLike(node) && namesOwnPromise(node) ? "an async function with its own Promise class" : undefined;
  };

  // In a loop, because a long chain of operators is a very deep tree.
  return (file) => {
    for (const pending = [file]; pending.length > 0; ) {
      const node = pending.pop();
      const reason = reasonAt(node);
      if (reason) return reason;
      ts.forEachChild(node, (/** @type {any} */ child) => void pending.push(child));
    }
    return undefined;
  };
};

/** @type {(ts: any, node: any) => boolean} */
const isName = (ts, node) => ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isName(ts, node.expression));

/** @type {(ts: any, node: any) => boolean} */
const isExported = (ts, node) => Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export);

/** @type {(ts: any, node: any) => boolean} */
const isAmbient = (ts, node) => Boolean(node.flags & ts.NodeFlags.Ambient);

/** @type {WeakMap<object, string[]>} */
const membersByFile = new WeakMap();

/**
 * The member names of all const enums. Only an access by one of these is worth asking about.
 * @param {any} ts
 * @param {any} program
 * @returns {Set<string>}
 */
function constEnumMembers(ts, program) {
  /** @type {(statement: any) => string[]} */
  const membersIn = (statement) => {
    if (ts.isModuleDeclaration(statement)) return statement.body ? membersIn(statement.body) : [];
    if (!ts.isEnumDeclaration(statement)) return ts.isSourceFile(statement) || ts.isModuleBlock(statement) ? statement.statements.flatMap(membersIn) : [];
    const isConst = ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Const;
    return isConst ? statement.members.map((/** @type {any} */ member) => member.name.text ?? member.name.expression?.text) : [];
  };
  return new Set(
    program.getSourceFiles().flatMap((/** @type {any} */ file) => {
      if (!membersByFile.has(file)) membersByFile.set(file, membersIn(file));
      return membersByFile.get(file);
    }),
  );
}
