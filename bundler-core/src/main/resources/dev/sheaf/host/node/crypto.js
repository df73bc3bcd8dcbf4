"use strict";
// Node's `crypto`: hashes and random bytes.

const { adopt } = require("./buffer.js");
const { lack, lacking, system } = require("./system.js");

const HASHES = ["md4", "md5", "sha1", "sha224", "sha256", "sha384", "sha512"];

class Hash {
  /**
   * @param {string} algorithm
   * @param {Uint8Array} [key] makes it an HMAC
   */
  constructor(algorithm, key) {
    this.algorithm = algorithm.toLowerCase().replace("-", "");
    if (!HASHES.includes(this.algorithm)) throw lacking(`${algorithm} hash`);
    this.key = key;
    /** @type {Uint8Array[]} */
    this.pieces = [];
  }

  update(data, encoding) {
    this.pieces.push(Buffer.from(data, encoding));
    return this;
  }

  copy() {
    return Object.assign(new Hash(this.algorithm, this.key), { pieces: [...this.pieces] });
  }

  digest(encoding) {
    const digest = this.key ? this.#sign(this.key) : this.#hash(this.pieces);
    return encoding && encoding !== "buffer" ? digest.toString(encoding) : digest;
  }

  /** @param {Uint8Array[]} pieces */
  #hash(pieces) {
    return adopt(system("digest", this.algorithm, Buffer.concat(pieces)));
  }

  /** @param {Uint8Array} key HMAC, as RFC 2104 defines it */
  #sign(key) {
    const block = Buffer.alloc(["sha384", "sha512"].includes(this.algorithm) ? 128 : 64);
    block.set(key.length > block.length ? this.#hash([key]) : key);
    const inner = this.#hash([block.map((byte) => byte ^ 0x36), ...this.pieces]);
    return this.#hash([block.map((byte) => byte ^ 0x5c), inner]);
  }
}

function randomBytes(size, callback) {
  const bytes = adopt(system("random", size));
  return callback ? process.nextTick(callback, null, bytes) : bytes;
}

function randomFillSync(view) {
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength).set(randomBytes(view.byteLength));
  return view;
}

function randomUUID() {
  const bytes = randomBytes(16);
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytes.toString("hex").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

const crypto = {
  createHash: (algorithm) => new Hash(algorithm),
  createHmac: (algorithm, key) => new Hash(algorithm, Buffer.from(key)),
  hash: (algorithm, data, encoding = "hex") => new Hash(algorithm).update(data).digest(encoding),
  getFips: () => 0,
  getHashes: () => [...HASHES],
  getRandomValues: randomFillSync,
  pseudoRandomBytes: randomBytes,
  randomBytes,
  randomFillSync,
  randomUUID,
  webcrypto: { getRandomValues: randomFillSync, randomUUID },
};

lack(crypto, "crypto", "createCipheriv createDecipheriv createSign createVerify");
module.exports = lack(crypto, "crypto", "generateKeyPairSync pbkdf2 pbkdf2Sync scryptSync");
