"use strict";
// What happypack, thread-loader and hard-source-webpack-plugin export.

const { builtinClass } = require("../script/host.js").requireResource("webpack/builtin.js");

/** The id that HappyPack gives the first plugin that has none, and that a bare loader means. */
const FIRST_ID = "1";

/** @type {WeakMap<object, number>} How many plugins without an id each compiler has. */
const unnamedCounts = new WeakMap();

/**
 * @param {any} use an entry of a rule's `use`
 * @returns {string | undefined} the id that it names, if it is HappyPack's loader
 */
function idOf(use) {
  const [name, query] = String(use?.loader ?? use).split("?");
  if (!/(^|[\\/])happypack[\\/]loader(\.js)?$/.test(name)) return undefined;
  const options = use.options ?? use.query ?? query ?? "";
  const id = typeof options === "string" ? new URLSearchParams(options).get("id") : options.id;
  return String(id ?? FIRST_ID);
}

/**
 * HappyPack also spells a loader `{ path, query }`.
 * @returns {any}
 */
function toUse(loader) {
  if (typeof loader === "string") return loader.split("!");
  const options = loader.options ?? loader.query;
  return { loader: loader.loader ?? loader.path, ...(options && { options }) };
}

/**
 * @param {any[]} rules
 * @param {string} id
 * @param {any[]} loaders
 * @returns {any[]} the rules, with the loaders in the place of each use of the id
 */
function expand(rules, id, loaders) {
  return rules.map((rule) => {
    if (!rule || typeof rule !== "object") return rule;
    const changed = { ...rule };
    for (const key of ["rules", "oneOf"]) if (rule[key]) changed[key] = expand(rule[key], id, loaders);
    const single = typeof rule.loader === "string" && (rule.options ?? rule.query) && rule;
    const uses = [single || (rule.use ?? rule.loaders ?? rule.loader ?? [])]
      .flat()
      .flatMap((use) => (typeof use === "string" ? use.split("!") : [use]));
    if (!uses.some((use) => idOf(use) === id)) return changed;
    for (const key of ["loader", "loaders", "options", "query"]) delete changed[key];
    return { ...changed, use: uses.flatMap((use) => (idOf(use) === id ? loaders : [use])) };
  });
}

/** Puts its loaders into the rules, behind thread-loader, which means the same to Sheaf. */
class HappyPack {
  /** @param {any} options */
  constructor(options = {}) {
    this.id = options.id;
    this.loaders = options.loaders ?? options.use ?? options.rules;
  }

  /** @param {any} compiler */
  apply(compiler) {
    if (!Array.isArray(this.loaders)) throw new Error("HappyPack needs a list of 'loaders'");
    if (this.id === undefined) unnamedCounts.set(compiler, (unnamedCounts.get(compiler) ?? 0) + 1);
    const id = String(this.id ?? unnamedCounts.get(compiler));
    const { module } = compiler.options;
    module.rules = expand(module.rules, id, ["thread-loader", ...this.loaders.flatMap(toUse)]);
  }
}

/** A pool is only ever handed to plugins, which have no use for it here. */
HappyPack.ThreadPool = function (/** @type {{ size?: number }} */ { size } = {}) {
  return { size };
};

exports.HappyPack = HappyPack;

/** There is no pool of processes to warm up. */
exports.threadLoader = { warmup() {} };

/** Its companions tune a cache that is not used, so each only turns Sheaf's own on as well. */
exports.HardSource = builtinClass("HardSourceWebpackPlugin", "hard-source-webpack-plugin");
for (const name of ["HardSourceWebpackPlugin", "ExcludeModulePlugin", "ParallelModulePlugin"]) {
  exports.HardSource[name] = exports.HardSource;
}
