"use strict";
// The `this` of a loader, and the record of what loaders do through it.

const path = require("node:path");
const host = require("../script/host.js");
const { moduleView, compilationView, callLoaderHook } = require("./views.js");

/**
 * @typedef {object} Job
 * @property {any[]} loaders the whole chain, built-in loaders included
 * @property {number} from the first of those that are ours to run
 * @property {number} to the first after them
 * @property {string} path
 * @property {string} query
 * @property {string} fragment
 * @property {string} folder
 * @property {string} [matchResource]
 * @property {string} identifier
 * @property {string} [layer]
 * @property {string} type
 */

/** @type {WeakMap<Function, any>} What all contexts of a build share, by its bridge. */
const sharedSettings = new WeakMap();

const ours = (/** @type {string} */ name) => host.requireResource(`webpack/${name}.js`);
const escapeHashes = (/** @type {string} */ text) => text.replaceAll("#", "\0#");

/** One module's way through some loaders. */
class Run {
  /**
   * @param {Function} bridge
   * @param {number} id
   * @param {Job} job
   * @param {() => boolean} isActive
   */
  constructor(bridge, id, job, isActive) {
    this.bridge = bridge;
    this.id = id;
    this.job = job;
    this.isActive = isActive;
    /** @type {object | undefined} */
    this.failure = undefined;
    /** @type {((error: any) => void) | undefined} Stops waiting for the loader that is at work. */
    this.interrupt = undefined;
    this.dependencies = { files: [], folders: [], missing: [] };
    this.pending = { assets: [], errors: [], warnings: [], log: [] };
    this.cacheable = true;
    /** @type {any} Set once a loader looks at `_module`. */
    this.module = undefined;
    if (!sharedSettings.has(bridge)) sharedSettings.set(bridge, this.ask("settings"));
    const settings = sharedSettings.get(bridge);
    /** @type {any} */
    this.context = createContext(this);
    for (const [key, value] of Object.entries(settings.context)) {
      if (!(key in this.context)) this.context[key] = value;
    }
    // What each LoaderOptionsPlugin adds.
    for (const { test, include, exclude, ...additions } of settings.pluginOptions) {
      const matches = (condition) => [condition].flat().some((one) => isMatch(one, job.path));
      if ((!test || matches(test)) && (!include || matches(include)) && !matches(exclude ?? [])) {
        Object.assign(this.context, additions);
      }
    }
  }

  /** The loader whose turn it is. */
  get loader() {
    return this.context.loaders[this.context.loaderIndex];
  }

  ask(/** @type {string} */ method, /** @type {any} */ argument = undefined) {
    return this.bridge(this.id, method, argument);
  }

  askLater(/** @type {string} */ method, /** @type {any} */ argument) {
    return host.callAsync(this.bridge, this.id, method, argument);
  }

  /** Lets plugins add to the context. */
  announce() {
    callLoaderHook(this);
  }

  /** @param {any} error an Error, or whatever a loader gave in its place */
  describe(error, loader = this.loader) {
    const isObject = typeof error === "object" && error !== null;
    return {
      loader: loader?.name ?? this.job.loaders[this.job.from].name,
      name: isObject && typeof error.name === "string" ? error.name : "Error",
      message: String(isObject && "message" in error ? error.message : error),
      stack: isObject && !error.hideStack ? String(error.stack ?? "") : "",
      hint: isObject && !(error instanceof Error) ? error.hint : undefined,
    };
  }

  fail(/** @type {any} */ error, loader = this.loader) {
    this.failure ??= this.describe(error, loader);
  }

  /** @param {any} loader */
  calledBackTwice(loader) {
    if (!this.isActive()) {
      return new Error(`The loader '${loader.name}' called back twice for ${this.job.path}`);
    }
    const error = new Error("it called back twice, or after it had returned a result");
    this.fail(error, loader);
    return Object.assign(error, { isReportedByItsRun: true });
  }

  /** @param {any} map as JSON text, an object, or an instance of some library's generator */
  plainMap(map) {
    if (!map) return undefined;
    const json = typeof map === "string" || map instanceof Uint8Array ? String(map) : undefined;
    const { version, sources, sourcesContent, sourceRoot, names, mappings, sections } = json
      ? JSON.parse(json)
      : (map.toJSON?.() ?? map);
    return { version, sources, sourcesContent, sourceRoot, names, mappings, sections };
  }

  /** Java is told in batches, since most loaders never need an answer from it. */
  takeEffects() {
    const { dependencies, pending, cacheable, module } = this;
    this.pending = { assets: [], errors: [], warnings: [], log: [] };
    const type = module?.type === this.job.type ? undefined : module?.type;
    const sideEffectFree = module?.factoryMeta?.sideEffectFree;
    return { ...dependencies, ...pending, cacheable, type, sideEffectFree };
  }
}

/**
 * @param {string | RegExp} condition
 * @param {string} file
 */
function isMatch(condition, file) {
  return typeof condition === "string" ? file.startsWith(condition) : condition.test(file);
}

/** @param {any} given */
function loaderEntry(given) {
  const entry = { ...given, fragment: "", data: undefined };
  return { ...entry, request: escapeHashes(entry.path) + escapeHashes(entry.query) };
}

