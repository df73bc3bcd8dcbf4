"use strict";
// What ScriptHostTest and NodeModulesTest call.

const host = require("../script/host.js");

/** Runs the body of an async function, which sees `host`, `require` and `args`. */
exports.run = (body, ...args) => {
  const AsyncFunction = (async () => {}).constructor;
  const load = host.requireFrom(process.cwd());
  return new AsyncFunction("host", "require", "args", body)(host, load, args);
};

/** Calls a function from Java on this call's own stack. */
exports.apply = (callback, ...args) => callback(...args);
