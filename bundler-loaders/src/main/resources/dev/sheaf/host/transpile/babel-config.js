"use strict";
// Evaluates Babel's config files and presets into data, without loading Babel itself.
const path = require("path");
const host = require("../script/host.js");
const { tryResolve } = require("./compilers.js");

/** @typedef {{ envName: string, root: string, caller: any }} Context */
/** @typedef {{ request: any, folder: string, options?: any, name: string }} Item */

/**
 * What Babel passes to a config function or a preset. Every call is made afresh, so there is
 * nothing for `cache` to do.
 * @param {Context} context
 * @param {string[]} files takes the files that it says it depends on
 */
function createApi({ envName, root, caller }, files) {
  const installed = tryResolve(root, "@babel/core/package.json");
  /** @param {() => any} compute */
  const using = (compute) => compute();
  return {
    version: installed ? host.requireFrom(root)(installed).version : "7.21.2",
    cache: Object.assign((/** @type {any} */ value) => (typeof value === "function" ? value() : undefined), { forever() {}, never() {}, using, invalidate: using }),
    /** @param {any} [test] */
    env(test) {
      if (test === undefined) return envName;
      return typeof test === "function" ? test(envName) : [test].flat().includes(envName);
    },
    caller: (/** @type {(caller: any) => any} */ read) => read(caller),
    async: () => false,
    assertVersion() {},
    targets: () => ({}),
    addExternalDependency: (/** @type {string} */ file) => files.push(file),
  };
}

/**
 * Replaces each plugin and preset that was given as a package's export by the path of that
 * package's file, since Java knows them by name.
 * @param {any} options
 * @returns {any}
 */
function describe(options) {
  if (!options || typeof options !== "object") return options;
  const described = { ...options };
  for (const key of ["plugins", "presets"]) {
    if (!Array.isArray(options[key])) continue;
    described[key] = options[key].map((/** @type {any} */ entry) =>
      Array.isArray(entry) ? [fileOf(entry[0]), ...entry.slice(1)] : fileOf(entry),
    );
  }
  if (options.overrides) described.overrides = options.overrides.map(describe);
  if (options.env) {
    described.env = Object.fromEntries(Object.entries(options.env).map(([name, forEnv]) => [name, describe(forEnv)]));
  }
  return described;
}

/** @param {any} value */
function fileOf(value) {
  if (!value || typeof value === "string") return value;
  for (const [file, loaded] of Object.entries(host.requireFrom("/").cache)) {
    const exported = loaded?.exports;
    if (exported === value || (exported && Object.hasOwn(exported, "default") && exported.default === value)) return file;
  }
  return value;
}

/**
 * @param {string} file
 * @returns {Promise<any>} its default export, read again in case it has changed
 */
async function loadFresh(file) {
  if (!file.includes("node_modules")) delete host.requireFrom("/").cache[file];
  const loaded = (await host.load(file)).exports;
  return loaded?.default ?? loaded;
}

/**
 * The file that Babel's rules for names lead to.
 * @param {Item} item
 * @param {"plugin" | "preset"} kind
 * @returns {string | undefined}
 */
function resolveItem({ request, folder }, kind) {
  if (request.startsWith("module:")) return tryResolve(folder, request.slice("module:".length));
  const [, scope = "", name = ""] = /^(?:(@[^/]+)\/?)?(.*)$/.exec(request) ?? [];
  const prefix = scope === "@babel" ? kind : `babel-${kind}`;
  const prefixed = [scope, name ? `${prefix}-${name}` : prefix].filter(Boolean).join("/");
  return tryResolve(folder, prefixed) ?? tryResolve(folder, request);
}

exports.describe = describe;
exports.resolve = tryResolve;
exports.resolveItem = resolveItem;
exports.loadFresh = loadFresh;

/**
 * @param {string} file
 * @param {Context} context
 */
exports.loadConfig = async (file, context) => {
  const files = [file];
  const config = await loadFresh(file);
  return { options: describe(await (typeof config === "function" ? config(createApi(context, files)) : config)), files };
};

/**
 * @param {Item} preset
 * @param {Context} context
 * @returns {Promise<{ options: any, files: string[] }>} the preset's own file comes first
 */
exports.expandPreset = async (preset, context) => {
  const files = [];
  let value = preset.request;
  if (typeof value === "string") {
    const file = resolveItem(preset, "preset");
    if (!file) throw new Error(`Cannot find the Babel preset '${value}' from ${preset.folder}`);
    files.push(file);
    value = await loadFresh(file);
  }
  const options = typeof value === "function" ? await value(createApi(context, files), preset.options ?? {}, preset.folder) : value;
  return { options: describe(options), files };
};

/**
 * Which core-js modules each built-in needs, from the table that the project's Babel uses.
 * @param {string} provider the folder of babel-plugin-polyfill-corejs3
 */
exports.polyfillDefinitions = (provider) => {
  const table = host.requireFrom(provider)(path.join(provider, "lib/built-in-definitions.js"));
  /** @type {(object: any, change: (value: any) => any) => any} */
  const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
  /** @param {any} definitions */
  const modulesOf = (definitions) => mapValues(definitions, (definition) => definition.global);
  return {
    globals: modulesOf(table.BuiltIns),
    statics: mapValues(table.StaticProperties, modulesOf),
    methods: modulesOf(table.InstanceProperties),
    iterators: table.CommonIterators,
    promise: table.PromiseDependencies,
  };
};
