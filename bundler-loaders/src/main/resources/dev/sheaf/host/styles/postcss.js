"use strict";
// Runs the project's PostCSS plugins on one file, for the built-in postcss-loader.

const fs = require("node:fs");
const path = require("node:path");
const host = require("../script/host.js");
const packages = require("./packages.js");

/**
 * @typedef {object} Job
 * @property {string} text
 * @property {any} context what functions among the options see of the loader
 * @property {string[]} packageFolders
 * @property {any} implementation
 * @property {any} options `postcssOptions`
 * @property {{ file: string, text: string } | undefined} config
 * @property {boolean} sourceMap
 */

/**
 * A config as it was loaded. Its text, and the times of the project's files that it required, tell
 * when watch mode must load it again.
 * @typedef {{ text: string, loaded: Promise<any>, required: string[], times: string }} KnownConfig
 */

/** @type {Map<string, KnownConfig>} */
const configs = new Map();

/** @param {string} file */
function moduleCache(file) {
  return host.requireFrom(path.dirname(file)).cache ?? {};
}

/**
 * @param {string} file
 * @returns {string[]} the files outside packages that a loaded script required, at any depth
 */
function requiredBy(file) {
  const found = new Set([file]);
  for (const parent of found) {
    for (const { filename } of moduleCache(file)[parent]?.children ?? []) {
      if (path.isAbsolute(filename ?? "") && !filename.includes("node_modules")) found.add(filename);
    }
  }
  return [...found].slice(1);
}

/** @param {string[]} files */
function timesOf(files) {
  return files.map((file) => fs.existsSync(file) && fs.statSync(file).mtimeMs).join();
}

/** @param {string} file */
async function loadDefault(file) {
  const { exports } = await host.load(file);
  return exports.default ?? exports;
}

/**
 * @param {string} file
 * @param {string} text
 */
async function readConfig(file, text) {
  if (path.basename(file) === "package.json") return JSON.parse(text).postcss;
  if (/\.[cm]?[jt]s$/.test(file)) return loadDefault(file);
  if (text.trimStart().startsWith("{")) return JSON.parse(text);
  return packages.compiler(undefined, "js-yaml", [path.dirname(file)]).load(text);
}

/** @param {Job} job */
async function configOf({ config, context, options }) {
  if (!config) return {};
  let known = configs.get(config.file);
  if (known?.text !== config.text || known.times !== timesOf(known.required)) {
    for (const file of [config.file, ...(known?.required ?? [])]) delete moduleCache(config.file)[file];
    known = { text: config.text, loaded: readConfig(config.file, config.text), required: [], times: "" };
    configs.set(config.file, known);
  }
  const loaded = await known.loaded;
  known.required = requiredBy(config.file);
  known.times ||= timesOf(known.required);
  if (typeof loaded !== "function") return loaded ?? {};
  const { mode, resourcePath: file } = context;
  return loaded({ mode, env: mode, file, options, webpackLoaderContext: context });
}

/**
 * @param {any} plugins an array of plugins, names, [name, options] and { name: options }, or one
 *   such object
 * @returns {[any, any][]} each plugin or name, with its options
 */
function pluginEntries(plugins) {
  if (!Array.isArray(plugins)) return Object.entries(plugins ?? {});
  return plugins.filter(Boolean).flatMap((plugin) => {
    if (Array.isArray(plugin)) return [[plugin[0], plugin[1]]];
    const isTable = typeof plugin === "object" && !plugin.postcssPlugin && !plugin.postcss && !plugin.plugins;
    return isTable ? Object.entries(plugin) : [[plugin, undefined]];
  });
}

/**
 * @param {any} given a package's name, or the thing itself
 * @param {string[]} folders
 */
async function loadNamed(given, folders) {
  if (typeof given !== "string") return given;
  let failure;
  for (const folder of folders) {
    let file;
    try {
      file = host.requireFrom(folder).resolve(given);
    } catch (error) {
      failure ??= error;
      continue;
    }
    return loadDefault(file);
  }
  throw new Error(`The PostCSS plugin or syntax '${given}' is not installed`, { cause: failure });
}

/**
 * @param {Job} job
 * @returns {Promise<{ plugins: any[], settings: any }>}
 */
async function setUp(job) {
  const fromFile = await configOf(job);
  const folders = [...(job.config ? [path.dirname(job.config.file)] : []), ...job.packageFolders];
  const own = typeof job.options.plugins === "function" ? job.options.plugins(job.context) : job.options.plugins;
  // The loader's options replace the file's for a plugin that both name.
  const chosen = new Map([...pluginEntries(fromFile.plugins), ...pluginEntries(own)]);
  const plugins = [];
  for (const [given, options] of chosen) {
    if (options === false) continue;
    const plugin = await loadNamed(given, folders);
    plugins.push(options && Object.keys(options).length > 0 ? plugin(options) : plugin);
  }
  /** @type {any} */
  const settings = { from: job.context.resourcePath, to: job.context.resourcePath };
  for (const key of ["parser", "syntax", "stringifier"]) {
    const given = job.options[key] ?? fromFile[key];
    if (given) settings[key] = await loadNamed(given, folders);
  }
  settings.map = job.sourceMap && { inline: false, annotation: false, sourcesContent: true, prev: false };
  return { plugins, settings };
}

/** @param {Job} job */
exports.process = async (job) => {
  const postcss = packages.compiler(job.implementation, "postcss", job.packageFolders);
  const { plugins, settings } = await setUp(job);
  let result;
  try {
    result = await postcss(plugins).process(job.text, settings);
  } catch (/** @type {any} */ failure) {
    if (failure.name !== "CssSyntaxError") throw failure;
    const { reason, file, line, column } = failure;
    return { error: { message: reason, file: file ?? settings.from, line, column } };
  }
  /** @type {any[]} */
  const messages = result.messages;
  /** @param {string[]} types */
  const ofType = (...types) => messages.filter((message) => types.includes(message.type));
  return {
    css: result.css,
    map: result.map && JSON.parse(result.map.toString()),
    files: [
      ...ofType("dependency", "build-dependency", "missing-dependency").map(({ file }) => file),
      ...(job.config ? requiredBy(job.config.file) : []),
    ],
    folders: ofType("dir-dependency", "context-dependency").map(({ dir, file }) => dir ?? file),
    assets: ofType("asset").map(({ file, content }) => ({ file, content: Buffer.from(content) })),
    warnings: ofType("warning").map(({ text, plugin, line, column }) => ({
      message: plugin ? `${text} (${plugin})` : text,
      file: settings.from,
      line,
      column,
    })),
  };
};
