"use strict";
// What our own JavaScript uses to reach Java and users' code, the same on both engines.
//
// Java calls the exports of any module under host/: `host.call("webpack/compilers.js", "create")`.
// An export may return a promise. Such modules are CommonJS. They `require` each other by relative
// path with the extension, and Node's modules by name.
//
// What crosses, in arguments and results:
//   primitives, arrays, plain objects, RegExp    by value
//   Buffer, Uint8Array                           by value; they arrive here as a Buffer
//   functions                                    as handles that the other side can call
//   class instances, references that form a cycle   as handles that come back as themselves

const channel = require("./channel.js");
const engine = require("./engine.js");
const values = require("./values.js");

/**
 * Calls a method that Java registered and waits for its result. Java may call back meanwhile.
 * @param {string} method
 * @param {...any} args
 * @returns {any}
 */
exports.call = (method, ...args) => channel.call(method, args);

/**
 * Calls a method that Java registered. Calls that overlap may run in any order.
 * @param {string | Function} method a name, or a function that came from Java
 * @param {...any} args
 * @returns {Promise<any>}
 */
exports.callAsync = (method, ...args) => 
  channel.callAsync(
    typeof method === "string" ? method : Number(values.importedIds.get(method)),
    args,
  );

/**
 * Marks a value so that Java can read it as data, and each object in it still comes back as the
 * very same object. Send configs this way: it is how a loader gets its original options.
 * @param {any} value
 * @returns {any} to be passed to Java in place of the value
 */
exports.keep = (value) => new values.Kept(value);

/**
 * `require` as a file in the given folder would have it, redirects included.
 * @param {string} directory
 * @returns {NodeJS.Require}
 */
exports.requireFrom = (directory) =>
  require("node:module").createRequire(`${directory}/[sheaf].js`);

/**
 * Loads a user's file, be it CommonJS, an ES module or TypeScript.
 * @param {string} file an absolute path
 * @returns {Promise<{ exports: any }>} boxed, since the exports may be a promise themselves
 */
exports.load = async (file) => {
  // No regular expressions here: on GraalJS the first one costs more than the rest of a config.
  const extension = file.slice(file.lastIndexOf("."));
  if ([".ts", ".cts", ".mts", ".tsx"].includes(extension)) {
    return require("./es-modules.js").load(file);
  }
  if (channel.call("script.isModule", [file])) {
    return { exports: await engine.importFile(file) };
  }
  return { exports: require("node:module").createRequire(file)(file) };
};

/**
 * Loads a CommonJS file from the class path: one of ours in another jar, or a compiler in a WebJar.
 * @param {string} name relative to host/, unless it starts with a slash
 * @returns {any}
 */
exports.requireResource = (name) => engine.resource(name);

/**
 * @param {string} name a file on the class path, starting with a slash
 * @returns {string}
 */
exports.readResource = (name) => channel.call("script.source", [name]);

/** @returns {"node" | "graal"} */
exports.engineName = () => engine.name;
