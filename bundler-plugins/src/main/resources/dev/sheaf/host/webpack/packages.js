"use strict";
// What `require` gives for the plugin packages that are built in and need no JavaScript of their
// own. Each answers to every way in which its major versions have been imported.

const { builtinClass } = require("./builtin.js");
const { defineLazily } = require("./lazy.js");

/**
 * @param {string} className
 * @param {string} packageName
 * @returns {any}
 */
function exported(className, packageName) {
  const plugin = builtinClass(className, packageName);
  return Object.assign(plugin, { default: plugin, [className]: plugin });
}

/**
 * A minimizer's `minify` option picks a tool. Ours stands in for all of those that the package
 * offers, so they become plain names.
 * @param {string} className
 * @param {string} packageName
 * @param {string[]} tools
 */
function minimizer(className, packageName, tools) {
  const names = Object.fromEntries(tools.map((tool) => [`${tool}Minify`, `${tool}Minify`]));
  return Object.assign(exported(className, packageName), names);
}

const SCRIPT_TOOLS = ["terser", "uglifyJs", "swc", "esbuild", "json"];
const STYLE_TOOLS = ["cssnano", "csso", "cleanCss", "esbuild", "lightningCss", "parcelCss", "swc"];

module.exports = defineLazily(
  {},
  {
    addAssetHtml: () => exported("AddAssetHtmlPlugin", "add-asset-html-webpack-plugin"),
    assets: () => exported("AssetsWebpackPlugin", "assets-webpack-plugin"),
    awesomeTypescript: () => ({
      CheckerPlugin: builtinClass("CheckerPlugin"),
      TsConfigPathsPlugin: builtinClass("TsConfigPathsPlugin", "tsconfig-paths-webpack-plugin"),
    }),
    clean: () => exported("CleanWebpackPlugin", "clean-webpack-plugin"),
    compression: () => exported("CompressionPlugin", "compression-webpack-plugin"),
    copy: () => exported("CopyPlugin", "copy-webpack-plugin"),
    cssMinimizer: () => minimizer("CssMinimizerPlugin", "css-minimizer-webpack-plugin", STYLE_TOOLS),
    integrity: () => exported("SubresourceIntegrityPlugin", "webpack-subresource-integrity"),
    minimizer: () => minimizer("MinimizerPlugin", "minimizer-webpack-plugin", [...SCRIPT_TOOLS, ...STYLE_TOOLS]),
    optimizeCssAssets: () => exported("OptimizeCssAssetsPlugin", "optimize-css-assets-webpack-plugin"),
    parallelUglify: () => exported("ParallelUglifyPlugin", "webpack-parallel-uglify-plugin"),
    terser: () => minimizer("TerserPlugin", "terser-webpack-plugin", SCRIPT_TOOLS),
    tsconfigPaths: () => exported("TsconfigPathsPlugin", "tsconfig-paths-webpack-plugin"),
    uglify: () => exported("UglifyJsPlugin", "uglifyjs-webpack-plugin"),
  },
);
