"use strict";
// Node's `util`.

const { format, inspect } = require("./inspect.js");
const { lack } = require("./system.js");
const { TextDecoder, TextEncoder } = require("./text.js");

const PROMISIFIED = Symbol.for("nodejs.util.promisify.custom");

function promisify(original) {
  if (typeof original !== "function") throw new TypeError("Only a function can be promisified");
  return (
    original[PROMISIFIED] ??
    function (...args) {
      return new Promise((resolve, reject) => {
        original.call(this, ...args, (error, value) => (error ? reject(error) : resolve(value)));
      });
    }
  );
}
promisify.custom = PROMISIFIED;

function callbackify(original) {
  return function (...args) {
    const callback = args.pop();
    original.apply(this, args).then(
      (value) => process.nextTick(callback, null, value),
      (error) => process.nextTick(callback, error),
    );
  };
}

function deprecate(original, message) {
  let warned = false;
  function deprecated(...args) {
    if (!warned) process.emitWarning(message, "DeprecationWarning");
    warned = true;
    return new.target ? Reflect.construct(original, args, new.target) : original.apply(this, args);
  }
  if (original.prototype) deprecated.prototype = original.prototype;
  return deprecated;
}

function debuglog(section) {
  const enabled = (process.env.NODE_DEBUG ?? "").toLowerCase().split(",").includes(section);
  const log = (...args) => enabled && console.error(`${section.toUpperCase()}:`, format(...args));
  return Object.assign(log, { enabled });
}

const hasTag = (tag) => (value) => Object.prototype.toString.call(value) === `[object ${tag}]`;

const types = {
  isNativeError: hasTag("Error"),
  isAnyArrayBuffer: hasTag("ArrayBuffer"),
  isArrayBufferView: ArrayBuffer.isView,
  isTypedArray: (value) => ArrayBuffer.isView(value) && !(value instanceof DataView),
  isModuleNamespaceObject: hasTag("Module"),
  isProxy: () => false,
};
const TAGS = "ArrayBuffer AsyncFunction DataView Date GeneratorFunction Map Promise RegExp Set";
for (const tag of `${TAGS} Uint8Array WeakMap WeakSet`.split(" ")) types[`is${tag}`] = hasTag(tag);

const ESCAPE_SEQUENCE = new RegExp(`${String.fromCharCode(27)}\\[[\\d;?]*[A-Za-z]`, "g");

const util = {
  TextDecoder,
  TextEncoder,
  _extend: Object.assign,
  callbackify,
  debuglog,
  deprecate,
  format,
  formatWithOptions: (_options, ...args) => format(...args),
  inherits(child, parent) {
    Object.defineProperty(child, "super_", { value: parent, writable: true, configurable: true });
    Object.setPrototypeOf(child.prototype, parent.prototype);
  },
  inspect,
  isDeepStrictEqual: (first, second) => require("./equality.js").deepEqual(first, second, true),
  promisify,
  stripVTControlCharacters: (text) => text.replace(ESCAPE_SEQUENCE, ""),
  // Output here is never a terminal, and Node leaves text plain then too.
  styleText: (_style, text) => text,
  types,
  isArray: Array.isArray,
  isBuffer: (value) => Buffer.isBuffer(value),
  isDate: hasTag("Date"),
  isError: (value) => value instanceof Error,
  isNull: (value) => value === null,
  isNullOrUndefined: (value) => value === null || value === undefined,
  isObject: (value) => typeof value === "object" && value !== null,
  isRegExp: hasTag("RegExp"),
};
for (const type of ["Boolean", "Function", "Number", "String", "Symbol", "Undefined"]) {
  util[`is${type}`] = (value) => typeof value === type.toLowerCase();
}

module.exports = lack(util, "util", "parseArgs parseEnv");
