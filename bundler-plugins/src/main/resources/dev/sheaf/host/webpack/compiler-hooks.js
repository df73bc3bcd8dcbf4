"use strict";
// The compiler's hooks: which of them Java calls, and what their taps are handed.

const { Hook, refusedHooks, runTap } = require("./hooks.js");

/**
 * @typedef {import("./compiler.js").Compiler} Compiler
 * @typedef {(compiler: Compiler, compilation: any, payload: any) => any[]} Arguments
 */

/** @type {Arguments} */
const theCompiler = (compiler) => [compiler];
/** @type {Arguments} */
const theCompilation = (_, compilation) => [compilation];
/** @type {Arguments} */
const withParams = (_, compilation) => [compilation, compilation.params];
/** @type {Arguments} */
const theStats = (_, compilation) => [compilation.getStats()];

/** @type {Arguments} */
function emittedAsset(compiler, compilation, { name, targetPath }) {
  const source = compilation.assets[name];
  const info = { source, compilation, outputPath: compiler.outputPath, targetPath };
  return [name, Object.defineProperty(info, "content", { get: () => Buffer.from(source.source()) })];
}

/** @type {Record<string, Arguments>} */
const ASYNC = {
  beforeRun: theCompiler,
  run: theCompiler,
  watchRun: theCompiler,
  beforeCompile: (_, compilation) => [compilation.params],
  make: theCompilation,
  finishMake: theCompilation,
  afterCompile: theCompilation,
  emit: theCompilation,
  assetEmitted: emittedAsset,
  afterEmit: theCompilation,
  done: theStats,
  shutdown: () => [],
};

/** @type {Record<string, Arguments>} */
const SYNC = {
  normalModuleFactory: (_, compilation) => [compilation.params.normalModuleFactory],
  contextModuleFactory: (_, compilation) => [compilation.params.contextModuleFactory],
  compile: (_, compilation) => [compilation.params],
  thisCompilation: withParams,
  compilation: withParams,
  shouldEmit: theCompilation,
  afterDone: theStats,
  failed: (_compiler, _compilation, message) => [new Error(message)],
  invalid: (_compiler, _compilation, file) => [file, Date.now()],
  watchClose: () => [],
};

/** Called from JavaScript alone, most of them before Java has seen the config. */
const LOCAL = ["environment", "afterEnvironment", "afterPlugins", "afterResolvers", "initialize", "validate"];

/**
 * @param {Compiler} compiler
 * @returns {Record<string, Hook>}
 */
exports.createHooks = (compiler) => {
  const hooks = refusedHooks("compiler", "additionalPass readRecords emitRecords");
  for (const name of LOCAL) hooks[name] = new Hook();
  hooks.entryOption = new Hook("bail");
  hooks.infrastructureLog = new Hook("bail");
  for (const [name, argumentsOf] of Object.entries({ ...SYNC, ...ASYNC })) {
    hooks[name] = new Hook(name === "shouldEmit" ? "bail" : "series", (tap) =>
      compiler.announce(name, tap, (payload, compilation) => {
        const result = runTap(tap, argumentsOf(compiler, compilation, payload));
        if (tap.type !== "sync") return Promise.resolve(result).then(() => {});
        return typeof result === "boolean" ? result : undefined;
      }),
    );
  }
  return hooks;
};

/** @param {string} name */
exports.takesCallback = (name) => name in ASYNC && name !== "done";
