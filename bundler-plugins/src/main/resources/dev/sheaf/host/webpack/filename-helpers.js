"use strict";
// webpack.ModuleFilenameHelpers: the `test`, `include` and `exclude` options of asset plugins.

/** @typedef {string | RegExp | ((name: string) => boolean)} Matcher */

/**
 * @param {string} name
 * @param {Matcher | Matcher[] | undefined} matcher a string matches as a prefix
 * @returns {boolean}
 */
function matchPart(name, matcher) {
  if (!matcher) return true;
  if (Array.isArray(matcher)) return matcher.some((one) => matchPart(name, one));
  if (typeof matcher === "string") return name.startsWith(matcher);
  return typeof matcher === "function" ? matcher(name) : matcher.test(name);
}

/**
 * @param {Record<string, Matcher | Matcher[]>} options
 * @param {string} name
 */
function matchObject({ test, include, exclude }, name) {
  return matchPart(name, test) && matchPart(name, include) && !(exclude && matchPart(name, exclude));
}

module.exports = { matchObject, matchPart };
