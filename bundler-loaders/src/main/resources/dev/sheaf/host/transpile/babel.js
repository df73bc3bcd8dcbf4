"use strict";
// Runs the real Babel on one file.
const host = require("../script/host.js");
const { loadFresh, resolveItem } = require("./babel-config.js");
const { embeddedBabel } = require("./compilers.js");

/**
 * @typedef {object} Request
 * @property {string} root
 * @property {string} package
 * @property {string} filename
 * @property {string} text
 * @property {boolean} wantsMap
 * @property {string} envName
 * @property {any} caller
 */

/** Babel caches a plugin's set-up by the identity of its options, which a call does not preserve. */
const optionsByText = new Map();

/**
 * The project's Babel finds its config files by itself.
 * @param {Request} request
 * @param {any} options the loader's
 */
exports.runInstalled = (request, options) => {
  const babel = host.requireFrom(request.root)(request.package);
  const all = { ...reuse(options), ...common(request) };
  if (!babel.transformAsync) return attempt(() => babel.transform(request.text, all));
  return attempt(() => babel.transformAsync(request.text, { ...all, envName: request.envName, caller: request.caller }));
};

/**
 * The embedded Babel reads no files, so it gets the config that Java has merged.
 * @param {Request} request
 * @param {{ settings: any, plugins: any[], presets: any[] }} given
 */
exports.runEmbedded = async (request, given) => {
  const babel = embeddedBabel();
  const config = reuse(given);
  config.loaded ??= {
    plugins: await Promise.all(config.plugins.map((/** @type {any} */ item) => loadItem(item, "plugin", babel.availablePlugins))),
    presets: await Promise.all(config.presets.map((/** @type {any} */ item) => loadItem(item, "preset", babel.availablePresets))),
  };
  const all = { ...config.settings, ...config.loaded, ...common(request), envName: request.envName, caller: request.caller };
  return attempt(() => babel.transform(request.text, all));
};

/** @param {any} options */
function reuse(options) {
  let isData = true;
  const text = JSON.stringify(options, (_key, value) => {
    isData &&= typeof value !== "function";
    return value instanceof RegExp ? String(value) : value;
  });
  if (!isData) return options;
  if (!optionsByText.has(text)) optionsByText.set(text, options);
  return optionsByText.get(text);
}

/** @param {Request} request */
function common({ filename, wantsMap }) {
  return { filename, sourceMaps: wantsMap, inputSourceMap: undefined, highlightCode: false };
}

/**
 * @param {import("./babel-config.js").Item} item
 * @param {"plugin" | "preset"} kind
 * @param {Record<string, any>} embedded
 */
async function loadItem(item, kind, embedded) {
  const { request, name } = item;
  const isStage = /^stage-[0-2]$/.test(name);
  const options = isStage ? { decoratorsLegacy: true, pipelineProposal: "minimal", ...item.options } : item.options;
  if (typeof request !== "string") return [request, options];
  const known = embedded[name] ?? embedded[name.replace("transform-", "proposal-")];
  if (known) return [known, options];
  const file = resolveItem(item, kind);
  if (!file) throw new Error(`Cannot find the Babel ${kind} '${request}' from ${item.folder}`);
  return [await loadFresh(file), options];
}

/**
 * Turns an error that has a place in the file into an answer. Any other is the config's fault.
 * @param {() => any} transform
 */
async function attempt(transform) {
  try {
    const result = await transform();
    return { code: result?.code, map: result?.map && { ...result.map }, dependencies: [...(result?.externalDependencies ?? [])] };
  } catch (thrown) {
    const { loc, message } = /** @type {any} */ (thrown);
    if (!loc) throw thrown;
    const summary = message.split("\n")[0].replace(/^.*?: /, "").replace(/ ?\(\d+:\d+\):?$/, "");
    return { errors: [{ message: summary, location: { start: { line: loc.line, column: loc.column + 1 } } }] };
  }
}
