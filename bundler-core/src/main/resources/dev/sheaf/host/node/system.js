"use strict";
// Helpers around the calls into Java, and the errors for what this host does not have.

const { system } = require("../script/engine.js");

exports.system = system;

/**
 * @param {any} javaBuffer a `ByteBuffer`
 * @returns {Uint8Array}
 */
exports.toBytes = (javaBuffer) => new Uint8Array(new ArrayBuffer(javaBuffer));

/** @param {string} name */
function lacking(name) {
  return new Error(
    `The embedded JavaScript engine does not have Node's ${name}. ` +
      "Install Node and run with --js-engine node.",
  );
}
exports.lacking = lacking;

/** @param {string} name */
function failing(name) {
  return function () {
    throw lacking(name);
  };
}

/**
 * Adds functions that fail by name.
 * @template {object} T
 * @param {T} target
 * @param {string} owner
 * @param {string} names separated by spaces
 */
exports.lack = (target, owner, names) => {
  for (const name of names.split(" ")) target[name] = failing(`${owner}.${name}`);
  return target;
};

/** @param {string} module */
exports.lackingModule = (module) =>
  new Proxy(Object.create(null), {
    get(members, name) {
      const isProbe = typeof name === "symbol" || ["then", "__esModule", "default"].includes(name);
      return isProbe ? undefined : (members[name] ??= failing(`${module}.${String(name)}`));
    },
  });

/**
 * @param {ErrorConstructor | TypeErrorConstructor | RangeErrorConstructor} Type
 * @param {string} code
 * @param {string} message
 */
exports.coded = (Type, code, message) => Object.assign(new Type(message), { code });
