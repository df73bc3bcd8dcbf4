"use strict";
// Node's `path`, for POSIX. It avoids regular expressions, whose engine is slow to start.

/** @param {any} value */
function checked(value) {
  if (typeof value === "string") return value;
  const error = new TypeError(`The "path" argument must be a string, not ${typeof value}`);
  throw Object.assign(error, { code: "ERR_INVALID_ARG_TYPE" });
}

/**
 * @param {string} text
 * @returns {string[]} its names, with "." and ".." worked off
 */
function segments(text) {
  const names = [];
  for (const name of text.split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") names.push(name);
    else if (names.length > 0 && names[names.length - 1] !== "..") names.pop();
    else if (!text.startsWith("/")) names.push(name);
  }
  return names;
}

/** @param {string} text */
function withoutTrailingSlashes(text) {
  let end = checked(text).length;
  while (end > 0 && text[end - 1] === "/") end--;
  return text.slice(0, end);
}

const path = {
  sep: "/",
  delimiter: ":",

  /** @param {...string} parts */
  resolve(...parts) {
    let joined = "";
    for (let i = parts.length - 1; i >= 0 && !joined.startsWith("/"); i--) {
      if (checked(parts[i]) !== "") joined = `${parts[i]}/${joined}`;
    }
    return `/${segments(joined.startsWith("/") ? joined : `${process.cwd()}/${joined}`).join("/")}`;
  },

  /** @param {string} text */
  normalize(text) {
    const body = segments(checked(text)).join("/");
    const end = text.endsWith("/") ? "/" : "";
    if (text.startsWith("/")) return body === "" ? "/" : `/${body}${end}`;
    return (body || ".") + end;
  },

  /** @param {...string} parts */
  join: (...parts) => path.normalize(parts.filter((part) => checked(part) !== "").join("/")),

  /** @param {string} text */
  isAbsolute: (text) => checked(text).startsWith("/"),

  /**
   * @param {string} from
   * @param {string} to
   */
  relative(from, to) {
    const start = segments(path.resolve(from));
    const end = segments(path.resolve(to));
    let shared = 0;
    while (shared < start.length && start[shared] === end[shared]) shared++;
    return [...start.slice(shared).fill(".."), ...end.slice(shared)].join("/");
  },

  /** @param {string} text */
  dirname(text) {
    const slash = withoutTrailingSlashes(text).lastIndexOf("/");
    if (slash > 0) return text.slice(0, slash);
    return text.startsWith("/") ? "/" : ".";
  },

  /**
   * @param {string} text
   * @param {string} [suffix]
   */
  basename(text, suffix) {
    const trimmed = withoutTrailingSlashes(text);
    const name = trimmed.slice(trimmed.lastIndexOf("/") + 1);
    const strips = suffix && name.endsWith(suffix) && (name !== suffix || text === suffix);
    return strips ? name.slice(0, -suffix.length) : name;
  },

  /** @param {string} text */
  extname(text) {
    const name = path.basename(text);
    const dot = name.lastIndexOf(".");
    return dot <= 0 || name === ".." ? "" : name.slice(dot);
  },

  /** @param {string} text */
  parse(text) {
    const [base, ext] = [path.basename(text), path.extname(text)];
    const root = text.startsWith("/") ? "/" : "";
    const dir = withoutTrailingSlashes(text).includes("/") ? path.dirname(text) : root;
    return { root, dir, base, ext, name: base.slice(0, base.length - ext.length) };
  },

  format({ root = "", dir = "", base = "", name = "", ext = "" }) {
    const file = base || name + (ext === "" || ext.startsWith(".") ? ext : `.${ext}`);
    return dir === "" || dir === root ? root + file : `${dir}/${file}`;
  },

  /** @param {string} text */
  toNamespacedPath: (text) => text,

  get posix() {
    return path;
  },

  get win32() {
    return require("./path-win32.js");
  },
};

module.exports = path;
