"use strict";
// Values on the wire. Everything is JSON, and each JSON array starts with a tag that says what it
// stands for. `WireReader` and `WireWriter` are the same thing in Java.

/** @typedef {{ id: number, standIn: WeakRef<object>, timesReceived: number }} Held */

// `Handles` in Java says how the two sides count what they hold of each other.
let nextId = 0;
/** @type {Map<number, { value: any, timesSent: number }>} What Java holds handles to, by id. */
const exported = new Map();
/** @type {Map<any, number>} */
const exportedIds = new Map();
/** @type {Set<Held>} Stand-ins for Java's functions, handles and exceptions. */
const held = new Set();
/** @type {Map<number, Held>} The latest of each function and handle, by Java's id. */
const imported = new Map();
/** @type {WeakMap<object, number>} */
const importedIds = new WeakMap();

class Kept {
  /** @param {any} value */
  constructor(value) {
    this.value = value;
  }
}

/** @param {any} value one that is being sent to Java */
function idOf(value) {
  const id = exportedIds.get(value) ?? nextId++;
  exportedIds.set(value, id);
  exported.set(id, { value, timesSent: (exported.get(id)?.timesSent ?? 0) + 1 });
  return id;
}

/** @param {number} id */
function withId(id) {
  return exported.get(id)?.value;
}

/**
 * Keeps an object of Java's for as long as its stand-in is reachable.
 * @param {number} id
 * @param {object} standIn
 */
function hold(id, standIn) {
  const entry = { id, standIn: new WeakRef(standIn), timesReceived: 1 };
  held.add(entry);
  return entry;
}

/**
 * @param {number[]} ids those that Java has dropped, each as often as it did
 * @returns {number[]} those of Java's that we have
 */
function release(ids) {
  for (const id of ids) {
    const entry = exported.get(id);
    if (entry && --entry.timesSent === 0) {
      exported.delete(id);
      exportedIds.delete(entry.value);
    }
  }
  const dropped = [];
  for (const entry of held) {
    if (entry.standIn.deref()) continue;
    held.delete(entry);
    if (imported.get(entry.id) === entry) imported.delete(entry.id);
    for (let i = 0; i < entry.timesReceived; i++) dropped.push(entry.id);
  }
  return dropped;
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
      return withId(json[1]);
    default:
      return standIn(json[0], json[1]);
  }
}

/**
 * @param {"function" | "handle"} tag
 * @param {number} id
 */
function standIn(tag, id) {
  const entry = imported.get(id);
  const known = entry?.standIn.deref();
  if (entry && known) {
    entry.timesReceived++;
    return known;
  }
  const value =
    tag === "function" ? (/** @type {any[]} */ ...args) => require("./channel.js").call(id, args) : Object.freeze({});
  imported.set(id, hold(id, value));
  importedIds.set(value, id);
  return value;
}

module.exports = { Encoder, Kept, decode, hold, idOf, importedIds, release, withId };
