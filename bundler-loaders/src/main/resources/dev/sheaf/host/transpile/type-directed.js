"use strict";
// Finds the files that cannot be compiled one at a time, because types decide their output.
const { withoutMapComment } = require("./compilers.js");

/**
 * @param {any} ts
 * @param {any} program
 * @returns {Record<string, { code: string, map: any, reason: string }>} by the path of the source
 */
exports.emitByTypes = (ts, program) => {
  const ambientMembers = ambientEnumMembers(ts, program);
  /** @type {Record<string, any>} */
  const emitted = {};
  for (const file of program.getSourceFiles()) {
    if (file.isDeclarationFile || !/\.[cm]?tsx?$/.test(file.fileName)) continue;
    const reason = findReason(ts, program, file, ambientMembers);
    if (!reason) continue;
    /** @type {any} */
    const output = { reason };
    program.emit(file, (/** @type {string} */ name, /** @type {string} */ text) => {
      if (/\.[cm]?jsx?$/.test(name)) output.code = withoutMapComment(text);
      if (/\.[cm]?jsx?\.map$/.test(name)) output.map = JSON.parse(text);
    });
    if (output.code !== undefined) emitted[file.fileName] = output;
  }
  return emitted;
};

/**
 * The member names of the const enums that have no object at run time. Only an access by one of
 * these names is worth asking the checker about.
 * @param {any} ts
 * @param {any} program
 */
function ambientEnumMembers(ts, program) {
  /** @type {Set<string>} */
  const names = new Set();
  for (const file of program.getSourceFiles()) {
    if (!/\bconst\s+enum\b/.test(file.text)) continue;
    /** @param {any} node */
    const visit = (node) => {
      if (ts.isEnumMember(node) && (file.isDeclarationFile || /\bdeclare\b/.test(file.text))) {
        names.add(node.name.text);
      }
      ts.forEachChild(node, visit);
    };
    visit(file);
  }
  return names;
}

/**
 * @param {any} ts
 * @param {any} program
 * @param {any} file
 * @param {Set<string>} ambientMembers
 * @returns {string | undefined}
 */
function findReason(ts, program, file, ambientMembers) {
  const checker = program.getTypeChecker();
  const wantsMetadata = program.getCompilerOptions().emitDecoratorMetadata;

  /** @param {any} symbol */
  const aliasesType = (symbol) =>
    symbol?.flags & ts.SymbolFlags.Alias && !(checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value);

  /**
   * @param {any} node
   * @returns {string | undefined}
   */
  const visit = (node) => {
    if (wantsMetadata && ts.isDecorator(node)) return "emitDecoratorMetadata";
    const member = ts.isPropertyAccessExpression(node) ? node.name : ts.isElementAccessExpression(node) && node.argumentExpression;
    if (member && ambientMembers.has(member.text) && checker.getConstantValue(node) !== undefined) {
      return "an ambient const enum";
    }
    if (ts.isExportSpecifier(node) && !node.isTypeOnly && !node.parent.parent.isTypeOnly) {
      const isForeign = node.parent.parent.moduleSpecifier || isImported(ts, file, node.propertyName ?? node.name);
      if (isForeign && aliasesType(checker.getSymbolAtLocation(node.name))) return "a re-exported type";
    }
    if (ts.isExportAssignment(node) && isImported(ts, file, node.expression) && aliasesType(checker.getSymbolAtLocation(node.expression))) {
      return "a re-exported type";
    }
    return ts.forEachChild(node, visit);
  };
  return visit(file);
}

/**
 * @param {any} ts
 * @param {any} file
 * @param {any} name
 */
function isImported(ts, file, name) {
  return ts.isIdentifier(name) && Boolean(file.locals?.get(name.escapedText)?.flags & ts.SymbolFlags.Alias);
}
