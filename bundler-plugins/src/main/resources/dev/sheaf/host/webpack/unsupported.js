"use strict";
// What webpack has and Sheaf lacks fails by name, and only when it is really used.

/** @param {string} what */
function unsupported(what) {
  return new Error(`Sheaf does not support ${what}`);
}

/**
 * Makes properties throw when they are read, unless an instance has been given its own.
 * @param {object} target
 * @param {string} owner how users write the object, such as "compilation"
 * @param {string[]} names
 */
function refuseProperties(target, owner, names) {
  for (const name of names) {
    const get = () => {
      throw unsupported(`${owner}.${name}`);
    };
    /** @type {(this: object, value: any) => void} */
    const set = function (value) {
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    };
    Object.defineProperty(target, name, { get, set, configurable: true });
  }
}

/**
 * A class that can be imported, extended and tested for, but not instantiated.
 * @param {string} name
 * @returns {any}
 */
function refusedClass(name) {
  const refused = class {
    constructor() {
      const user = new.target === refused ? "" : `, which ${new.target.name} extends`;
      throw unsupported(`webpack's ${name}${user}`);
    }

    static getCompilationHooks() {
      throw unsupported(`${name}.getCompilationHooks`);
    }
  };
  return Object.defineProperty(refused, "name", { value: name });
}

module.exports = { refuseProperties, refusedClass, unsupported };
