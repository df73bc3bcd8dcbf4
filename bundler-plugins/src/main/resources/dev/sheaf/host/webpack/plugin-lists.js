"use strict";
// The three lists of plugins in a config, turned into `{name, options}` for Java.

const { isPlainBuiltin } = require("./builtin.js");

/**
 * @param {any} plugin
 * @returns {boolean} whether it needs no compiler: a built-in, or one named as in a JSON config
 */
function isSpec(plugin) {
  return isPlainBuiltin(plugin) || typeof plugin.apply !== "function";
}

/** @param {any} plugin */
function toSpec(plugin) {
  return isPlainBuiltin(plugin) ? plugin.toSpec() : plugin;
}

/** @param {any} config one whose plugins all pass `isSpec` */
function specsInPlace(config) {
  const result = { ...config };
  /** @type {(owner: any, key: string) => any} */
  const converted = (owner, key) => ({ ...owner, [key]: owner[key].filter(Boolean).map(toSpec) });
  if (Array.isArray(config.optimization?.minimizer)) result.optimization = converted(config.optimization, "minimizer");
  if (Array.isArray(config.resolve?.plugins)) result.resolve = converted(config.resolve, "plugins");
  return Array.isArray(config.plugins) ? converted(result, "plugins") : result;
}

/**
 * A copy that Java can apply defaults to before the JavaScript plugins have run.
 * @param {any} config
 */
function withoutScriptPlugins(config) {
  /** @type {(owner: any, key: string) => any} */
  const filtered = (owner, key) =>
    Array.isArray(owner?.[key]) ? { ...owner, [key]: owner[key].filter((plugin) => plugin && isSpec(plugin)) } : owner;
  const optimization = filtered(config.optimization, "minimizer");
  return specsInPlace({ ...filtered(config, "plugins"), optimization, resolve: filtered(config.resolve, "plugins") });
}

module.exports = { isSpec, specsInPlace, toSpec, withoutScriptPlugins };
