"use strict";
// The JavaScript side of webpack-manifest-plugin: its class and its two hooks.

const { builtinClass } = require("../webpack/builtin.js");

/** @type {WeakMap<object, Record<string, any>>} */
const hooksByCompiler = new WeakMap();
let hooksAreUsed = false;

/** @param {object} compiler */
function getCompilerHooks(compiler) {
  const { Hook } = require("../webpack/hooks.js");
  hooksAreUsed = true;
  if (!hooksByCompiler.has(compiler)) {
    hooksByCompiler.set(compiler, { beforeEmit: new Hook("waterfall"), afterEmit: new Hook("waterfall") });
  }
  return hooksByCompiler.get(compiler);
}

class WebpackManifestPlugin extends builtinClass("WebpackManifestPlugin", "webpack-manifest-plugin") {
  static default = this;
  static WebpackManifestPlugin = this;
  static getCompilerHooks = getCompilerHooks;
}

/**
 * Called from Java.
 * @param {"beforeEmit" | "afterEmit"} name
 * @param {any} manifest
 * @param {() => any} reference finds the compilation, which is costly
 * @returns {any} the manifest as the taps left it; nothing if there is no tap
 */
function callHook(name, manifest, reference) {
  if (!hooksAreUsed) return undefined;
  const { compiler } = require("../webpack/compilers.js").compilationOf(reference());
  return hooksByCompiler.get(compiler)?.[name].call(manifest);
}

module.exports = { WebpackManifestPlugin, callHook };
