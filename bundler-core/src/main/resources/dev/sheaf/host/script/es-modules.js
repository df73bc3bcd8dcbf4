"use strict";
// Runs ES modules on GraalJS, and TypeScript files on both engines.
//
// `ModuleCode` in Java turns a module into a generator function. Its first step only declares the
// imports and exports, so that modules in a cycle can be linked; its second step runs the body.

const Module = /** @type {any} */ (require("node:module"));
const path = require("node:path");
const { runInThisContext } = require("node:vm");
const channel = require("./channel.js");
const engine = require("./engine.js");
const redirects = require("./redirects.js");

/**
 * @typedef {object} Request what one statement takes from another module
 * @property {string} specifier
 * @property {[string | null, string][]} imports pairs of its name (null: all) and the local one
 * @property {[string | null, string][]} reexports pairs of its name and the exported one
 * @property {boolean} exportsAll
 */

/** @type {Map<string, SourceModule>} */
const modules = new Map();

const isTypeScript = (/** @type {string} */ file) => /\.[cm]?tsx?$/.test(file);

/** A module that the engine loads by itself: CommonJS, JSON, a built-in, or on Node any script. */
class OtherModule {
  /**
   * @param {string} request
   * @param {string} importer
   * @param {boolean} isEsModule
   */
  constructor(request, importer, isEsModule) {
    this.request = request;
    this.importer = importer;
    this.isEsModule = isEsModule;
    /** @type {any} */
    this.namespace = undefined;
  }

  evaluateNow() {
    const exports = Module.createRequire(this.importer)(this.request);
    const marked = exports?.__esModule && isTypeScript(this.importer);
    if (this.isEsModule || marked) {
      this.namespace = exports;
      return;
    }
    this.namespace = Object.create(null);
    for (const name of Object.keys(Object(exports))) {
      if (name !== "default") expose(this.namespace, name, () => exports[name]);
    }
    this.namespace.default = exports;
  }

  async evaluate() {
    if (this.isEsModule) this.namespace = await engine.importFile(this.request);
    else this.evaluateNow();
  }
}

class SourceModule {
  /**
   * @param {string} file
   * @param {string} code
   * @param {boolean} isAsync
   * @param {any} entry its place in `require.cache`
   */
  constructor(file, code, isAsync, entry) {
    this.file = file;
    this.isAsync = isAsync;
    this.namespace = Object.create(null, {
      [Symbol.toStringTag]: { value: "Module" },
      __esModule: { value: true },
    });
    this.imports = Object.create(null);
    /** @type {Request[]} */
    this.requests = [];
    this.started = false;
    /** @type {Promise<void> | undefined} */
    this.evaluation = undefined;
    /** @type {{ error: any } | undefined} */
    this.failure = undefined;
    this.entry = entry;
    entry.exports = this.namespace;
    const commonJs = [Module.createRequire(file), file, path.dirname(file)];
    this.body = runInThisContext(code, { filename: file })(this, ...commonJs)();
    this.body.next();
  }

  /**
   * Called by the module's first step.
   * @param {[string, () => any][]} getters
   * @param {Request[]} requests
   */
  declare(getters, requests) {
    this.requests = requests;
    for (const [name, get] of getters) expose(this.namespace, name, get);
  }

  get meta() {
    const value = {
      url: require("node:url").pathToFileURL(this.file).href,
      filename: this.file,
      dirname: path.dirname(this.file),
      resolve: (/** @type {string} */ specifier) =>
        Module.isBuiltin(specifier)
          ? specifier.replace(/^(node:)?/, "node:")
          : require("node:url").pathToFileURL(resolve(specifier, this.file)).href,
    };
    return Object.defineProperty(this, "meta", { value }).meta;
  }

  /** Connects the imports, and returns the modules that have to run first. */
  link() {
    this.started = true;
    this.dependencies = this.requests.map((request) => {
      const other = find(request.specifier, this.file);
      const getter = (/** @type {string | null} */ name) => () =>
        name === null ? other.namespace : other.namespace[name];
      for (const [name, local] of request.imports) expose(this.imports, local, getter(name));
      for (const [name, alias] of request.reexports) expose(this.namespace, alias, getter(name));
      return other;
    });
    return this.dependencies;
  }

  /**
   * @param {number} index of a request whose module has run
   * @param {SourceModule | OtherModule} other
   */
  takeNames(index, other) {
    const { exportsAll, imports, specifier } = this.requests[index];
    for (const name of exportsAll ? Object.keys(other.namespace) : []) {
      if (name !== "default" && !(name in this.namespace)) {
        expose(this.namespace, name, () => other.namespace[name]);
      }
    }
    const isChecked = other instanceof SourceModule && other.entry.loaded;
    for (const [name] of isChecked && !isTypeScript(this.file) ? imports : []) {
      if (name !== null && !(name in other.namespace)) {
        throw new SyntaxError(`'${specifier}' has no export named '${name}', in ${this.file}`);
      }
    }
  }

