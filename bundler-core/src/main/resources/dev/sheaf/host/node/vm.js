"use strict";
// Node's `vm`. A "context" here is an object in front of the one set of globals: code sees its
// properties as variables, but it is not shut off from the rest.

const { system } = require("../script/engine.js");

const contexts = new WeakSet();
const nameOf = (options) => options?.filename ?? (typeof options === "string" ? options : "vm");

const runInThisContext = (code, options) => system("evaluate", String(code), nameOf(options));

function createContext(context = {}) {
  contexts.add(context);
  return context;
}

function runInContext(code, context, options) {
  const source = String(code);
  // A declaration in the code must end up on the context, as a global would. `var` assigns through
  // the `with`; functions are fetched from the scope in which `eval` declared them.
  const functions = [...source.matchAll(/^(?:async )?function\*? +([\w$]+)/gm)].map((one) => one[1]);
  const copies = functions.map((name) => `if (typeof ${name} == "function") this.${name} = ${name};`);
  const scope = new Proxy(context, {
    has: (_, name) => name !== "eval" && name !== "arguments" && !functions.includes(String(name)),
    get(target, name) {
      if (name in target) return target[name];
      return name === "globalThis" ? target : globalThis[name];
    },
  });
  const runner = `(function () {
    try { with (arguments[0]) return eval(arguments[1]); } finally { ${copies.join(" ")} }
  })`;
  return runInThisContext(runner, options).call(context, scope, source);
}

const runInNewContext = (code, context, options) =>
  runInContext(code, createContext(context), options);

class Script {
  constructor(code, options) {
    this.runInThisContext = () => runInThisContext(code, options);
    this.runInContext = (context) => runInContext(code, context, options);
    this.runInNewContext = (context) => runInNewContext(code, context, options);
  }
}

module.exports = {
  Script,
  compileFunction: (code, parameters = [], options = {}) =>
    runInThisContext(`(function (${parameters.join(", ")}) {${code}\n})`, options),
  createContext,
  isContext: (context) => contexts.has(context),
  runInContext,
  runInNewContext,
  runInThisContext,
};
