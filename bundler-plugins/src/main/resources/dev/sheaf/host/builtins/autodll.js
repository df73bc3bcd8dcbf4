"use strict";
// What configs get for autodll-webpack-plugin. The plugin itself is in Java.

const { builtinClass } = require("../webpack/builtin.js");
const { isSpec, specsInPlace } = require("../webpack/plugin-lists.js");

class AutoDllPlugin extends builtinClass("AutoDllPlugin", "autodll-webpack-plugin") {
  toSpec() {
    const options = withSpecs(this.options);
    return { ...super.toSpec(), options: { ...options, config: options.config && withSpecs(options.config) } };
  }
}

/** @param {any} config something that may list plugins for the DLL's own build */
function withSpecs(config) {
  const foreign = [config.plugins, config.optimization?.minimizer].flat().find((plugin) => plugin && !isSpec(plugin));
  if (foreign) {
    throw new Error(`The built-in autodll-webpack-plugin builds its DLL with built-in plugins only, which ${foreign.constructor.name} is not`);
  }
  return specsInPlace(config);
}

exports.AutoDllPlugin = Object.assign(AutoDllPlugin, { default: AutoDllPlugin, AutoDllPlugin });
