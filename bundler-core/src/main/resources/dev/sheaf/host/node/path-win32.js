"use strict";
// `path.win32`, which tools use on any system to recognise Windows paths.

const posix = require("./path.js");
const { lack } = require("./system.js");

/** @param {string} text */
function split(text) {
  const drive = /^[a-z]:/i.exec(text)?.[0] ?? "";
  return { drive, rest: text.slice(drive.length).replaceAll("\\", "/") };
}

const withBackslashes = (/** @type {string} */ text) => text.replaceAll("/", "\\");

const win32 = {
  sep: "\\",
  delimiter: ";",
  posix,
  isAbsolute: (text) => split(text).rest.startsWith("/"),
  normalize: (text) => split(text).drive + withBackslashes(posix.normalize(split(text).rest)),
  join: (...parts) => win32.normalize(parts.filter(Boolean).join("\\")),
  basename: (text, suffix) => posix.basename(split(text).rest, suffix),
  extname: (text) => posix.extname(split(text).rest),
  dirname(text) {
    const { drive, rest } = split(text);
    const folder = posix.dirname(rest);
    return folder === "." ? drive || folder : text.slice(0, drive.length + folder.length);
  },
  parse(text) {
    const { drive, rest } = split(text);
    const parts = posix.parse(rest);
    const root = text.slice(0, drive.length + parts.root.length);
    return { ...parts, root, dir: text.slice(0, drive.length + parts.dir.length) };
  },
};

module.exports = lack(win32, "path.win32", "format relative resolve");
