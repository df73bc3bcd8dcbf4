"use strict";
// What configs get for the plugins that go with the built-in compilers. Those are in Java.

const { builtinClass } = require("../webpack/builtin.js");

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
