"use strict";
// The compilation that JavaScript plugins and loaders see. Its state is in Java.

const host = require("../script/host.js");
const { Assets } = require("./assets.js");
const { ChunkGraph, ListSet } = require("./chunks.js");
const { createHooks, takesCallback } = require("./compilation-hooks.js");
const { Dependencies } = require("./dependencies.js");
const { tapByOldName } = require("./hooks.js");
const { ModuleFactory } = require("./module-factory.js");
const { ModuleGraph } = require("./modules.js");
const { Problems } = require("./problems.js");
const { Stats } = require("./stats.js");
const { refuseProperties } = require("./unsupported.js");
const { Views } = require("./views.js");

const STAGES = {
  ADDITIONAL: -2000,
  PRE_PROCESS: -1000,
  DERIVED: -200,
  ADDITIONS: -100,
  OPTIMIZE: 100,
  OPTIMIZE_COUNT: 200,
  OPTIMIZE_COMPATIBILITY: 300,
  OPTIMIZE_SIZE: 400,
  DEV_TOOLING: 500,
  OPTIMIZE_INLINE: 700,
  SUMMARIZE: 1000,
  OPTIMIZE_HASH: 2500,
  OPTIMIZE_TRANSFER: 3000,
  ANALYSE: 4000,
  REPORT: 5000,
};

class Compilation {
  /**
   * @param {import("./compiler.js").Compiler} compiler
   * @param {number} number counts the compiler's builds
   */
  constructor(compiler, number) {
    this.compiler = compiler;
    this.number = number;
    this.name = compiler.name;
    this.options = compiler.options;
    this.outputOptions = compiler.options.output;
    this.hooks = createHooks(this);
    /** @type {import("./compiler.js").TapRunner[]} The taps that Java knows of, by index. */
    this.announced = [];
    /** @type {Compilation[]} */
    this.children = [];
    this.params = {
      normalModuleFactory: new ModuleFactory(this, "normalModuleFactory"),
      contextModuleFactory: new ModuleFactory(this, "contextModuleFactory"),
    };
    this.views = new Views(this);
    this.moduleGraph = new ModuleGraph(() => this.views.modules());
    this.chunkGraph = new ChunkGraph(this);
    this.assetStore = new Assets(this);
    this.problems = { errors: new Problems(this, "errors"), warnings: new Problems(this, "warnings") };
  }

  /**
   * Calls the Java side of this compilation.
   * @param {string} method
   * @param {...any} args
   */
  send(method, ...args) {
    return host.call(`webpack.compiler.${this.compiler.id}`, this.number, method, ...args);
  }

  /**
   * Like `send`, for a call after which the chunks may look different.
   * @param {string} method
   * @param {...any} args
   */
  change(method, ...args) {
    this.send(method, ...args);
    this.forgetViews();
  }

  forgetViews() {
    this.views.forget();
  }

  /**
   * Has Java call `run` at one of its hooks.
   * @param {string} hook
   * @param {{ name: string, stage: number }} tap
   * @param {import("./compiler.js").TapRunner} run
   */
  announce(hook, { name, stage }, run) {
    this.send("tap", { hook, name, stage, index: this.announced.push(run) - 1 });
  }

  /** @type {(names: string | string[], fn: Function) => void} */
  plugin(names, fn) {
    tapByOldName(this, names, fn, takesCallback);
  }

  get hash() {
    return this.send("hash");
  }

  get fullHash() {
    return this.hash;
  }

  get errors() {
    return this.problems.errors.read();
  }

  set errors(errors) {
    this.problems.errors.replace(errors);
  }

  get warnings() {
    return this.problems.warnings.read();
  }

  set warnings(warnings) {
    this.problems.warnings.replace(warnings);
  }

  getErrors() {
    return [...this.errors];
  }

  getWarnings() {
    return [...this.warnings];
  }

  get modules() {
    return ListSet.of([...this.views.modules().values()]);
  }

  /** @param {string} identifier */
  findModule(identifier) {
    return this.views.modules().get(identifier);
  }

  get chunks() {
    return ListSet.of(this.views.chunks());
  }

  get chunkGroups() {
    return this.views.groups();
  }

  get namedChunks() {
    return byName(this.views.chunks());
  }

  get namedChunkGroups() {
    return byName(this.chunkGroups);
  }

  get entrypoints() {
    return byName(this.chunkGroups.filter((group) => group.isInitial()));
  }

  get assets() {
    return this.assetStore.byName;
  }

  set assets(assets) {
    const wanted = { ...assets };
    for (const name of this.assetStore.names()) if (!(name in wanted)) delete this.assets[name];
    Object.assign(this.assets, wanted);
  }

  get assetsInfo() {
    return new Map(this.getAssets().map(({ name, info }) => [name, info]));
  }

