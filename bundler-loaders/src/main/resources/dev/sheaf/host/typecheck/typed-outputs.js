"use strict";
// The real compiler's output for the bundled files that cannot be compiled one at a time. A file
// is looked at again only if it, or something that it imports at any depth, has changed.
const { transformers, withoutMapComment } = require("../transpile/compilers.js");
const { Sources } = require("./sources.js");
const { createReasonFinder } = require("./type-directed.js");

/** @typedef {{ reason: string, code: string, map: any }} Output */

class TypedOutputs {
  /** @param {import("./project.js").Project} project */
  constructor(project) {
    this.project = project;
    this.forget();
  }

  forget() {
    /** @type {Map<string, Output | undefined>} undefined for a file that can be compiled alone */
    this.outputs = new Map();
    /** @type {Map<string, { file: any, imports: string[] }>} the program that those were made from */
    this.seen = new Map();
  }

  /**
   * @param {import("./checker.js").Request} request
   * @returns {Record<string, Output>}
   */
  of(request) {
    const { ts, program } = this.project;
    this.dropStale();
    const findReason = request.getCustomTransformers ? () => "the option getCustomTransformers" : createReasonFinder(ts, program);
    const custom = transformers(request, program);
    /** @type {Record<string, Output>} */
    const wanted = {};
    for (const name of request.bundled.files) {
      if (!this.outputs.has(name)) {
        const file = program.getSourceFile(name);
        const reason = file && findReason(file);
        this.outputs.set(name, reason ? { reason, ...this.emit(request, name, custom) } : undefined);
      }
      if (this.outputs.get(name)) wanted[name] = this.outputs.get(name);
    }
    return wanted;
  }

  /**
   * @param {import("./checker.js").Request} request
   * @param {string} name
   * @param {any} custom transformers
   */
  emit(request, name, custom) {
    const { ts, program, config } = this.project;
    let output = emitFile(program, name, custom);
    if (output.code === undefined) {
      // A program emits nothing for a package's file or another project's, unless it starts there.
      const roots = [name, ...config.fileNames.filter((/** @type {string} */ file) => file.endsWith(".d.ts"))];
      const ownHost = new Sources(this.project.compiler).createHost(config.options, request.root, true);
      output = emitFile(ts.createProgram(roots, config.options, ownHost), name, custom);
    }
    if (output.code === undefined) throw new Error(`TypeScript emitted no output for ${name}`);
    return output;
  }

  dropStale() {
    const { ts, program } = this.project;
    const before = this.seen;
    const checker = program.getTypeChecker();
    this.seen = new Map();
    /** @type {Set<string>} */
    const stale = new Set();
    let touchesAll = false;
    for (const file of program.getSourceFiles()) {
      const known = before.get(file.fileName);
      this.seen.set(file.fileName, known?.file === file ? known : { file, imports: importsOf(checker, file) });
      if (known?.file !== file) {
        stale.add(file.fileName);
        touchesAll ||= known !== undefined && isGlobal(ts, known.file);
      }
    }
    for (const [name, { file }] of before) {
      if (this.seen.has(name)) continue;
      stale.add(name);
      touchesAll ||= isGlobal(ts, file);
    }
    addImporters(stale, this.seen);
    for (const name of stale) {
      touchesAll ||= this.seen.has(name) && isGlobal(ts, this.seen.get(name).file);
      this.outputs.delete(name);
    }
    if (touchesAll) this.outputs.clear();
  }
}

/**
 * @param {any} program
 * @param {string} name
 * @param {any} custom
 */
function emitFile(program, name, custom) {
  /** @type {{ code: string, map: any }} */
  const output = { code: undefined, map: undefined };
  /** @type {(file: string, text: string) => void} */
  const take = (file, text) => {
    if (/\.[cm]?jsx?$/.test(file)) output.code = withoutMapComment(text);
    if (/\.[cm]?jsx?\.map$/.test(file)) output.map = JSON.parse(text);
  };
  program.emit(program.getSourceFile(name), take, undefined, false, custom);
  return output;
}

/**
 * Whether a file declares something that others see without importing it.
 * @param {any} ts
 * @param {any} file
 */
const isGlobal = (ts, file) => !file.fileName.endsWith(".json") && (!ts.isExternalModule(file) || file.moduleAugmentations?.length > 0);

/**
 * @param {any} checker
 * @param {any} file
 * @returns {string[]}
 */
function importsOf(checker, file) {
  const declarations = file.imports.flatMap((/** @type {any} */ request) => checker.getSymbolAtLocation(request)?.declarations ?? []);
  return declarations.map((/** @type {any} */ declaration) => declaration.getSourceFile().fileName);
}

/**
 * @param {Set<string>} names grows by all files that import one of them, at any depth
 * @param {Map<string, { imports: string[] }>} files
 */
function addImporters(names, files) {
  /** @type {Map<string, string[]>} */
  const importers = new Map();
  for (const [name, { imports }] of files) {
    for (const imported of imports) {
      if (!importers.has(imported)) importers.set(imported, []);
      importers.get(imported).push(name);
    }
  }
  for (const name of names) {
    for (const importer of importers.get(name) ?? []) names.add(importer);
  }
}

module.exports = { TypedOutputs };
