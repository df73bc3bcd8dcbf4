"use strict";
// Sends `require("webpack")` and the like to our own modules, from any file, installed or not.
//
// The table is webpack/redirects.json. A key is a request without its ".js", and a value is one of
//   "webpack/index.js"              that module's exports
//   "webpack/index.js#ids.Named"    a member of them
//   null                            a built-in loader: `require.resolve` finds it even when it is
//                                   not installed, and `require` loads the real package
// A key "name/*" takes the package's other paths. Its value names a function, which is given the
// request and returns the exports or throws. Without such a key those paths load as usual.

const engine = require("./engine.js");

const MODULES = "/node_modules/";
/** Where a built-in that is not installed appears to be. Nothing is ever read from there. */
const ABSENT = "/sheaf-built-in/node_modules/";

/** @type {Record<string, string | null>} */
const table = engine.resource("webpack/redirects.json");

/** @param {string} request */
function packageOf(request) {
  return request.split("/", request.startsWith("@") ? 2 : 1).join("/");
}

/** @param {string} request */
function keyOf(request) {
  const bare = request.replace(/\.js$|\/$/, "");
  const candidates = [bare, `${bare}/index`, bare.replace(/(\/lib|\/dist)?\/(index|cjs)$/, "")];
  return [...candidates, `${packageOf(request)}/*`].find((key) => Object.hasOwn(table, key));
}

/**
 * @param {string} request a bare request, or an absolute path
 * @returns {string | undefined} the bare form of the request, if it leads to one of our modules
 */
function redirected(request) {
  const path = request.replaceAll("\\", "/");
  const inside = path.lastIndexOf(MODULES);
  const bare = inside < 0 ? path : path.slice(inside + MODULES.length);
  const key = keyOf(bare);
  return key !== undefined && table[key] !== null ? bare : undefined;
}

/** @param {string} request one that `redirected` returned */
function load(request) {
  const key = /** @type {string} */ (keyOf(request));
  const [id, members] = /** @type {string} */ (table[key]).split("#");
  let found = engine.resource(id);
  for (const member of members ? members.split(".") : []) found = found[member];
  return key.endsWith("/*") ? found(request) : found;
}

/**
 * @param {string} request one that no installed package answers
 * @returns {string | undefined} a path for `require.resolve` to give, if the request is built in
 */
function absentPath(request) {
  if (request.startsWith(ABSENT)) return request;
  const name = packageOf(request);
  if (!Object.hasOwn(table, name)) return undefined;
  if (request === name) return `${ABSENT}${name}/index.js`;
  return ABSENT + request + (/\.(js|json)$/.test(request) ? "" : ".js");
}

/** What webpack would have installed along with itself. An installed copy is preferred. */
const STAND_INS = new Map([
  ["enhanced-resolve", "script/enhanced-resolve.js"],
  ["webpack-sources", "webpack/sources/index.js"],
]);

/**
 * @param {string} request
 * @param {() => string} resolve finds the installed package, or throws
 * @returns {any} our stand-in, if there is one and nothing is installed
 */
function standIn(request, resolve) {
  if (!STAND_INS.has(request)) return undefined;
  try {
    resolve();
    return undefined;
  } catch {
    return engine.resource(STAND_INS.get(request));
  }
}

/**
 * What `require` does before it looks at the disk.
 * @param {string} request neither relative nor one of Node's modules
 * @param {() => string} resolve
 * @returns {any} one of our modules, or undefined
 */
function intercept(request, resolve) {
  const builtIn = redirected(request);
  return builtIn ? load(builtIn) : standIn(request, resolve);
}

module.exports = { absentPath, intercept, load, redirected };
