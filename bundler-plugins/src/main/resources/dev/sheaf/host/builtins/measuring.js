"use strict";
// Packages that only watch a build. Sheaf's own profile and summary take their place.

const { builtinClass } = require("../webpack/builtin.js");

exports.SpeedMeasurePlugin = class SpeedMeasurePlugin {
  /** @param {{ disable?: boolean }} [options] */
  constructor(options = {}) {
    this.options = options;
  }

  /** @param {any} config an object, an array or a function that makes either */
  wrap(config) {
    if (this.options.disable) return config;
    if (Array.isArray(config)) return config.map((item) => this.wrap(item));
    if (typeof config === "function") return async (...args) => this.wrap(await config(...args));
    return { ...config, profile: true };
  }
};

exports.DashboardPlugin = builtinClass("DashboardPlugin", "webpack-dashboard");
