"use strict";
// What `require` gives for the two plugins that extract stylesheets. Java does their work.

const { builtinClass } = require("../webpack/builtin.js");

class MiniCssExtractPlugin extends builtinClass("MiniCssExtractPlugin", "mini-css-extract-plugin") {
  static loader = require("../script/redirects.js").absentPath("mini-css-extract-plugin/dist/loader.js");
  static pluginName = "mini-css-extract-plugin";
  static default = this;
}

/**
 * @param {any} loaders in any form that a rule's `use` has had
 * @returns {any[]}
 */
function listOf(loaders) {
  return [loaders ?? []].flat().flatMap((use) => (typeof use === "string" ? use.split("!") : [use]));
}

let instanceCount = 0;

class ExtractTextPlugin extends builtinClass("ExtractTextPlugin", "extract-text-webpack-plugin") {
  static default = this;

  /**
   * @param {any} given the options, or a file name
   * @param {object} [more] the options, after a file name
   */
  constructor(given, more) {
    const options = typeof given === "object" ? given : { filename: given, ...more };
    super({ ...options, id: options.id ?? ++instanceCount });
  }

  /** @param {object} [options] */
  static loader(options) {
    const loader = require("../script/redirects.js").absentPath("extract-text-webpack-plugin/dist/loader.js");
    return { loader, options };
  }

  /**
   * The fallback loaders stay in the chain for when the plugin is disabled; else they are skipped.
   * @param {any} given `{ use, fallback, publicPath }`, or the loaders alone
   * @param {any} [useAfterFallback] the loaders, in webpack 1's `extract(fallback, loaders)`
   */
  static extract(given, useAfterFallback) {
    const isSettings = !Array.isArray(given) && (given.use || given.fallback || given.fallbackLoader);
    const positional = useAfterFallback ? { fallback: given, use: useAfterFallback } : { use: given };
    const settings = isSettings ? given : positional;
    const fallback = listOf(settings.fallback ?? settings.fallbackLoader);
    const own = ExtractTextPlugin.loader({ omit: fallback.length, publicPath: settings.publicPath });
    return [own, ...fallback, ...listOf(settings.use ?? settings.loader)];
  }

  /**
   * @param {any} given
   * @param {any} [useAfterFallback]
   */
  extract(given, useAfterFallback) {
    const [own, ...others] = ExtractTextPlugin.extract(given, useAfterFallback);
    return [this.loader(own.options), ...others];
  }

  /** @param {object} [options] */
  loader(options) {
    return ExtractTextPlugin.loader({ ...options, id: this.options.id });
  }
}

module.exports = { ExtractTextPlugin, MiniCssExtractPlugin };
