"use strict";
// The compilation's hooks. webpack has many more than Sheaf has steps, so several share one of
// Java's hooks, spaced out by stage to keep their order.

const { Hook, refusedHooks, runTap } = require("./hooks.js");

/**
 * @typedef {import("./compilation.js").Compilation} Compilation
 * @typedef {(compilation: Compilation) => any[][]} Calls the arguments of each call to a tap
 * @typedef {[javaHook: string, stage: number, calls: Calls, takesCallback?: boolean]} Placement
 */

/** @type {Calls} */
const nothing = () => [[]];
/** @type {Calls} */
const modules = (compilation) => [[compilation.modules]];
/** @type {(reused: boolean) => Calls} */
const eachModule = (reused) => (compilation) =>
  [...compilation.modules].filter((module) => module.facts.reused === reused).map((module) => [module]);
/** @type {Calls} */
const chunks = (compilation) => [[compilation.chunks]];
/** @type {Calls} */
const chunksAndGroups = (compilation) => [[compilation.chunks, compilation.chunkGroups]];
/** @type {Calls} */
const chunksAndModules = (compilation) => [[compilation.chunks, compilation.modules]];
/** @type {Calls} */
const assets = (compilation) => [[compilation.assets]];
/** @type {Calls} */
const eachChunkFile = (compilation) =>
  [...compilation.chunks].flatMap((chunk) => [...chunk.files].map((file) => [chunk, file]));

const STEP = 1_000_000;
const OPTIMIZE_HASH = 2500;

/** @type {Record<string, Placement>} */
const PLACEMENTS = {
  buildModule: ["finishModules", -2 * STEP, eachModule(false)],
  succeedModule: ["finishModules", -STEP, eachModule(false)],
  stillValidModule: ["finishModules", -STEP, eachModule(true)],
  finishModules: ["finishModules", 0, modules, true],
  seal: ["seal", 0, nothing],
  optimizeDependencies: ["seal", STEP, modules],
  afterOptimizeDependencies: ["seal", 2 * STEP, modules],
  beforeChunks: ["seal", 3 * STEP, nothing],
  afterChunks: ["afterChunks", 0, chunks],
  optimize: ["afterChunks", STEP, nothing],
  optimizeModules: ["afterChunks", 2 * STEP, modules],
  afterOptimizeModules: ["afterChunks", 3 * STEP, modules],
  optimizeChunks: ["afterChunks", 4 * STEP, chunksAndGroups],
  afterOptimizeChunks: ["afterChunks", 5 * STEP, chunksAndGroups],
  optimizeTree: ["afterChunks", 6 * STEP, chunksAndModules, true],
  afterOptimizeTree: ["afterChunks", 7 * STEP, chunksAndModules],
  optimizeChunkModules: ["afterChunks", 8 * STEP, chunksAndModules, true],
  afterOptimizeChunkModules: ["afterChunks", 9 * STEP, chunksAndModules],
  beforeModuleIds: ["beforeChunkIds", -STEP, modules],
  beforeChunkIds: ["beforeChunkIds", 0, chunks],
  chunkIds: ["beforeChunkIds", STEP, chunks],
  afterOptimizeModuleIds: ["processAssets", -7 * STEP, modules],
  afterOptimizeChunkIds: ["processAssets", -6 * STEP, chunks],
  beforeHash: ["processAssets", -5 * STEP, nothing],
  afterHash: ["processAssets", -4 * STEP, nothing],
  beforeChunkAssets: ["processAssets", -3 * STEP, nothing],
  chunkAsset: ["processAssets", -2 * STEP, eachChunkFile],
  additionalChunkAssets: ["processAssets", -2000, chunks],
  additionalAssets: ["processAssets", -2000, nothing, true],
  processAssets: ["processAssets", 0, assets, true],
  optimizeAssets: ["processAssets", 0, assets, true],
  optimizeChunkAssets: ["processAssets", 100, chunks, true],
  afterOptimizeChunkAssets: ["processAssets", 101, chunks],
  afterProcessAssets: ["afterProcessAssets", 0, assets],
  afterOptimizeAssets: ["afterProcessAssets", 0, assets],
  afterSeal: ["afterSeal", 0, nothing, true],
};

