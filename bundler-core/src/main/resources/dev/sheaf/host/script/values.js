"use strict";
// Values on the wire. Everything is JSON, and each JSON array starts with a tag that says what it
// stands for. `WireReader` and `WireWriter` are the same thing in Java.

/** @type {any[]} What Java holds handles to, by id. */
const exported = [];
/** @type {Map<any, number>} */
const exportedIds = new Map();
/** @type {Map<number, object>} Stand-ins for Java's functions and handles, by Java's id. */
const imported = new Map();
/** @type {WeakMap<object, number>} */
const importedIds = new WeakMap();

class Kept {
  /** @param {any} value */
  constructor(value) {
    this.value = value;
  }
}

/** @param {any} value */
function idOf(value) {
  let id = exportedIds.get(value);
  if (id === undefined) {
    id = exported.push(value) - 1;
    exportedIds.set(value, id);
  }
  return id;
}

class Encoder {
  constructor() {
    /** @type {Uint8Array[]} */
    this.pieces = [];
    this.size = 0;
    /** @type {object[]} The objects that we are inside of. */
    this.open = [];
  }

  /**
   * @param {any} value
   * @param {boolean} keep
   * @returns {any}
   */
  encode(value, keep) {
    const type = typeof value;
    if (type === "string" || type === "boolean" || value === null) return value;
    if (type === "undefined") return ["undefined"];
    if (type === "number") {
      if (Object.is(value, -0)) return ["number", "-0"];
      return Number.isFinite(value) ? value : ["number", String(value)];
    }
    if (importedIds.has(value)) return ["yours", importedIds.get(value)];
    if (type === "function") {
      return ["function", idOf(value), String(value.name), Function.prototype.toString.call(value)];
    }
    if (type === "bigint") return ["handle", idOf(value), `BigInt ${value}`];
    if (type === "symbol" || this.open.includes(value)) return handle(value);
    if (value instanceof Kept) return this.encode(value.value, true);
    if (value instanceof RegExp) return ["regex", value.source, value.flags];
    if (value instanceof Uint8Array) {
      this.pieces.push(value);
      this.size += value.length;
      return ["bytes", this.size - value.length, value.length];
    }
    this.open.push(value);
    const encoded = Array.isArray(value) ? this.array(value, keep) : this.object(value, keep);
    this.open.pop();
    return encoded;
  }

  /**
   * @param {any[]} items
   * @param {boolean} keep
   */
  array(items, keep) {
    const encoded = ["array"];
    for (let i = 0; i < items.length; i++) encoded.push(this.encode(items[i], keep));
    return encoded;
  }

  /**
   * @param {Record<string, any>} object
   * @param {boolean} keep
   */
  object(object, keep) {
    const prototype = Object.getPrototypeOf(object);
    const plain = prototype === null || Object.getPrototypeOf(prototype) === null;
    if (!plain) return handle(object);
    const fields = Object.create(null);
    let hasMethods = false;
    for (const key of Object.keys(object)) {
      const field = object[key];
      if (typeof field === "function") hasMethods = true;
      fields[key] = this.encode(field, keep);
    }
    // Methods may use `this`, so a copy would not do for their object.
    return keep || hasMethods ? ["kept", idOf(object), fields] : fields;
  }

  bytes() {
    if (this.pieces.length < 2) return this.pieces[0];
    const joined = new Uint8Array(this.size);
    let offset = 0;
    for (const piece of this.pieces) {
      joined.set(piece, offset);
      offset += piece.length;
    }
    return joined;
  }
}

/** @param {any} value */
function handle(value) {
  return ["handle", idOf(value), String(value.constructor?.name ?? "Object")];
}

/**
 * @param {any} json consumed: objects are filled in where they stand
 * @param {Uint8Array | undefined} bytes
 * @returns {any}
 */
function decode(json, bytes) {
  if (json === null || typeof json !== "object") return json;
  if (!Array.isArray(json)) {
    for (const key of Object.keys(json)) {
      if (typeof json[key] === "object") json[key] = decode(json[key], bytes);
    }
    return json;
  }
  switch (json[0]) {
    case "array":
      return json.slice(1).map((item) => decode(item, bytes));
    case "undefined":
      return undefined;
    case "number":
      return Number(json[1]);
    case "regex":
      return new RegExp(json[1], json[2]);
    case "bytes":
      return bytes ? Buffer.from(bytes.buffer, bytes.byteOffset + json[1], json[2]) : Buffer.of();
    case "yours":
      return exported[json[1]];
    default:
      return standIn(json[0], json[1]);
  }
}

/**
 * @param {"function" | "handle"} tag
 * @param {number} id
 */
function standIn(tag, id) {
  let value = imported.get(id);
  if (value === undefined) {
    value =
      tag === "function"
        ? (/** @type {any[]} */ ...args) => require("./channel.js").call(id, args)
        : Object.freeze({});
    imported.set(id, value);
    importedIds.set(value, id);
  }
  return value;
}

module.exports = { Encoder, Kept, decode, exported, idOf, importedIds };