/** Lets a function that gives a promise take a callback instead. */
function withCallback(/** @type {Promise<any[]>} */ promise, /** @type {any} */ callback) {
  if (!callback) return promise.then((results) => results[0]);
  // Outside the promise, so that what the callback throws counts as thrown.
  promise.then(
    (results) => process.nextTick(callback, null, ...results),
    (error) => process.nextTick(callback, error),
  );
  return undefined;
}

/**
 * @param {any} loader
 * @param {any} [schema]
 */
function optionsOf(loader, schema) {
  let options = loader.options ?? {};
  if (typeof options === "string") {
    const isJson = options.startsWith("{") && options.endsWith("}");
    options = isJson ? JSON.parse(options) : require("node:querystring").parse(options);
  }
  if (schema) require("./schema.js").check(options, schema);
  return options;
}

/** @param {Run} run */
function requestMethods(run) {
  const getResolve =
    (options = {}) =>
    (folder, request, callback) => {
      const found =
        typeof folder === "string" && typeof request === "string"
          ? run.askLater("resolve", { folder, request, options })
          : Promise.reject(new TypeError("resolve() needs a folder and a request, both strings"));
      return withCallback(
        found.then(({ text, ...parts }) => [text, parts]),
        callback,
      );
    };
  async function importModule(request, options) {
    const code = await run.askLater("importModule", { request, options });
    const module = { exports: {} };
    const filename = `${run.job.folder}/[${path.basename(request)}]`;
    const parameters = ["module", "exports", "require", "__filename", "__dirname"];
    const body = require("node:vm").compileFunction(code, parameters, { filename });
    body(module, module.exports, host.requireFrom(run.job.folder), filename, run.job.folder);
    return [await module.exports];
  }
  async function loadModule(request) {
    const { content, map } = await run.askLater("loadModule", { request });
    return [content.toString(), map ?? null, { request, buildInfo: {}, buildMeta: {} }];
  }
  return {
    getResolve,
    resolve: getResolve(),
    importModule: (request, options, callback) =>
      withCallback(importModule(request, options ?? {}), callback),
    loadModule: (request, callback) => withCallback(loadModule(request), callback),
  };
}

/** @param {Run} run */
function effectMethods(run) {
  const { files, folders, missing } = run.dependencies;
  const adder = (list) => (file) => void list.push(path.resolve(run.job.folder, String(file)));
  return {
    addDependency: adder(files),
    dependency: adder(files),
    addBuildDependency: adder(files),
    addContextDependency: adder(folders),
    addMissingDependency: adder(missing),
    getDependencies: () => [run.job.path, ...files],
    getContextDependencies: () => [...folders],
    getMissingDependencies: () => [...missing],
    clearDependencies() {
      files.length = folders.length = missing.length = 0;
      run.cacheable = true;
    },
    cacheable(flag) {
      if (flag === false) run.cacheable = false;
    },
    emitError: (error) => void run.pending.errors.push(run.describe(error)),
    emitWarning: (warning) => void run.pending.warnings.push(run.describe(warning)),
    emitFile(name, content, map, info) {
      if (typeof content !== "string" && !(content instanceof Uint8Array)) {
        throw new TypeError(`emitFile needs a string or a Buffer for '${name}'`);
      }
      run.pending.assets.push({ name, content, map: run.plainMap(map), info });
    },
    getLogger: (name) =>
      new (ours("logger").Logger)(name ?? run.loader.name, (origin, level, message) =>
        run.pending.log.push({ origin, level, message }),
      ),
  };
}

/** @param {Run} run */
function createContext(run) {
  const { job } = run;
  const loaders = job.loaders.map(loaderEntry);
  const requestOf = (/** @type {any[]} */ some) =>
    [...some.map((loader) => loader.request), context.resource].join("!");
  const context = {
    version: 2,
    webpack: true,
    context: job.folder,
    resourcePath: job.path,
    resourceQuery: job.query,
    resourceFragment: job.fragment,
    loaders,
    loaderIndex: job.from,
    ...requestMethods(run),
    ...effectMethods(run),
    getOptions: (schema) => optionsOf(run.loader, sharedSettings.get(run.bridge).validates && schema),
    utils: {
      absolutify: (folder, request) => ours("util").identifier.absolutify(folder, request),
      contextify: (folder, request) => ours("util").identifier.contextify(folder, request),
      createHash: (algorithm) => ours("util").createHash(algorithm ?? run.context.hashFunction),
    },
    // Read through `this`, since loaders make variants of a context with Object.create.
    get resource() {
      return escapeHashes(this.resourcePath + this.resourceQuery) + this.resourceFragment;
    },
    get request() {
      return requestOf(this.loaders);
    },
    get remainingRequest() {
      return requestOf(this.loaders.slice(this.loaderIndex + 1));
    },
    get currentRequest() {
      return requestOf(this.loaders.slice(this.loaderIndex));
    },
    get previousRequest() {
      const previous = this.loaders.slice(0, this.loaderIndex);
      return previous.map((loader) => loader.request).join("!");
    },
    get query() {
      const { options, query } = this.loaders[this.loaderIndex];
      return options && typeof options === "object" ? options : query;
    },
    get data() {
      return this.loaders[this.loaderIndex].data;
    },
  };
  ours("lazy").defineLazily(context, {
    fs: () => ours("file-system"),
    _module: () => moduleView(run),
    _compilation: () => compilationView(run),
    _compiler: () => run.context._compilation.compiler,
  });
  return context;
}

module.exports = { Run };
