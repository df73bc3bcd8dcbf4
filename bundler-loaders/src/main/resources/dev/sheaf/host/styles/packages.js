"use strict";
// Finds the project's own copy of a compiler.

const host = require("../script/host.js");

/**
 * @param {any} implementation the loader's option: the package itself, its path, or nothing
 * @param {string} name the package to use otherwise
 * @param {string[]} folders where to look for it, in order
 * @returns {any}
 */
exports.compiler = (implementation, name, folders) => {
  if (implementation && typeof implementation !== "string") return implementation;
  for (const folder of folders) {
    const require = host.requireFrom(folder);
    let file;
    try {
      file = require.resolve(implementation ?? name);
    } catch {
      continue;
    }
    return require(file);
  }
  throw new Error(`The package '${name}' is not installed. Run: npm install --save-dev ${name}`);
};
