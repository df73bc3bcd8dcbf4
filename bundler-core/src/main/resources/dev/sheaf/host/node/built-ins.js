"use strict";
// Node's built-in modules for GraalJS: as much of them as build tools use, each loaded on first
// use. Paths are POSIX paths, and "asynchronous" file operations run at once and answer later.

const engine = require("../script/engine.js");

/** Each is a file in this folder, or a member of one. */
const PROVIDED = {
  assert: "assert",
  "assert/strict": "assert#strict",
  async_hooks: "runtime#asyncHooks",
  buffer: "buffer",
  child_process: "child-process",
  console: "console#console",
  constants: "fs#constants",
  crypto: "crypto",
  events: "events",
  fs: "fs",
  "fs/promises": "fs#promises",
  module: "module",
  os: "runtime#os",
  path: "path",
  "path/posix": "path",
  "path/win32": "path#win32",
  perf_hooks: "runtime#perfHooks",
  process: "process",
  querystring: "querystring",
  stream: "stream",
  "stream/promises": "stream#promises",
  string_decoder: "text",
  timers: "timers",
  "timers/promises": "timers#promises",
  tty: "runtime#tty",
  url: "url",
  util: "util",
  "util/types": "util#types",
  v8: "runtime#v8",
  vm: "vm",
  worker_threads: "runtime#workerThreads",
  zlib: "zlib",
};

/** These can be required, since tools often do so without using them. Any use fails by name. */
const LACKING = (
  "cluster dgram diagnostics_channel dns dns/promises domain http http2 https inspector net " +
  "punycode readline readline/promises repl stream/consumers stream/web tls"
).split(" ");

const withoutScheme = (/** @type {string} */ name) =>
  name.startsWith("node:") ? name.slice("node:".length) : name;

exports.names = () => [...Object.keys(PROVIDED), ...LACKING];

/** @param {string} request */
exports.has = (request) => {
  const name = withoutScheme(request);
  return name !== request || Object.hasOwn(PROVIDED, name) || LACKING.includes(name);
};

/** @param {string} request */
exports.load = (request) => {
  const name = withoutScheme(request);
  if (Object.hasOwn(PROVIDED, name)) {
    const [file, member] = PROVIDED[name].split("#");
    const module = engine.resource(`node/${file}.js`);
    return member ? module[member] : module;
  }
  if (LACKING.includes(name)) return require("./system.js").lackingModule(name);
  throw Object.assign(require("./system.js").lacking(request), { code: "MODULE_NOT_FOUND" });
};