const REFUSED = `addEntry additionalChunkRuntimeRequirements additionalModuleRuntimeRequirements
  additionalTreeRuntimeRequirements assetPath chunkHash contentHash dependencyReferencedExports
  executeModule failedEntry failedModule fullHash moduleAsset moduleIds needAdditionalPass
  needAdditionalSeal optimizeChunkIds optimizeModuleIds rebuildModule record renderManifest
  runtimeModule runtimeRequirementInChunk runtimeRequirementInModule runtimeRequirementInTree
  shouldRecord succeedEntry`;

/**
 * @param {import("./hooks.js").Tap} tap
 * @param {any[][]} calls
 */
function runCalls(tap, calls) {
  if (tap.type !== "sync") return Promise.all(calls.map((args) => runTap(tap, args))).then(() => {});
  for (const args of calls) runTap(tap, args);
}

/**
 * With `additionalAssets`, a tap is called again for the assets that later stages added: once
 * before the hashes are final, and once at the end.
 * @param {Compilation} compilation
 * @param {import("./hooks.js").Tap} tap
 */
function announceWithAdditionalAssets(compilation, tap) {
  const seen = new Set();
  const later = typeof tap.additionalAssets === "function" ? { ...tap, fn: tap.additionalAssets } : tap;
  const remember = () => compilation.getAssets().forEach(({ name }) => seen.add(name));
  const runOnAll = () => {
    remember();
    return runCalls(tap, assets(compilation));
  };
  const runOnNew = async () => {
    const added = compilation.getAssets().filter(({ name }) => !seen.has(name));
    remember();
    if (added.length > 0) await runCalls(later, [[Object.fromEntries(added.map(({ name, source }) => [name, source]))]]);
  };
  compilation.announce("processAssets", tap, runOnAll);
  if (tap.stage < OPTIMIZE_HASH) {
    compilation.announce("processAssets", { ...tap, stage: OPTIMIZE_HASH - 1 }, runOnNew);
    compilation.announce("processAssets", { ...tap, stage: OPTIMIZE_HASH }, remember); // renamed is not new
  }
  compilation.announce("processAssets", { ...tap, stage: STEP }, runOnNew);
}

/**
 * These only adjust how webpack lays out its stats, so a build is right without them.
 * @param {string} name
 * @param {Compilation} compilation
 */
function statsHook(name, compilation) {
  const hook = new Hook("series", (tap) =>
    compilation.compiler.notice(`${tap.name} taps compilation.hooks.${name}, which Sheaf's stats do not call.`),
  );
  return Object.assign(hook, { for: () => hook });
}

/**
 * @param {Compilation} compilation
 * @returns {Record<string, Hook>}
 */
exports.createHooks = (compilation) => {
  const hooks = refusedHooks("compilation", REFUSED);
  for (const [name, [javaHook, stage, calls]] of Object.entries(PLACEMENTS)) {
    hooks[name] = new Hook("series", (tap) => {
      if (tap.additionalAssets) return announceWithAdditionalAssets(compilation, tap);
      const placed = { name: tap.name, stage: stage + Math.max(-STEP / 2, Math.min(STEP / 2, tap.stage)) };
      compilation.announce(javaHook, placed, () => runCalls(tap, calls(compilation)));
    });
  }
  for (const name of ["statsFactory", "statsNormalize", "statsPreset", "statsPrinter"]) {
    hooks[name] = statsHook(name, compilation);
  }
  hooks.childCompiler = new Hook();
  hooks.log = new Hook("bail");
  hooks.normalModuleLoader = require("./modules.js").NormalModule.getCompilationHooks(compilation).loader;
  require("../builtins/html-older-hooks.js").addOlderHtmlHooks(hooks, compilation);
  return hooks;
};

/** @param {string} name */
exports.takesCallback = (name) => (name in PLACEMENTS ? Boolean(PLACEMENTS[name][3]) && name !== "finishModules" : name.startsWith("html"));
