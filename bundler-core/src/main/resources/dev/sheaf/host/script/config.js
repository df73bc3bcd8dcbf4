"use strict";
// Evaluates config files down to plain config objects, and hands those to the plugins' side.

const engine = require("./engine.js");
const host = require("./host.js");

/**
 * @typedef {object} Request
 * @property {string[]} files
 * @property {boolean} merge whether several configs become one
 * @property {string[]} processArguments the command line after the program's name
 * @property {Record<string, any>} env what a config function gets first
 * @property {Record<string, any>} argv what it gets second, without `env`
 * @property {any} context passed on to `create` in webpack/compilers.js
 */

/** @param {Request} request */
async function loadAll(request) {
  process.argv = [process.argv[0], `${process.cwd()}/node_modules/.bin/webpack`];
  process.argv.push(...request.processArguments);
  const loaded = [];
  for (const file of request.files) loaded.push(await configsOf(file, request, [file]));
  return loaded;
}

/**
 * Loads configs that Java has evaluated by itself, for the state that this leaves in their modules.
 * @param {Request & { variables: Record<string, string> }} request with `process.env` as it was
 */
exports.replay = async (request) => {
  for (const name of Object.keys(process.env)) {
    if (!Object.hasOwn(request.variables, name)) delete process.env[name];
  }
  Object.assign(process.env, request.variables);
  await loadAll(request);
};

/** @param {Request} request */
exports.evaluate = async (request) => {
  const loaded = await loadAll(request);
  let config = loaded.length === 1 ? loaded[0] : loaded.flat();
  if (request.merge) config = require("./merge.js").merge(loaded.flat());
  const result = await engine.resource("webpack/compilers.js").create(config, request.context);
  return { result, files: engine.loadedFiles(), variables: { ...process.env } };
};

/**
 * @param {string} file
 * @param {Request} request
 * @param {string[]} chain the files whose `extends` led here
 * @returns {Promise<any>} a config, or an array of them
 */
async function configsOf(file, request, chain) {
  let exported = (await host.load(file)).exports;
  // TypeScript compiled to CommonJS and then imported has two layers of `default`.
  while (isObject(exported) && "default" in exported) exported = exported.default;
  const given = await settle(exported, request);
  if (!Array.isArray(given)) return complete(given, file, request, chain);
  const configs = [];
  for (const item of given) {
    for (const config of [await settle(item, request)].flat()) {
      configs.push(await complete(config, file, request, chain));
    }
  }
  return Object.assign(configs, "parallelism" in given && { parallelism: given.parallelism });
}

/**
 * @param {any} exported a config, a function that makes one, or a promise of either
 * @param {Request} request
 */
async function settle(exported, { env, argv }) {
  const value = await exported;
  return typeof value === "function" ? value(env, { ...argv, env }) : value;
}

/**
 * @param {any} config
 * @param {string} file
 * @param {Request} request
 * @param {string[]} chain
 */
async function complete(config, file, request, chain) {
  if (!isObject(config)) {
    throw refusal(`it gives ${config === undefined ? "nothing" : String(config)}, not a config`);
  }
  if (!config.extends) return config;
  const { extends: parents, ...own } = config;
  const layers = [];
  for (const parent of [parents].flat()) {
    const parentFile = resolveParent(parent, file);
    if (chain.includes(parentFile)) throw refusal(`'extends' leads back to ${parentFile}`);
    layers.push(await configsOf(parentFile, request, [...chain, parentFile]));
  }
  return require("./merge.js").merge([...layers.flat(), own]);
}

/**
 * @param {string} parent
 * @param {string} file
 */
function resolveParent(parent, file) {
  const bases = [require("node:path").dirname(file), process.cwd()];
  return host.requireFrom(bases[0]).resolve(parent, { paths: bases });
}

/** @param {string} message */
function refusal(message) {
  return Object.assign(new Error(message), { stack: "" });
}

/** @param {any} value */
function isObject(value) {
  return typeof value === "object" && value !== null;
}
