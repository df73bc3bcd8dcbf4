"use strict";
// Text files as editors and PowerShell save them. `Encodings` does the same in Java.

/**
 * @param {Uint8Array} bytes UTF-8, or UTF-16 with a byte order mark
 * @returns {string} without the mark
 */
exports.decode = (bytes) => {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const mark = bytes.length % 2 === 0 ? (bytes[0] << 8) | bytes[1] : 0;
  if (mark === 0xfffe) return buffer.toString("utf16le", 2);
  if (mark === 0xfeff) return Buffer.from(bytes.map((_, at) => bytes[at ^ 1])).toString("utf16le", 2);
  const text = buffer.toString();
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
};

/**
 * @param {string} text a file that was read as UTF-8
 * @param {string} file
 * @returns {string} the same, unless the file turns out to be UTF-16
 */
exports.reread = (text, file) =>
  text.startsWith("\uFFFD\uFFFD") ? exports.decode(require("node:fs").readFileSync(file)) : text;
