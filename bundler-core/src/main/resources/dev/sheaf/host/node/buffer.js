"use strict";
// Node's `Buffer`. Java does the encoding and decoding.

const { coded, system, toBytes } = require("./system.js");

const ENCODINGS = new Map([
  ["utf8", "utf8"],
  ["utf-8", "utf8"],
  ["latin1", "latin1"],
  ["binary", "latin1"],
  ["ascii", "latin1"],
  ["utf16le", "utf16le"],
  ["utf-16le", "utf16le"],
  ["ucs2", "utf16le"],
  ["ucs-2", "utf16le"],
  ["hex", "hex"],
  ["base64", "base64"],
  ["base64url", "base64url"],
]);

/** @param {any} encoding */
function canonical(encoding) {
  const name = ENCODINGS.get(String(encoding || "utf8").toLowerCase());
  if (name) return name;
  throw coded(TypeError, "ERR_UNKNOWN_ENCODING", `Unknown encoding: ${encoding}`);
}

const wrap = (/** @type {Uint8Array} */ bytes) =>
  new Bytes(/** @type {ArrayBuffer} */ (bytes.buffer), bytes.byteOffset, bytes.length);
const encode = (text, encoding) => wrap(toBytes(system("encode", text, canonical(encoding))));

/**
 * @param {Uint8Array} first
 * @param {Uint8Array} second
 */
function compare(first, second) {
  for (let i = 0; i < first.length && i < second.length; i++) {
    if (first[i] !== second[i]) return first[i] < second[i] ? -1 : 1;
  }
  return Math.sign(first.length - second.length);
}

/** @type {any} Its methods clash with the typings of Uint8Array, as Node's do. */
const Base = Uint8Array;

/** @type {any} */
const Bytes = class Buffer extends Base {
  toString(encoding, start = 0, end = this.length) {
    return system("decode", this.subarray(Math.max(0, start), end), canonical(encoding));
  }

  toJSON() {
    return { type: "Buffer", data: Array.from(/** @type {any} */ (this)) };
  }

  slice(start, end) {
    return this.subarray(start, end);
  }

  equals(other) {
    return this.length === other.length && this.compare(other) === 0;
  }

  compare(other) {
    return compare(/** @type {any} */ (this), other);
  }

  copy(target, targetStart = 0, start = 0, end = this.length) {
    const part = this.subarray(start, Math.min(end, start + target.length - targetStart));
    target.set(part, targetStart);
    return part.length;
  }

  write(text, ...rest) {
    const encoding = rest.find((one) => typeof one === "string");
    const [offset = 0, length = Infinity] = rest.filter((one) => typeof one === "number");
    return encode(text, encoding).copy(this, offset, 0, length);
  }

  fill(value, ...rest) {
    const [start = 0, end = this.length] = rest.filter((one) => typeof one === "number");
    if (typeof value === "number") return super.fill(value, start, end);
    const encoding = rest.find((one) => typeof one === "string");
    const pattern = from(value, encoding);
    for (let i = start; i < end; i++) this[i] = pattern[(i - start) % pattern.length];
    return this;
  }

  indexOf(value, start = 0, encoding = undefined) {
    if (typeof value === "number") return super.indexOf(value, start);
    return this.toString("latin1").indexOf(from(value, encoding).toString("latin1"), start);
  }

  lastIndexOf(value, start = this.length, encoding = undefined) {
    if (typeof value === "number") return super.lastIndexOf(value, start);
    return this.toString("latin1").lastIndexOf(from(value, encoding).toString("latin1"), start);
  }

  includes(value, start, encoding) {
    return this.indexOf(value, start, encoding) >= 0;
  }

  swap16() {
    for (let i = 0; i + 1 < this.length; i += 2) [this[i], this[i + 1]] = [this[i + 1], this[i]];
    return this;
  }
};

const NUMBER_SIZES = { Int8: 1, Uint8: 1, Int16: 2, Uint16: 2, Int32: 4, Uint32: 4 };
Object.assign(NUMBER_SIZES, { Float32: 4, Float64: 8, BigInt64: 8, BigUint64: 8 });

for (const [type, size] of Object.entries(NUMBER_SIZES)) {
  const view = (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const name = { Float32: "Float", Float64: "Double" }[type] ?? type;
  for (const order of size === 1 ? [""] : ["BE", "LE"]) {
    for (const spelling of [name, name.replace("Uint", "UInt")]) {
      Bytes.prototype[`read${spelling}${order}`] = function (offset = 0) {
        return view(this)[`get${type}`](offset, order === "LE");
      };
      Bytes.prototype[`write${spelling}${order}`] = function (value, offset = 0) {
        view(this)[`set${type}`](offset, value, order === "LE");
        return offset + size;
      };
    }
  }
}

function from(value, encodingOrOffset, length) {
  if (typeof value === "string" || value instanceof String) {
    return encode(String(value), encodingOrOffset);
  }
  if (value instanceof ArrayBuffer) return new Bytes(value, encodingOrOffset, length);
  if (value?.type === "Buffer") return new Bytes(value.data);
  if (typeof value?.length === "number") return new Bytes(value);
  throw coded(TypeError, "ERR_INVALID_ARG_TYPE", `Cannot make a Buffer from ${typeof value}`);
}

function alloc(size, fill, encoding) {
  return fill ? new Bytes(size).fill(fill, encoding) : new Bytes(size);
}

/** Callable with or without `new`, which a class is not. */
function Buffer(value, encodingOrOffset, length) {
  return typeof value === "number" ? alloc(value) : from(value, encodingOrOffset, length);
}
Buffer.prototype = Bytes.prototype;
Object.defineProperty(Bytes.prototype, "constructor", { value: Buffer });
Object.defineProperty(Buffer, Symbol.species, { value: Bytes });

Object.assign(Buffer, {
  from,
  of: (...bytes) => new Bytes(bytes),
  alloc,
  allocUnsafe: (size) => new Bytes(size),
  allocUnsafeSlow: (size) => new Bytes(size),
  compare,
  isBuffer: (value) => value instanceof Bytes,
  isEncoding: (name) => ENCODINGS.has(String(name).toLowerCase()),
  byteLength: (value, encoding) =>
    typeof value === "string" ? encode(value, encoding).length : value.byteLength,
  concat(pieces, total = pieces.reduce((sum, piece) => sum + piece.length, 0)) {
    const joined = new Bytes(total);
    let offset = 0;
    for (const piece of pieces) offset += wrap(piece).copy(joined, offset);
    return joined;
  },
});

module.exports = {
  /** @type {any} */
  Buffer,
  SlowBuffer: alloc,
  kMaxLength: 2 ** 31 - 1,
  constants: { MAX_LENGTH: 2 ** 31 - 1, MAX_STRING_LENGTH: 2 ** 30 - 25 },
  atob: (text) => encode(String(text), "base64").toString("latin1"),
  btoa: (text) => encode(String(text), "latin1").toString("base64"),
  /** Ours: takes over a `ByteBuffer` from Java. */
  adopt: (javaBuffer) => wrap(toBytes(javaBuffer)),
};
