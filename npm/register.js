"use strict";
// `sheaf exec` has every Node process load this first. Java is started only in a process that
// asks for webpack or for another package that Sheaf has built in.

const fs = require("node:fs");
const path = require("node:path");
const { isMainThread } = require("node:worker_threads");
const { LAUNCHER, connect } = require("./connect.js");

/** @type {any} The part that we replace is not in Node's typings. */
const Module = require("node:module");

const BUILT_IN = new Set((process.env.SHEAF_BUILT_INS ?? "").split(","));
/** The arguments that make Sheaf's command line do what each of webpack's programs does. */
const PROGRAMS = { webpack: [], "webpack-cli": [], "webpack-dev-server": ["serve"] };

/** @param {string} request */
function packageOf(request) {
  const bare = request.split("/node_modules/").at(-1);
  return bare.split("/", bare.startsWith("@") ? 2 : 1).join("/");
}

function redirectOnFirstUse() {
  const { _load: load, _resolveFilename: resolveFilename } = Module;
  let connected = false;
  /** Connecting puts the real redirects in front of these, so the request is made once more. */
  function connects(/** @type {string} */ request) {
    if (connected || request.startsWith(".") || !BUILT_IN.has(packageOf(request))) return false;
    connected = true;
    connect();
    return true;
  }
  Module._load = (request, ...rest) =>
    connects(request) ? Module._load(request, ...rest) : load.call(Module, request, ...rest);
  Module._resolveFilename = (request, ...rest) =>
    (connects(request) ? Module._resolveFilename : resolveFilename).call(Module, request, ...rest);
}

/** @param {string} file */
function isEsModule(file) {
  if (!file.endsWith(".js")) return file.endsWith(".mjs");
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    const manifest = path.join(folder, "package.json");
    if (fs.existsSync(manifest)) return require(manifest).type === "module";
    if (folder === path.dirname(folder)) return false;
  }
}

/** `npm run` puts the project's own programs first on the PATH, so the real one may get started. */
function replaceProgram(/** @type {string[]} */ command) {
  const args = [...command, ...process.argv.slice(2)];
  Module.runMain = () => {
    const child = require("node:child_process").spawn(LAUNCHER, args, { stdio: "inherit" });
    for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM"])) {
      process.on(signal, () => child.kill(signal));
    }
    child.on("exit", (code) => process.exit(code ?? 1));
  };
}

const script = isMainThread && fs.existsSync(process.argv[1]) ? fs.realpathSync(process.argv[1]) : "";
const program = /\/node_modules\/([^/]+)\/bin\//.exec(script)?.[1] ?? "";
if (Object.hasOwn(PROGRAMS, program)) replaceProgram(PROGRAMS[program]);
else if (isEsModule(script)) connect().resource("script/node-modules.js").redirectImports();
else redirectOnFirstUse();
