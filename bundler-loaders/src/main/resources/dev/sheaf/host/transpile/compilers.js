"use strict";
// Finds the real compilers: the project's own copy, or else the one inside Sheaf.
const host = require("../script/host.js");

const TYPESCRIPT_FOLDER = "/META-INF/resources/webjars/typescript/5.9.3/lib";
const BABEL = "/META-INF/resources/webjars/babel__standalone/7.21.2/babel.js";

/**
 * @param {string} root
 * @param {string} request
 * @returns {string | undefined} the file, if the request can be resolved from the folder
 */
function tryResolve(root, request) {
  try {
    return host.requireFrom(root).resolve(request);
  } catch {
    return undefined;
  }
}

/**
 * TypeScript 7 has no such API. It checks as a program, and the embedded one emits in its place.
 * @param {string} root
 * @param {string} name the package, or a path
 * @returns {{ ts: any, libFolder?: string }} with the class path folder of an embedded one
 */
function typescript(root, name) {
  const installed = tryResolve(root, name) && host.requireFrom(root)(name);
  if (typeof installed?.createProgram === "function") return { ts: installed };
  // While it loads, TypeScript asks where its file is. A resource has no such variables of its own.
  const place = { __filename: `${TYPESCRIPT_FOLDER}/typescript.js`, __dirname: TYPESCRIPT_FOLDER };
  Object.assign(globalThis, place);
  try {
    return { ts: host.requireResource(place.__filename), libFolder: TYPESCRIPT_FOLDER };
  } finally {
    for (const name of Object.keys(place)) Reflect.deleteProperty(globalThis, name);
  }
}

/**
 * @param {any} ts
 * @param {any} diagnostic
 * @returns {any} the form that fork-ts-checker-webpack-plugin gives to users' filters
 */
function toIssue(ts, diagnostic) {
  const { file, start, length } = diagnostic;
  /** @param {number} offset */
  const position = (offset) => {
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    return { line: line + 1, column: character + 1 };
  };
  return {
    origin: "typescript",
    severity: diagnostic.category === ts.DiagnosticCategory.Error ? "error" : "warning",
    code: `TS${diagnostic.code}`,
    message: ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n"),
    file: file?.fileName,
    location: file && start !== undefined ? { start: position(start), end: position(start + length) } : undefined,
  };
}

/**
 * Calls ts-loader's `getCustomTransformers`, which is a function or the path of one.
 * @param {{ root: string, getCustomTransformers?: any }} request
 * @param {any} program
 */
function transformers({ root, getCustomTransformers: given }, program) {
  if (!given) return undefined;
  const create = typeof given === "string" ? host.requireFrom(root)(given) : given;
  return (create.default ?? create)(program, () => program);
}

/** @param {string} code */
const withoutMapComment = (code) => code.replace(/^\/\/# sourceMappingURL=.*\s*$/m, "");

/** @returns {any} */
const embeddedBabel = () => host.requireResource(BABEL);

module.exports = { embeddedBabel, toIssue, transformers, tryResolve, typescript, withoutMapComment };