  evaluateNow() {
    if (this.failure) throw this.failure.error;
    if (this.started) return;
    if (this.isAsync) {
      const message = `${this.file} uses top-level await, so it cannot be loaded with require()`;
      throw Object.assign(new Error(message), { code: "ERR_REQUIRE_ASYNC_MODULE" });
    }
    try {
      this.link().forEach((other, index) => {
        other.evaluateNow();
        this.takeNames(index, other);
      });
      this.body.next();
      this.entry.loaded = true;
    } catch (error) {
      // `import()` may still manage what `require` cannot.
      if (error?.code === "ERR_REQUIRE_ASYNC_MODULE") this.started = false;
      else this.failure = { error };
      throw error;
    }
  }

  /** @param {SourceModule[]} importers those that wait for this one; it must not wait for them */
  async evaluate(importers) {
    if (this.failure) throw this.failure.error;
    if (!this.started) this.evaluation = this.run([...importers, this]);
    else if (this.waitsForAny(importers, new Set())) return;
    await this.evaluation;
  }

  /**
   * @param {SourceModule[]} others
   * @param {Set<SourceModule>} seen
   * @returns {boolean}
   */
  waitsForAny(others, seen) {
    if (others.includes(this)) return true;
    if (this.entry.loaded || seen.has(this)) return false;
    seen.add(this);
    return (this.dependencies ?? []).some(
      (other) => other instanceof SourceModule && other.waitsForAny(others, seen),
    );
  }

  /** @param {SourceModule[]} chain */
  async run(chain) {
    for (const [index, other] of this.link().entries()) {
      await other.evaluate(chain);
      this.takeNames(index, other);
    }
    await this.body.next();
    this.entry.loaded = true;
  }
}

/**
 * @param {object} object
 * @param {string} name
 * @param {() => any} get
 */
function expose(object, name, get) {
  Object.defineProperty(object, name, { get, enumerable: true, configurable: true });
}

/**
 * @param {string} specifier
 * @param {string} importer
 * @returns {string}
 */
function resolve(specifier, importer) {
  const request = specifier.startsWith("file:") ? new URL(specifier).pathname : specifier;
  const found = channel.call("script.resolveImport", [request, importer]);
  if (found !== undefined) return found;
  const message = `Cannot find module '${specifier}' imported from ${importer}`;
  throw Object.assign(new Error(message), { code: "ERR_MODULE_NOT_FOUND" });
}

/**
 * @param {string} specifier
 * @param {string} importer
 * @returns {SourceModule | OtherModule}
 */
function find(specifier, importer) {
  if (Module.isBuiltin(specifier) || redirects.redirected(specifier)) {
    return new OtherModule(specifier, importer, false);
  }
  const file = resolve(specifier, importer);
  const known = modules.get(file);
  if (known && Module._cache[file] === known.entry) return known;
  const isEsModule = channel.call("script.isModule", [file]);
  const isOurs = isTypeScript(file) || (isEsModule && engine.name === "graal");
  const rewritten = isOurs && channel.call("script.rewrite", [file, isEsModule]);
  if (!rewritten?.isModule) return new OtherModule(file, importer, isEsModule);
  return create(file, rewritten, (Module._cache[file] = new Module(file)));
}

function create(/** @type {string} */ file, { code, isAsync }, /** @type {any} */ entry) {
  const module = new SourceModule(file, code, isAsync, entry);
  modules.set(file, module);
  return module;
}

/**
 * What `import()` becomes in rewritten code.
 * @param {string} importer
 * @param {any} specifier
 */
async function importFrom(importer, specifier) {
  const module = find(String(specifier), importer);
  await module.evaluate([]);
  return module.namespace;
}
Object.defineProperty(globalThis, "__sheafImport", { value: importFrom });

/** @param {string} file */
exports.load = async (file) => {
  const module = find(file, file);
  await module.evaluate([]);
  return { exports: module.namespace };
};

/**
 * Loads a file for `require`, if it has to be rewritten first.
 * @param {any} entry its `module` object
 * @param {string} file
 * @param {boolean} [isEsModule] if not, its syntax decides
 */
exports.require = (entry, file, isEsModule = false) => {
  const rewritten = channel.call("script.rewrite", [file, isEsModule]);
  if (!rewritten.isModule) return entry._compile(rewritten.code, file);
  const known = modules.get(file);
  const module = known && !known.started ? known : create(file, rewritten, entry);
  module.evaluateNow();
  entry.exports = module.namespace;
};
