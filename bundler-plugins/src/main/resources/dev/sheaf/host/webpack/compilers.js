"use strict";
// Where Java enters the plugins' side. `create` applies a config's plugins and returns the config as
// data, in which each built-in plugin and each tap of a JavaScript plugin is a `{name, options}`.

const host = require("../script/host.js");

/**
 * @typedef {{ compiler: number, compilation?: number }} Reference
 *
 * @typedef {object} Context
 * @property {string[]} names the configs that are to be built; empty for all
 * @property {(config: any) => any} edit applies the command line's flags
 * @property {(config: any) => any} complete applies the defaults
 */

/** @type {import("./compiler.js").Compiler[]} By id. */
const compilers = [];
exports.compilers = compilers;

/**
 * Plugins make child compilers anew in each build, so these last only while something holds them.
 * @type {Map<number, WeakRef<import("./compiler.js").Compiler>>}
 */
const children = new Map();

/** @param {import("./compiler.js").Compiler} child */
exports.holdWeakly = (child) => {
  for (const [id, earlier] of children) {
    if (earlier.deref()) continue;
    children.delete(id);
    host.call("script.unregister", `webpack.compiler.${id}`);
  }
  children.set(child.id, new WeakRef(child));
  delete compilers[child.id];
};

/** @param {Reference} reference */
function compilerOf({ compiler }) {
  return compilers[compiler] ?? children.get(compiler)?.deref();
}

/** @param {any} config */
function pluginsOf(config) {
  const lists = [config.plugins, config.optimization?.minimizer, config.resolve?.plugins];
  return lists.flatMap((list) => (Array.isArray(list) ? list : [])).filter((item) => item && item !== "...");
}

/**
 * @param {any} config
 * @param {Context} context
 * @returns {{ config: any, edited?: boolean }}
 */
function createOne(config, { names, edit, complete }) {
  const plugins = pluginsOf(config);
  if (plugins.length === 0) return { config };
  if (names.length > 0 && !names.includes(config.name)) return { config: { name: config.name } };
  const { specsInPlace, isSpec } = require("./plugin-lists.js");
  if (plugins.every(isSpec)) return { config: specsInPlace(config) };
  return { config: require("./setup.js").applyPlugins(edit(host.keep(config)), complete), edited: true };
}

/**
 * @param {any} config one, or an array
 * @param {Context} context
 */
exports.create = (config, context) => {
  const configs = [config].flat().map((one) => host.keep(createOne(one, context)));
  return { configs, isArray: Array.isArray(config), parallelism: config.parallelism };
};

/**
 * Makes a compiler for a config that had no JavaScript plugins, because a loader wants to see one.
 * @param {any} options
 * @returns {number} its id
 */
exports.adopt = (options) => {
  const { Compiler } = require("./compiler.js");
  const compiler = new Compiler(options.context, options);
  compiler.attach();
  return compiler.id;
};

/**
 * @param {Reference} reference from `Internals.scriptReference()` in Java
 * @returns {import("./compilation.js").Compilation}
 */
exports.compilationOf = (reference) => compilerOf(reference).compilationNumbered(reference.compilation);

/**
 * Runs a tap that was announced to Java.
 * @param {Reference} reference
 * @param {"compiler" | "compilation"} owner whose hook it is on
 * @param {number} index
 * @param {any} payload
 */
exports.runTap = (reference, owner, index, payload) => {
  const compiler = compilerOf(reference);
  const compilation = reference.compilation ? compiler.compilationNumbered(reference.compilation) : undefined;
  compilation?.forgetViews();
  return (owner === "compiler" ? compiler : compilation).announced[index](payload, compilation);
};
