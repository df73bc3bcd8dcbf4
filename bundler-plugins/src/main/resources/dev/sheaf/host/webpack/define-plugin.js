"use strict";
// DefinePlugin. Its values are turned into code here, where functions and BigInts can still be read.

const { builtinClass } = require("./builtin.js");

class RuntimeValue {
  /** @param {(context: object) => any} compute */
  constructor(compute) {
    this.compute = compute;
  }
}

/**
 * @param {any} value
 * @returns {any} the same shape, in which a function is one to call for each module
 */
function asCode(value) {
  if (value instanceof RuntimeValue) return (/** @type {object} */ context) => asCode(value.compute(context));
  if (typeof value === "function") return `(${value})`;
  if (typeof value === "bigint") return `${value}n`;
  if (value === undefined) return "undefined";
  if (value === null || typeof value !== "object" || value instanceof RegExp) return value;
  if (Array.isArray(value)) return value.map(asCode);
  return Object.fromEntries(Object.keys(value).map((name) => [name, asCode(value[name])]));
}

class DefinePlugin extends builtinClass("DefinePlugin", "DefinePlugin", "definitions") {
  /** @param {(context: object) => any} compute */
  static runtimeValue(compute) {
    return new RuntimeValue(compute);
  }

  toSpec() {
    return { name: "DefinePlugin", options: asCode(this.options) };
  }
}

module.exports = DefinePlugin;
