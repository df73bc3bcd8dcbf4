"use strict";
// Node's `string_decoder`, and the web's TextEncoder and TextDecoder.

/** How many bytes at the end belong to a character, or a base64 group, that is not whole yet. */
function incompleteTail(/** @type {Buffer} */ bytes, /** @type {string} */ encoding) {
  if (encoding === "base64") return bytes.length % 3;
  if (encoding === "utf16le") return bytes.length % 2;
  if (encoding !== "utf8") return 0;
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const leadingOnes = Math.clz32(~(bytes[bytes.length - back] << 24));
    if (leadingOnes !== 1) return leadingOnes > back ? back : 0;
  }
  return 0;
}

/** @constructor */
function StringDecoder(encoding = "utf8") {
  this.encoding = /** @type {BufferEncoding} */ (encoding.toLowerCase().replace("-", ""));
  this.pending = Buffer.alloc(0);
}

StringDecoder.prototype.write = function (data) {
  if (typeof data === "string") return data;
  const bytes = Buffer.concat([this.pending, data]);
  const end = bytes.length - incompleteTail(bytes, this.encoding);
  this.pending = bytes.subarray(end);
  return bytes.toString(this.encoding, 0, end);
};

StringDecoder.prototype.end = function (data = "") {
  const text = this.write(data) + this.pending.toString(this.encoding);
  this.pending = Buffer.alloc(0);
  return text;
};

class TextEncoder {
  encoding = "utf-8";

  encode(text = "") {
    return new Uint8Array(Buffer.from(String(text)));
  }
}

class TextDecoder {
  constructor(encoding = "utf-8", { ignoreBOM = false } = {}) {
    this.encoding = encoding;
    this.ignoreBOM = ignoreBOM;
    this.decoder = new StringDecoder(encoding);
  }

  /** @param {any} data */
  decode(data = new Uint8Array(), { stream = false } = {}) {
    const bytes = Buffer.from(data.buffer ?? data, data.byteOffset, data.byteLength);
    const text = stream ? this.decoder.write(bytes) : this.decoder.end(/** @type {any} */ (bytes));
    return !this.ignoreBOM && text.startsWith("\uFEFF") ? text.slice(1) : text;
  }
}

module.exports = { StringDecoder, TextDecoder, TextEncoder };
