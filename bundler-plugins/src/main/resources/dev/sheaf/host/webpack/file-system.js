"use strict";
// `compiler.inputFileSystem` and its relatives: Node's `fs`, with the extras that webpack adds.

const fs = require("node:fs");
const path = require("node:path");

/** @param {string} file */
function readJsonSync(file) {
  return JSON.parse(fs.readFileSync(file, "utf8"));
}

module.exports = Object.assign(Object.create(fs), {
  join: path.join,
  purge() {},
  readJsonSync,
  /** @type {(file: string, callback: (error: any, data?: any) => void) => void} */
  readJson(file, callback) {
    Promise.resolve(file).then(readJsonSync).then((data) => callback(null, data), callback);
  },
  /** @type {(folder: string, callback: (error: any) => void) => void} */
  mkdirp(folder, callback) {
    fs.mkdir(folder, { recursive: true }, callback);
  },
});
