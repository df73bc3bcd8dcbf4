"use strict";
// webpack.util, and the small helpers that packages take from webpack/lib.

const path = require("node:path");
const host = require("../script/host.js");

/** Hashes in Java, which has the algorithms that Node lacks (md4, xxhash64). */
class Hash {
  /** @param {string} algorithm */
  constructor(algorithm) {
    this.algorithm = algorithm;
    /** @type {Uint8Array[]} */
    this.pieces = [];
  }

  /**
   * @param {string | Uint8Array} data
   * @param {BufferEncoding} [encoding]
   */
  update(data, encoding) {
    this.pieces.push(typeof data === "string" ? Buffer.from(data, encoding) : data);
    return this;
  }

  /** @param {BufferEncoding} [encoding] */
  digest(encoding) {
    const bytes = host.call("webpack.hash", this.algorithm, Buffer.concat(this.pieces));
    return encoding ? bytes.toString(encoding) : bytes;
  }
}

/** @param {string | (new () => any)} [algorithm] */
exports.createHash = (algorithm = "md4") =>
  typeof algorithm === "function" ? new algorithm() : new Hash(algorithm);

/**
 * @param {string} request loaders and a resource, joined by "!"
 * @param {(file: string) => string} convert
 */
function eachPath(request, convert) {
  return request.replace(/(^|!)([^!?]+)/g, (_, separator, file) => separator + convert(file));
}

exports.identifier = {
  /** @type {(context: string, request: string) => string} */
  contextify: (context, request) =>
    eachPath(request, (file) => {
      if (!path.isAbsolute(file)) return file;
      const relative = path.relative(context, file).replaceAll("\\", "/");
      return relative.startsWith("../") ? relative : `./${relative}`;
    }),
  /** @type {(context: string, request: string) => string} */
  absolutify: (context, request) =>
    eachPath(request, (file) => (/^\.\.?\//.test(file) ? path.join(context, file) : file)),
};

exports.RequestShortener = class RequestShortener {
  /** @param {string} context */
  constructor(context) {
    this.context = context;
  }

  /** @param {string | undefined} request */
  shorten(request) {
    return request && exports.identifier.contextify(this.context, request);
  }
};

/** @type {(first: any, second: any) => any} A "..." in an array stands for the first one's items. */
exports.cleverMerge = (first, second) => {
  if (Array.isArray(second)) return second.flatMap((item) => (item === "..." ? (first ?? []) : [item]));
  if (first?.constructor !== Object || second?.constructor !== Object) return second ?? first;
  const keys = [...new Set([...Object.keys(first), ...Object.keys(second)])];
  return Object.fromEntries(keys.map((key) => [key, exports.cleverMerge(first[key], second[key])]));
};

exports.LazySet = class LazySet extends Set {
  /** @param {Iterable<any>} items */
  addAll(items) {
    for (const item of items) this.add(item);
    return this;
  }
};

// Nothing of a plugin's is ever written to Sheaf's cache, so there is nothing to register.
exports.serialization = { register() {}, registerLoader() {} };
