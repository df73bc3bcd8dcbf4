"use strict";
// purifycss-webpack, which is no longer maintained, on top of the project's purgecss-webpack-plugin.

const host = require("../script/host.js");
const { unsupported } = require("./unsupported.js");

/** These only shape its log or its minifying, which is the minimizer's job here. */
const WITHOUT_EFFECT = ["minimize", "verbose", "styleExtensions"];

/**
 * @param {string} name a class name, or "*part*" for every selector that holds the part
 * @returns {string | RegExp}
 */
function safelisted(name) {
  const part = /^\*(.+)\*$/.exec(name)?.[1];
  return part ? new RegExp(part.replace(/[^\w-]/g, "\\$&")) : name.replace(/^[.#]/, "");
}

/** @param {string} context */
function loadPurgeCss(context) {
  try {
    const exported = host.requireFrom(context)("purgecss-webpack-plugin");
    return exported.PurgeCSSPlugin ?? exported;
  } catch (error) {
    if (error.code !== "MODULE_NOT_FOUND") throw error;
    throw new Error("purifycss-webpack runs on purgecss-webpack-plugin: install that package");
  }
}

class PurifyCSSPlugin {
  /** @param {any} options */
  constructor(options) {
    this.options = options;
  }

  /** @param {any} compiler */
  apply(compiler) {
    const { paths, moduleExtensions, purifyOptions, ...others } = this.options;
    const unknown = Object.keys(others).find((key) => !WITHOUT_EFFECT.includes(key));
    if (unknown) throw unsupported(`the option '${unknown}' of purifycss-webpack`);
    const PurgeCSSPlugin = loadPurgeCss(compiler.context);
    const safelist = (purifyOptions?.whitelist ?? []).map(safelisted);
    const files = Array.isArray(paths) ? paths : Object.values(paths).flat();
    new PurgeCSSPlugin({ paths: files, moduleExtensions, safelist }).apply(compiler);
  }
}

module.exports = PurifyCSSPlugin;
