"use strict";
// Runs a module that a CSS loader in JavaScript made, and hands its list and names to Java.

const host = require("../script/host.js");

/**
 * @param {string} script a CommonJS bundle of the module
 * @param {string} folder where its externals are looked for
 */
exports.evaluate = async (script, folder) => {
  /** @type {{ exports: any }} */
  const module = { exports: {} };
  new Function("module", "exports", "require", script)(module, module.exports, host.requireFrom(folder));
  const exported = await module.exports;
  const { default: list, ...named } = exported.__esModule ? exported : { default: exported };
  if (!Array.isArray(list) && typeof list !== "string") {
    throw new Error("The loaders after the extracting one must include css-loader");
  }
  const isNamed = Object.keys(named).length > 0;
  const entries = typeof list === "string" ? [[null, list]] : list;
  return {
    entries: Array.from(entries, ([, css, media, map, supports, layer]) => ({
      css,
      media: media || undefined,
      map,
      supports: supports || undefined,
      layer,
    })),
    names: isNamed ? named : { .../** @type {any} */ (list).locals },
    named: isNamed,
  };
};