  get emittedAssets() {
    return new Set(this.send("emittedAssets"));
  }

  /** @returns {{ name: string, source: any, info: any }[]} */
  getAssets() {
    return this.assetStore.all();
  }

  /** @param {string} name */
  getAsset(name) {
    return this.assetStore.get(name);
  }

  /** @type {(name: string, source: any, info?: object) => void} */
  emitAsset(name, source, info = {}) {
    this.assetStore.put("emitAsset", name, source, info);
  }

  /**
   * @param {string} name
   * @param {any} source a source, or a function from the old one to the new
   * @param {object | Function} [info] more info, or a function from the old to the new
   */
  updateAsset(name, source, info) {
    const old = this.getAsset(name);
    if (!old) throw new Error(`updateAsset was called for '${name}', which is not an asset`);
    const newInfo = typeof info === "function" ? (info(old.info) ?? {}) : mergeInfo(old.info, info);
    this.assetStore.put("setAsset", name, typeof source === "function" ? source(old.source) : source, newInfo);
  }

  /** @type {(name: string, newName: string) => void} */
  renameAsset(name, newName) {
    this.change("renameAsset", name, newName);
  }

  /** @param {string} name */
  deleteAsset(name) {
    this.change("deleteAsset", name);
  }

  get fileDependencies() {
    return new Dependencies(this, "file");
  }

  get contextDependencies() {
    return new Dependencies(this, "context");
  }

  get missingDependencies() {
    return new Dependencies(this, "missing");
  }

  get buildDependencies() {
    return new Dependencies(this, "file");
  }

  /** @type {(template: string | Function, data?: any) => { path: string, info: object }} */
  getPathWithInfo(template, data = {}) {
    const withHash = { hash: this.hash, ...data };
    const text = typeof template === "function" ? template(withHash, {}) : template;
    const { chunk, filename, hash, contentHash } = withHash;
    const chunkFacts = chunk && { id: chunk.id, name: chunk.name, hash: chunk.hash };
    const ownHash = contentHash ?? chunk?.contentHash?.[data.contentHashType ?? "javascript"];
    return this.send("fillPath", text, { chunk: chunkFacts, filename, hash, contentHash: ownHash });
  }

  /** @type {(template: string | Function, data?: any) => string} */
  getPath(template, data) {
    return this.getPathWithInfo(template, data).path;
  }

  /** @type {(template: string | Function, data?: any) => string} */
  getAssetPath(template, data) {
    return this.getPath(template, data);
  }

  /** @type {(template: string | Function, data?: any) => { path: string, info: object }} */
  getAssetPathWithInfo(template, data) {
    return this.getPathWithInfo(template, data);
  }

  /** @type {(name: string, output?: object, plugins?: any[]) => import("./compiler.js").Compiler} */
  createChildCompiler(name, output = {}, plugins = []) {
    const { ChildCompiler } = require("./child-compiler.js");
    const child = new ChildCompiler(this, name, output, plugins);
    this.hooks.childCompiler.call(child, name, this.children.length);
    return child;
  }

  getStats() {
    return new Stats(this);
  }

  /** @param {string | (() => string)} name */
  getLogger(name) {
    const { Logger } = require("./logger.js");
    return new Logger(name, (origin, level, message) => this.send("log", origin, level, message));
  }

  /** @param {string} [name] */
  getCache(name) {
    return this.compiler.getCache(name);
  }

  get inputFileSystem() {
    return require("./file-system.js");
  }

  get requestShortener() {
    return /** @type {any} */ (this.compiler).requestShortener;
  }

  get resolverFactory() {
    return /** @type {any} */ (this.compiler).resolverFactory;
  }
}

/**
 * @template {{ name?: string }} T
 * @param {T[]} items
 * @returns {Map<string, T>}
 */
function byName(items) {
  return new Map(items.filter((item) => item.name !== undefined).map((item) => [item.name, item]));
}

/** @type {(old: any, added: any) => object} */
function mergeInfo(old, added) {
  const related = old.related && added?.related ? { related: { ...old.related, ...added.related } } : {};
  return { ...old, ...added, ...related };
}

for (const [name, stage] of Object.entries(STAGES)) Compilation[`PROCESS_ASSETS_STAGE_${name}`] = stage;
refuseProperties(Compilation.prototype, "compilation", [
  "addEntry",
  "addInclude",
  "addRuntimeModule",
  "chunkTemplate",
  "codeGenerationResults",
  "dependencyFactories",
  "dependencyTemplates",
  "executeModule",
  "fileSystemInfo",
  "mainTemplate",
  "moduleTemplates",
  "rebuildModule",
  "runtimeTemplate",
]);

module.exports = { Compilation };
