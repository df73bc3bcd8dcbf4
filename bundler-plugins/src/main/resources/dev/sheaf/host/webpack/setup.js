"use strict";
// Applies a config's plugins and calls the hooks that come before any build, in webpack's order.

const { ADD_PLUGIN } = require("./builtin.js");
const { Compiler } = require("./compiler.js");
const { EditableOptions } = require("./options.js");
const { isSpec, toSpec, withoutScriptPlugins } = require("./plugin-lists.js");

/**
 * @param {any} plugin
 * @param {Compiler} compiler
 */
function applyPlugin(plugin, compiler) {
  try {
    if (typeof plugin === "function") plugin.call(compiler, compiler);
    else if (isSpec(plugin)) compiler[ADD_PLUGIN](toSpec(plugin));
    else plugin.apply(compiler);
  } catch (error) {
    const name = typeof plugin === "function" || plugin.constructor === Object ? plugin.name : plugin.constructor?.name;
    const blamed = error instanceof Error ? error : new Error(String(error));
    blamed.message = `The plugin ${name || "without a name"} failed in apply(): ${blamed.message}`;
    throw blamed;
  }
}

/**
 * @param {Compiler} compiler
 * @returns {any[]} the minimizers that Java runs; the others have tapped the compiler
 */
function applyMinimizers(compiler) {
  const { minimize, minimizer } = compiler.options.optimization;
  const listed = minimizer.filter(Boolean);
  for (const plugin of listed) if (minimize && !isSpec(plugin)) applyPlugin(plugin, compiler);
  return listed.filter(isSpec).map(toSpec);
}

/**
 * @param {Compiler} compiler
 * @returns {any[]} the resolver's plugins that Java runs
 */
function applyResolverPlugins(compiler) {
  const listed = (compiler.options.resolve.plugins ?? []).filter(Boolean);
  const scripts = listed.filter((/** @type {any} */ plugin) => !isSpec(plugin));
  if (scripts.length > 0) require("./resolver-plugins.js").connect(scripts, compiler);
  return listed.filter(isSpec).map(toSpec);
}

/**
 * @param {any} config
 * @param {(config: any) => any} complete applies the defaults
 * @returns {any} the config as data
 */
function applyPlugins(config, complete) {
  const editable = new EditableOptions(config, complete(withoutScriptPlugins(config)));
  const options = editable.current;
  const compiler = new Compiler(options.context, options);
  for (const plugin of options.plugins) if (plugin) applyPlugin(plugin, compiler);
  if (options.validate !== false) compiler.hooks.validate.call();
  compiler.hooks.environment.call();
  compiler.hooks.afterEnvironment.call();
  compiler.hooks.entryOption.call(options.context, options.entry);
  const minimizer = applyMinimizers(compiler);
  compiler.hooks.afterPlugins.call(compiler);
  const resolverPlugins = applyResolverPlugins(compiler);
  compiler.hooks.afterResolvers.call(compiler);
  compiler.hooks.initialize.call();

  const result = editable.result();
  result.plugins = compiler.attach();
  result.optimization = { ...result.optimization, minimizer };
  result.resolve = { ...result.resolve, plugins: resolverPlugins };
  return result;
}

module.exports = { applyPlugin, applyPlugins };
