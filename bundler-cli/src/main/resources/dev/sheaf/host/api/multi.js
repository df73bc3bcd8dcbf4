"use strict";
// The compiler and the stats of an array of configs.

const host = require("../script/host.js");

class MultiStats {
  /** @param {any[]} stats */
  constructor(stats) {
    this.stats = stats;
  }

  get hash() {
    return this.stats.map((one) => one.hash).join("");
  }

  hasErrors() {
    return this.stats.some((one) => one.hasErrors());
  }

  hasWarnings() {
    return this.stats.some((one) => one.hasWarnings());
  }

  toJson(options) {
    const children = this.stats.map((one, index) => ({
      ...one.toJson(optionsOfChild(options, index)),
      name: one.compilation.name,
    }));
    const all = (/** @type {string} */ key) => children.flatMap((child) => child[key] ?? []);
    return { children, hash: this.hash, errors: all("errors"), warnings: all("warnings") };
  }

  toString(options) {
    return this.stats.map((one, index) => one.toString(optionsOfChild(options, index))).join("\n\n");
  }
}

/** `children` may hold a list with the options of each child. */
function optionsOfChild(options, /** @type {number} */ index) {
  return Array.isArray(options?.children) ? options.children[index] : options;
}

/** A hook whose taps go to the same hook of every compiler. */
function sharedHook(/** @type {any[]} */ compilers, /** @type {string} */ name) {
  const forward = (method) => (options, callback) => {
    for (const compiler of compilers) compiler.hooks[name][method](options, callback);
  };
  return { tap: forward("tap"), tapAsync: forward("tapAsync"), tapPromise: forward("tapPromise") };
}

class MultiCompiler {
  /** @param {any[]} compilers */
  constructor(compilers) {
    this.compilers = compilers;
    this.options = compilers.map((compiler) => compiler.options);
    this.hooks = { done: new (host.requireResource("webpack/hooks.js").Hook)() };
    for (const name of ["invalid", "run", "watchRun", "watchClose", "infrastructureLog"]) {
      this.hooks[name] = sharedHook(compilers, name);
    }
    const latest = compilers.map(() => undefined);
    compilers.forEach((compiler, index) => {
      for (const start of ["run", "watchRun"]) {
        compiler.hooks[start].tap("Sheaf", () => (latest[index] = undefined));
      }
      compiler.hooks.afterDone.tap("Sheaf", (stats) => {
        latest[index] = stats;
        if (latest.every(Boolean)) this.hooks.done.call(new MultiStats([...latest]));
      });
    });
  }

  /** The folder that holds the output of all of them. */
  get outputPath() {
    const contains = (folder) => (one) => `${one.outputPath}/`.startsWith(`${folder}/`);
    let folder = this.compilers[0].outputPath;
    while (!this.compilers.every(contains(folder))) folder = folder.replace(/\/[^/]*$/, "");
    return folder || "/";
  }

  set outputFileSystem(/** @type {any} */ fs) {
    for (const compiler of this.compilers) compiler.outputFileSystem = fs;
  }

  /** @param {string} name */
  getInfrastructureLogger(name) {
    return this.compilers[0].getInfrastructureLogger(name);
  }
}

module.exports = { MultiCompiler };
