"use strict";
// What configs get for fork-ts-checker-webpack-plugin. The plugin itself is in Java.

const { ADD_PLUGIN, builtinClass } = require("../webpack/builtin.js");

/** Those of version 5 and later, then those of version 4. */
const HOOKS = ["start", "waiting", "canceled", "error", "issues", "serviceBeforeStart", "serviceStart", "serviceStartError", "serviceOutOfMemory", "cancel", "receive", "emit", "done"];
const WATERFALLS = ["start", "issues"];

/** @type {WeakMap<object, Record<string, any>>} */
const hooksByCompiler = new WeakMap();

class ForkTsCheckerWebpackPlugin extends builtinClass("ForkTsChecker", "fork-ts-checker-webpack-plugin") {
  static version = "9.1.0";

  /** @param {any} compiler one, or the compiler of an array of configs */
  static getCompilerHooks(compiler) {
    if (!hooksByCompiler.has(compiler)) {
      const { Hook } = require("../webpack/hooks.js");
      const hooks = Object.fromEntries(HOOKS.map((name) => [name, new Hook(WATERFALLS.includes(name) ? "waterfall" : "series")]));
      hooksByCompiler.set(compiler, hooks);
      for (const child of compiler.compilers ?? []) {
        const own = ForkTsCheckerWebpackPlugin.getCompilerHooks(child);
        for (const name of HOOKS) {
          const method = name === "start" || name === "serviceBeforeStart" ? "promise" : "call";
          own[name].tap("MultiCompiler", hooks[name][method].bind(hooks[name]));
        }
      }
    }
    return hooksByCompiler.get(compiler);
  }

  /** @param {any} compiler */
  apply(compiler) {
    const { name, options: given } = this.toSpec();
    const options = merge(optionsFromFiles(compiler.context), given);
    const events = new Events(compiler, options);
    /** @type {(event: keyof Events, number: number, argument: any) => any} */
    const sheafHooks = (event, number, argument) => {
      const hooks = hooksByCompiler.get(compiler);
      return hooks ? /** @type {any} */ (events)[event](hooks, compiler.compilationNumbered(number), argument) : argument;
    };
    compiler[ADD_PLUGIN]({ name, options: { ...options, logger: plainLogger(options.logger), sheafHooks } });
  }
}

/** Turns what Java reports into calls of the hooks of all versions. */
class Events {
  /** @param {any} compiler @param {any} options */
  constructor(compiler, options) {
    this.context = compiler.context;
    this.options = options;
    this.startMillis = 0;
  }

  /** @type {(hooks: any, compilation: any, change: any) => Promise<void>} */
  async start(hooks, compilation, change) {
    this.startMillis = Date.now();
    await hooks.start.promise(change, compilation);
    await hooks.serviceBeforeStart.promise();
    hooks.serviceStart.call(require("path").resolve(this.context, this.options.tsconfig ?? "tsconfig.json"), this.options.memoryLimit);
  }

  /** @type {(hooks: any, compilation: any) => void} */
  waiting(hooks, compilation) {
    hooks.waiting.call(compilation);
  }

  /** @type {(hooks: any, compilation: any) => void} */
  canceled(hooks, compilation) {
    hooks.canceled.call(compilation);
    hooks.cancel.call();
  }

  /** @type {(hooks: any, compilation: any, message: string) => void} */
  error(hooks, compilation, message) {
    const error = new Error(message);
    hooks.error.call(error, compilation);
    if (/exit code 134|out of memory/.test(message)) hooks.serviceOutOfMemory.call();
    else hooks.serviceStartError.call(error);
  }

  /** @type {(hooks: any, compilation: any, found: any[], last?: string) => any[]} */
  issues(hooks, compilation, found, last = "emit") {
    const issues = hooks.issues.call(found, compilation);
    const lints = issues.filter((/** @type {any} */ issue) => issue.origin === "eslint");
    const diagnostics = issues.filter((/** @type {any} */ issue) => issue.origin !== "eslint");
    hooks.receive.call(diagnostics, lints);
    hooks[last].call(diagnostics, lints, (Date.now() - this.startMillis) * 1e6);
    return issues;
  }

  /** @type {(hooks: any, compilation: any, found: any[]) => any[]} */
  lateIssues(hooks, compilation, found) {
    return this.issues(hooks, compilation, found, "done");
  }
}

/**
 * The options that a project keeps outside its config.
 * @param {string} folder
 */
function optionsFromFiles(folder) {
  const fs = require("fs");
  const requireHere = require("../script/host.js").requireFrom(folder);
  /** @param {string} name */
  const has = (name) => fs.existsSync(`${folder}/${name}`);
  /** @param {string} name */
  const readJson = (name) => JSON.parse(fs.readFileSync(`${folder}/${name}`, "utf8"));
  const listed = has("package.json") && fs.readFileSync(`${folder}/package.json`, "utf8").includes('"fork-ts-checker"');
  const inPackage = listed && readJson("package.json")["fork-ts-checker"];
  if (inPackage) return inPackage;
  const rc = [".fork-ts-checkerrc", ".fork-ts-checkerrc.json"].find(has);
  if (rc) {
    try {
      return readJson(rc);
    } catch {
      console.warn(`sheaf: ${rc} is ignored, since it is not JSON.`);
    }
  }
  return has("fork-ts-checker.config.js") ? requireHere("./fork-ts-checker.config.js") : {};
}

/** @type {(base: any, top: any) => any} */
function merge(base, top) {
  if (Array.isArray(base) && Array.isArray(top)) return [...base, ...top];
  if (base?.constructor !== Object || top?.constructor !== Object) return top ?? base;
  return Object.fromEntries(Object.keys({ ...base, ...top }).map((key) => [key, merge(base[key], top[key])]));
}

/**
 * Binds a logger's methods, which may be on its prototype and need their `this`.
 * @param {any} given
 */
function plainLogger(given) {
  const logger = given?.issues ?? given;
  if (typeof logger?.error !== "function") return given;
  /** @param {string} method */
  const bound = (method) => (/** @type {string} */ text) => void (logger[method] ?? logger.info)?.call(logger, text);
  return { log: bound("log"), error: bound("error"), devServer: given.devServer };
}

exports.ForkTsCheckerWebpackPlugin = ForkTsCheckerWebpackPlugin;
