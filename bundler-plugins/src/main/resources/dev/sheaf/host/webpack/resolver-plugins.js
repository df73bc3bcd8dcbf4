"use strict";
// `resolve.plugins`. Sheaf's resolver is in Java and has no inner steps to tap, so a plugin's taps
// run at one of two moments: before a request is resolved, and once it has led to a file.

const fs = require("./file-system.js");
const path = require("node:path");
const { Hook } = require("./hooks.js");
const { unsupported } = require("./unsupported.js");

/** @typedef {import("./compiler.js").Compiler} Compiler */

const BEFORE = ["resolve", "newResolve", "parsedResolve", "describedResolve", "rawResolve", "normalResolve", "internalResolve"];
const BEFORE_PACKAGES = ["rawModule", "module"];
const AFTER = ["file", "finalFile", "existingFile", "resolved"];

/** @param {string} file */
function describePackageOf(file) {
  for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const descriptionFilePath = path.join(folder, "package.json");
    if (fs.existsSync(descriptionFilePath)) return { descriptionFilePath, descriptionFileRoot: folder };
  }
  return { descriptionFilePath: "", descriptionFileRoot: "" };
}

class Resolver {
  /**
   * @param {Compiler} compiler
   * @param {object} [options] on top of the config's `resolve`
   */
  constructor(compiler, options = {}) {
    this.compiler = compiler;
    this.overrides = options;
    this.options = { ...compiler.options.resolve, ...options };
    this.fileSystem = fs;
    this.join = path.join;
    /** @type {Record<string, Hook>} */
    this.hooks = {};
    for (const name of [...BEFORE, ...BEFORE_PACKAGES, ...AFTER]) this.hooks[name] = new Hook("bail");
  }

  /** @param {string | Hook} step such as "described-resolve" or "before-file" */
  getHook(step) {
    if (typeof step !== "string") return step;
    const [, shift, rest] = /^(?:(before|after)-?)?(.*)$/.exec(step);
    const name = rest.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase()).replace(/^./, (letter) => letter.toLowerCase());
    if (!this.hooks[name]) throw unsupported(`the resolver's hook '${step}'`);
    return shift ? this.hooks[name].withOptions({ stage: shift === "before" ? -10 : 10 }) : this.hooks[name];
  }

  /** @param {string | Hook} step */
  ensureHook(step) {
    return this.getHook(step);
  }

  /** @param {object} options */
  withOptions(options) {
    return new Resolver(this.compiler, { ...this.overrides, ...options });
  }

  /** @type {(context: object, folder: string, request: string) => string | false | undefined} */
  resolveSync(_context, folder, request) {
    return this.compiler.send("resolve", folder, request, this.overrides);
  }

  /** @type {(context: object, folder: string, request: string, trace: object, callback: Function) => void} */
  resolve(context, folder, request, _trace, callback) {
    const found = this.resolveSync(context, folder, request);
    if (found === undefined) callback(new Error(`Cannot resolve '${request}' from ${folder}`));
    else callback(null, found, { path: found });
  }

  /**
   * Finishes a request that a plugin has changed. It calls back with nothing if that leads nowhere.
   * @type {(target: any, data: any, message: string, trace: object, callback: Function) => void}
   */
  doResolve(_target, data, _message, _trace, callback) {
    const found = this.resolveSync({}, data.request ? data.path : path.dirname(data.path), data.request || data.path);
    if (found === undefined) callback();
    else callback(null, { ...data, path: found, request: undefined });
  }

  /**
   * @param {string[]} steps
   * @param {any} data
   * @returns {Promise<any>} the first answer that a tap gave
   */
  async ask(steps, data) {
    for (const step of steps) {
      const answer = await this.hooks[step].promise(data, {});
      if (answer) return answer;
    }
  }
}

/**
 * @param {Resolver} resolver
 * @param {import("./module-factory.js").ModuleRequest} given
 */
async function beforeResolve(resolver, given) {
  const [, loaders, request, query] = /^(.*!)?([^?]*)(.*)$/s.exec(given.request);
  const module = !/^\.{0,2}\//.test(request);
  const data = { context: { issuer: given.issuer }, path: given.context, request, query, module, ...describePackageOf(`${given.context}/-`) };
  const answer = await resolver.ask(module ? [...BEFORE, ...BEFORE_PACKAGES] : BEFORE, data);
  return answer?.path ? { ...given, request: (loaders ?? "") + answer.path + query } : given;
}

/**
 * @param {Resolver} resolver
 * @param {import("./module-factory.js").ModuleRequest} given
 */
async function afterResolve(resolver, given) {
  const [, file, query] = /^([^?]*)(.*)$/s.exec(given.resource ?? "");
  if (!path.isAbsolute(file)) return given;
  const request = given.request.replace(/^.*!/s, "");
  const data = { context: { issuer: given.issuer }, path: file, query, __innerRequest_request: request, ...describePackageOf(file) };
  const answer = await resolver.ask(AFTER, data);
  return answer?.path ? { ...given, resource: answer.path + query } : given;
}

/**
 * @param {any[]} plugins
 * @param {Compiler} compiler
 */
exports.connect = (plugins, compiler) => {
  const resolver = new Resolver(compiler);
  for (const plugin of plugins) {
    if (typeof plugin === "function") plugin.call(resolver, resolver);
    else plugin.apply(resolver);
  }
  compiler.hooks.compilation.tap("resolve.plugins", (/** @type {any} */ compilation) => {
    /** @type {(steps: string[], hook: string, run: Function) => void} */
    const announce = (steps, hook, run) => {
      const [tap] = steps.flatMap((step) => resolver.hooks[step].taps);
      if (tap) compilation.announce(`normalModuleFactory.${hook}`, tap, (/** @type {any} */ given) => run(resolver, given));
    };
    announce([...BEFORE, ...BEFORE_PACKAGES], "beforeResolve", beforeResolve);
    announce(AFTER, "afterResolve", afterResolve);
  });
};

/** @param {Compiler} compiler */
exports.resolverFactory = (compiler) => ({
  hooks: require("./hooks.js").refusedHooks("resolverFactory", "resolver resolveOptions"),
  /** @type {(type: string, options?: object) => Resolver} */
  get: (_type, options) => new Resolver(compiler, options),
});
