"use strict";
// A plugin that is written in Java. Its JavaScript class only remembers its arguments, but it is a
// real class, so that configs can merge it, extend it and apply it from other plugins.

/** @typedef {{ name: string, options?: any, arguments?: any[] }} PluginSpec */

/** The compiler's method that takes a {@link PluginSpec}. */
const ADD_PLUGIN = Symbol.for("sheaf.addPlugin");

class BuiltinPlugin {
  /** The name that Java knows the plugin by. */
  static builtinName = "";

  /** @param {...any} args */
  constructor(...args) {
    this.options = args[0] ?? {};
    this.moreArguments = args.slice(1);
  }

  /** @returns {PluginSpec} */
  toSpec() {
    const name = /** @type {typeof BuiltinPlugin} */ (this.constructor).builtinName;
    const spec = { name, options: this.options };
    if (this.moreArguments.length === 0) return spec;
    return { ...spec, arguments: [this.options, ...this.moreArguments] };
  }

  /** @param {any} compiler */
  apply(compiler) {
    compiler[ADD_PLUGIN](this.toSpec());
  }
}

/**
 * @param {string} className
 * @param {string} [builtinName] the npm package; webpack's own plugins go by their class name
 * @param {string} [optionsAlias] the property under which the original keeps its first argument
 * @returns {any}
 */
function builtinClass(className, builtinName = className, optionsAlias) {
  const plugin = class extends BuiltinPlugin {
    static builtinName = builtinName;
  };
  if (optionsAlias) {
    Object.defineProperty(plugin.prototype, optionsAlias, {
      get() {
        return this.options;
      },
      set(options) {
        this.options = options;
      },
    });
  }
  return Object.defineProperty(plugin, "name", { value: className });
}

/**
 * @param {any} plugin
 * @returns {plugin is BuiltinPlugin} whether applying it would only hand over its spec
 */
function isPlainBuiltin(plugin) {
  return plugin instanceof BuiltinPlugin && plugin.apply === BuiltinPlugin.prototype.apply;
}

module.exports = { ADD_PLUGIN, builtinClass, isPlainBuiltin };
