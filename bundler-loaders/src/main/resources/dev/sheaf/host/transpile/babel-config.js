"use strict";
// Evaluates Babel's config files and presets into data, without loading Babel itself.
const fs = require("fs");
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
  const own = {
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
  // The rest, such as `types`, is Babel's own. Few presets want it, and it is slow to load.
  const babel = () => (installed ? host.requireFrom(root)("@babel/core") : {});
  return new Proxy(own, { get: (target, key) => (key in target ? Reflect.get(target, key) : babel()[key]) });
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
 * A loaded file with those that it requires, as far as they belong to its package or to the project.
 * @param {string} file
 * @returns {string[]}
 */
function withOwnFiles(file) {
  const { cache } = host.requireFrom("/");
  /** @param {string} name */
  const packageOf = (name) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(name)?.[0];
  const files = new Set([file]);
  for (const known of files) {
    for (const { filename } of cache[known]?.children ?? []) {
      if (filename && path.isAbsolute(filename) && packageOf(filename) === packageOf(file)) files.add(filename);
    }
  }
  return [...files];
}

/**
 * @param {string} file
 * @returns {Promise<any>} its default export, read again in case it has changed
 */
async function loadFresh(file) {
  if (!file.includes("node_modules")) {
    for (const own of withOwnFiles(file)) delete host.requireFrom("/").cache[own];
  }
  const loaded = (await host.load(file)).exports;
  return loaded?.default ?? loaded;
}

/** The variables that presets have read. One that was loaded earlier does not read them again. */
const variablesRead = new Set(["BABEL_ENV", "NODE_ENV"]);

/** The presets that have looked at the project's files. They too may not need to do so again. */
const projectReaders = new Set();

/**
 * Notes the variables that a preset reads, and whether it looks at the project's files.
 * @template T
 * @param {() => Promise<T>} run
 * @returns {Promise<{ result: T, readsProject: boolean }>}
 */
async function watchingInputs(run) {
  const { env } = process;
  const { existsSync, readFileSync, statSync } = fs;
  let readsProject = false;
  /** @type {(read: Function) => (file: unknown, ...rest: unknown[]) => unknown} */
  const watched = (read) => (file, ...rest) => {
    readsProject ||= !String(file).includes("node_modules");
    return read(file, ...rest);
  };
  /** @param {string | symbol} name */
  const note = (name) => (typeof name === "string" && variablesRead.add(name), name);
  process.env = new Proxy(env, { get: (_, name) => Reflect.get(env, note(name)), has: (_, name) => note(name) in env, set: (_, name, value) => Reflect.set(env, name, value) });
  Object.assign(fs, { existsSync: watched(existsSync), readFileSync: watched(readFileSync), statSync: watched(statSync) });
  try {
    return { result: await run(), readsProject };
  } finally {
    process.env = env;
    Object.assign(fs, { existsSync, readFileSync, statSync });
  }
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
exports.resolveItem = resolveItem;
exports.loadFresh = loadFresh;

/**
 * @param {string} file
 * @param {Context} context
 */
exports.loadConfig = async (file, context) => {
  const config = await loadFresh(file);
  const files = withOwnFiles(file);
  return { options: describe(await (typeof config === "function" ? config(createApi(context, files)) : config)), files };
};

/**
 * Java makes one such call at a time.
 * @param {Item} preset
 * @param {Context} context
 * @returns {Promise<object>} its options, and all that decides for how long they may be kept
 */
exports.expandPreset = async (preset, context) => {
  const { request, folder } = preset;
  const file = typeof request === "string" ? resolveItem(preset, "preset") : undefined;
  if (typeof request === "string" && !file) throw new Error(`It cannot be found from ${folder}. Is it installed?`);
  /** @type {string[]} */
  const declared = [];
  const { result, readsProject } = await watchingInputs(async () => {
    const value = file ? await loadFresh(file) : request;
    return typeof value === "function" ? value(createApi(context, declared), preset.options ?? {}, folder) : value;
  });
  if (readsProject) projectReaders.add(file);
  const options = describe(result);
  return {
    options,
    files: [...(file ? withOwnFiles(file) : []), ...declared],
    listed: [...(options?.presets ?? []), ...(options?.plugins ?? [])].map((entry) => [entry].flat()[0]).filter((name) => typeof name === "string" && path.isAbsolute(name)),
    variables: Object.fromEntries([...variablesRead].map((name) => [name, process.env[name] ?? null])),
    isStorable: Boolean(file?.includes("node_modules")) && !projectReaders.has(file),
  };
};
