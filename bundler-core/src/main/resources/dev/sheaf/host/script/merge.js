"use strict";
// Combines configs for `extends` and `--merge`: lists are joined, and the later value wins.

/** @param {any} value */
function isPlain(value) {
  return typeof value === "object" && value !== null && value.constructor === Object;
}

/**
 * @param {any} earlier
 * @param {any} later
 * @returns {any}
 */
function combine(earlier, later) {
  if (later === undefined) return earlier;
  if (Array.isArray(earlier) && Array.isArray(later)) return [...earlier, ...later];
  if (!isPlain(earlier) || !isPlain(later)) return later;
  const combined = { ...earlier };
  for (const key of Object.keys(later)) combined[key] = combine(earlier[key], later[key]);
  return combined;
}

/** @param {object[]} configs */
exports.merge = (configs) => configs.reduce(combine, {});
