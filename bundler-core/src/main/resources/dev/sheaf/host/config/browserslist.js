"use strict";
// Answers the browserslist queries that Java leaves to the project's own packages.
const host = require("../script/host.js");

/** @typedef {{ path: string, mobileToDesktop: boolean }} Options */

/**
 * @param {string} browserslist the package's folder
 * @param {Options} options
 * @param {string} query
 * @returns {string[]}
 */
exports.ask = (browserslist, options, query) => host.requireFrom(options.path)(browserslist)(query, options);

/**
 * The queries of a package that `extends` names.
 * @param {string} name
 * @param {Options} options
 * @returns {string[]}
 */
exports.sharedQueries = (name, options) => {
  const loaded = host.requireFrom(options.path)(name);
  const shared = loaded.default ?? loaded;
  const section = process.env.BROWSERSLIST_ENV ?? process.env.NODE_ENV ?? "production";
  return Array.isArray(shared) ? shared : (shared[section] ?? shared.defaults);
};
