"use strict";
// The compiler that JavaScript plugins see. The real one is in Java; this one tells it of each tap.

const host = require("../script/host.js");
const { ADD_PLUGIN } = require("./builtin.js");
const { createHooks, takesCallback } = require("./compiler-hooks.js");
const { compilers } = require("./compilers.js");
const { tapByOldName } = require("./hooks.js");
const { defineLazily } = require("./lazy.js");
const { refuseProperties } = require("./unsupported.js");

/**
 * @typedef {import("./hooks.js").Tap} Tap
 * @typedef {import("./builtin.js").PluginSpec} PluginSpec
 * @typedef {(payload: any, compilation: any) => any} TapRunner
 */

class Compiler {
  /**
   * @param {string} context
   * @param {any} options
   */
  constructor(context, options) {
    this.id = compilers.push(this) - 1;
    this.context = context;
    this.options = options;
    this.name = options.name;
    /** @type {Compiler} */
    this.root = this;
    this.webpack = require("./index.js");
    this.hooks = createHooks(this);
    /** @type {any} */
    this.parentCompilation = undefined;
    /** @type {TapRunner[]} The taps that Java knows of, by index. */
    this.announced = [];
    /** @type {PluginSpec[] | undefined} What Java will be told. Unset once it has its compiler. */
    this.specs = [{ name: "sheaf:script", options: { compiler: this.id } }];
    /** @type {Map<number, import("./compilation.js").Compilation>} */
    this.compilations = new Map();
    /** @type {Set<string>} */
    this.notices = new Set();
    this.fileTimestamps = new Map();
    defineLazily(this, {
      inputFileSystem: () => require("./file-system.js"),
      outputFileSystem: () => require("./file-system.js"),
      intermediateFileSystem: () => require("./file-system.js"),
      requestShortener: () => new this.webpack.util.RequestShortener(context),
      resolverFactory: () => require("./resolver-plugins.js").resolverFactory(this),
    });
  }

  get outputPath() {
    return this.options.output.path;
  }

  get watchMode() {
    return this.specs ? false : this.send("isWatching");
  }

  get modifiedFiles() {
    return this.changedFiles("modified");
  }

  get removedFiles() {
    return this.changedFiles("removed");
  }

  /** @param {"modified" | "removed"} kind */
  changedFiles(kind) {
    const changes = this.specs ? undefined : this.send("changedFiles");
    return changes && new Set(changes[kind]);
  }

  /**
   * Calls the Java side of this compiler.
   * @param {string} method
   * @param {...any} args
   */
  send(method, ...args) {
    return host.call(`webpack.compiler.${this.id}`, 0, method, ...args);
  }

  /** @param {PluginSpec} spec */
  [ADD_PLUGIN](spec) {
    if (this.specs) this.specs.push(spec);
    else this.send("addPlugin", spec);
  }

  /**
   * Has Java call `run` at one of its hooks, in the tap's place among all plugins.
   * @param {string} hook
   * @param {{ name: string, stage: number }} tap
   * @param {TapRunner} run
   */
  announce(hook, { name, stage }, run) {
    const index = this.announced.push(run) - 1;
    this[ADD_PLUGIN]({ name: "sheaf:tap", options: { hook, name, stage, index } });
  }

  /** @returns {PluginSpec[]} everything applied so far; from now on Java is told directly */
  attach() {
    const specs = this.specs;
    this.specs = undefined;
    return specs;
  }

  /** @param {number} number */
  compilationNumbered(number) {
    if (!this.compilations.has(number)) {
      const { Compilation } = require("./compilation.js");
      this.compilations.set(number, new Compilation(this, number));
      // Java keeps only the build in progress and the one before it.
      for (const old of this.compilations.keys()) if (old < number - 1) this.compilations.delete(old);
    }
    return this.compilations.get(number);
  }

  /** @type {(names: string | string[], fn: Function) => void} */
  plugin(names, fn) {
    tapByOldName(this, names, fn, takesCallback);
  }

  /** @param {...any} plugins */
  apply(...plugins) {
    for (const plugin of plugins) plugin.apply(this);
  }

  isChild() {
    return this.parentCompilation !== undefined;
  }

  /** @param {string | (() => string)} name */
  getInfrastructureLogger(name) {
    const { Logger } = require("./logger.js");
    return new Logger(name, (origin, level, message) => {
      if (this.hooks.infrastructureLog.call(origin, level, [message]) !== undefined) return;
      host.call("webpack.log", this.options.infrastructureLogging, origin, level, message);
    });
  }

  /** @param {string} [_name] */
  getCache(_name) {
    return require("./cache.js").emptyCache;
  }

  /**
   * Lets a plugin check its options.
   * @param {object | (() => object)} schema
   * @param {any} value
   * @param {{ name?: string }} [about]
   * @param {(value: any) => boolean} [isValid] a quicker test, which saves loading the schema
   */
  validate(schema, value, about, isValid) {
    if (this.options.validate === false || isValid?.(value)) return;
    require("../loader/schema.js").check(value, typeof schema === "function" ? schema() : schema, about?.name);
  }

  /** @param {string} text printed once, however many builds there are */
  notice(text) {
    if (!this.notices.has(text)) this.getInfrastructureLogger("sheaf").sink("sheaf", "warn", text);
    this.notices.add(text);
  }

  purgeInputFileSystem() {}
}

refuseProperties(Compiler.prototype, "compiler", ["run", "watch", "compile", "records", "watchFileSystem"]);

module.exports = { Compiler };
