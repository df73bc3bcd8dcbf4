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
 * @param {string} key
 * @returns {any} the same shape, with code as strings where Java could not make it
 */
function asCode(value, key) {
  if (value instanceof RuntimeValue) return asCode(value.compute({ key, module: unknownModule() }), key);
  if (typeof value === "function") return `(${value})`;
  if (typeof value === "bigint") return `${value}n`;
  if (value === undefined) return "undefined";
  if (value === null || typeof value !== "object" || value instanceof RegExp) return value;
  if (Array.isArray(value)) return value.map((item) => asCode(item, key));
  return Object.fromEntries(Object.keys(value).map((name) => [name, asCode(value[name], name)]));
}

/** A definition is computed once for the whole build, so it cannot depend on the module. */
function unknownModule() {
  const get = () => {
    throw require("./unsupported.js").unsupported("a DefinePlugin.runtimeValue that reads its module");
  };
  return new Proxy({}, { get });
}

class DefinePlugin extends builtinClass("DefinePlugin", "DefinePlugin", "definitions") {
  /** @param {(context: object) => any} compute */
  static runtimeValue(compute) {
    return new RuntimeValue(compute);
  }

  toSpec() {
    return { name: "DefinePlugin", options: asCode(this.options, "") };
  }
}

module.exports = DefinePlugin;
