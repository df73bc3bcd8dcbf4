"use strict";
// What configs get for the plugins that go with the built-in compilers. Those are in Java.

const { ADD_PLUGIN, builtinClass } = require("../webpack/builtin.js");

const ReactRefreshPlugin = builtinClass("ReactRefreshPlugin", "@pmmmwh/react-refresh-webpack-plugin");
exports.ReactRefreshPlugin = Object.assign(ReactRefreshPlugin, { ReactRefreshPlugin });

/** Sheaf's minifiers do this plugin's work. Its other options only tune esbuild. */
class EsbuildPlugin extends builtinClass("EsbuildPlugin", "terser-webpack-plugin") {
  /** @param {any} compiler */
  apply(compiler) {
    const { define, css, target, include, exclude, keepNames } = this.options;
    if (define) compiler[ADD_PLUGIN]({ name: "DefinePlugin", options: define });
    if (target && target !== "esnext") {
      compiler.getInfrastructureLogger("EsbuildPlugin").info(`Its target, ${target}, lowers nothing. The loader's target does.`);
    }
    if (!this.minifies(compiler)) return;
    const terserOptions = { keep_fnames: keepNames, keep_classnames: keepNames };
    compiler[ADD_PLUGIN]({ name: "terser-webpack-plugin", options: { include, exclude, terserOptions } });
    if (css) compiler[ADD_PLUGIN]({ name: "css-minimizer-webpack-plugin", options: { include, exclude } });
  }

  /** @param {any} compiler */
  minifies(compiler) {
    const { minify, minifyWhitespace, minifyIdentifiers, minifySyntax } = this.options;
    return minify ?? minifyWhitespace ?? minifyIdentifiers ?? minifySyntax ?? compiler.options.optimization.minimizer.includes(this);
  }
}

/** The class of version 2 minifies wherever it is listed. */
class ESBuildMinifyPlugin extends EsbuildPlugin {
  minifies() {
    return this.options.minify !== false;
  }
}

exports.esbuildLoader = { EsbuildPlugin, ESBuildMinifyPlugin };
