"use strict";
// What configs get for the plugins that go with the built-in compilers. Those are in Java.

const { ADD_PLUGIN, builtinClass } = require("../webpack/builtin.js");

/** @type {WeakMap<object, Record<string, any>>} */
const hooksByCompiler = new WeakMap();

class ForkTsCheckerWebpackPlugin extends builtinClass("ForkTsChecker", "fork-ts-checker-webpack-plugin") {
  static version = "9.1.0";

  /** @param {object} compiler */
  static getCompilerHooks(compiler) {
    const { Hook } = require("../webpack/hooks.js");
    let hooks = hooksByCompiler.get(compiler);
    if (!hooks) {
      hooks = { start: new Hook(), waiting: new Hook(), canceled: new Hook(), error: new Hook(), issues: new Hook("waterfall") };
      hooksByCompiler.set(compiler, hooks);
    }
    return hooks;
  }

  /** @param {any} compiler */
  apply(compiler) {
    /** @type {(name: string, argument: any) => any} */
    const sheafHooks = (name, argument) => {
      const hook = hooksByCompiler.get(compiler)?.[name];
      if (name === "issues") return hook ? hook.call(argument) : argument;
      hook?.call(name === "error" ? new Error(argument) : {});
      return undefined;
    };
    const { name, options } = this.toSpec();
    compiler[ADD_PLUGIN]({ name, options: { ...options, logger: plainLogger(options.logger), sheafHooks } });
  }
}

/**
 * Binds a logger's methods, which may be on its prototype and need their `this`.
 * @param {any} given
 */
function plainLogger(given) {
  const logger = given?.issues ?? given;
  if (typeof logger?.error !== "function") return given;
  /** @param {string} method */
  const bound = (method) => (/** @type {string} */ text) => void logger[method](text);
  return { log: bound("log"), error: bound("error"), devServer: given.devServer };
}

exports.ForkTsCheckerWebpackPlugin = ForkTsCheckerWebpackPlugin;

const ReactRefreshPlugin = builtinClass("ReactRefreshPlugin", "@pmmmwh/react-refresh-webpack-plugin");
exports.ReactRefreshPlugin = Object.assign(ReactRefreshPlugin, { ReactRefreshPlugin });

/** Sheaf's minifier does this plugin's work. Its options only tune esbuild. */
class EsbuildPlugin extends builtinClass("EsbuildPlugin", "terser-webpack-plugin") {
  toSpec() {
    if (this.options.define) throw new Error("The built-in EsbuildPlugin does not support the option 'define'. Use DefinePlugin.");
    const { include, exclude, keepNames } = this.options;
    return { name: "terser-webpack-plugin", options: { include, exclude, terserOptions: { keep_fnames: keepNames, keep_classnames: keepNames } } };
  }
}

exports.esbuildLoader = { EsbuildPlugin, ESBuildMinifyPlugin: EsbuildPlugin };
