"use strict";
// Most configs use two or three things out of a hundred, and start-up pays for whatever is made.

/**
 * Gives an object properties that are computed when first read, and can be assigned.
 * @template {object} T
 * @param {T} target
 * @param {Record<string, () => any>} makers
 * @returns {T & Record<string, any>}
 */
exports.defineLazily = (target, makers) => {
  for (const [key, make] of Object.entries(makers)) {
    /** @param {any} value */
    const set = (value) => {
      Object.defineProperty(target, key, { value, writable: true, enumerable: true });
      return value;
    };
    Object.defineProperty(target, key, { get: () => set(make()), set, configurable: true, enumerable: true });
  }
  return target;
};
