"use strict";
// Teaches Node's own module loader about our built-ins and about TypeScript.

const { pathToFileURL } = require("node:url");
const channel = require("./channel.js");
const engine = require("./engine.js");

/** @type {any} The parts that we replace are not in Node's typings. */
const Module = require("node:module");

/** @type {Set<string>} What `import` loaded, which `require.cache` does not list. */
const importedFiles = new Set();

/** @param {string} request */
function mayBeBuiltIn(request) {
  return !request.startsWith(".") && !Module.isBuiltin(request);
}

function redirectRequire() {
  const { _load: load, _resolveFilename: resolveFilename } = Module;
  Module._load = function (/** @type {string} */ request, /** @type {any[]} */ ...rest) {
    const resolve = () => resolveFilename.call(this, request, ...rest);
    const ours = mayBeBuiltIn(request) && require("./redirects.js").intercept(request, resolve);
    return ours || load.call(this, request, ...rest);
  };
  Module._resolveFilename = function (/** @type {string} */ request, /** @type {any[]} */ ...rest) {
    try {
      return resolveFilename.call(this, request, ...rest);
    } catch (error) {
      // Only `require.resolve` passes options; the other callers go on to read the file.
      const isAsked = rest.length > 2 && mayBeBuiltIn(request);
      const absent = isAsked && require("./redirects.js").absentPath(request);
      if (absent) return absent;
      throw error;
    }
  };
}

let importsAreRedirected = false;

/** Node runs import hooks on a thread of their own, so they are only set up when needed. */
function redirectImports() {
  if (importsAreRedirected || !Module.register) return;
  importsAreRedirected = true;
  const redirects = require("./redirects.js");
  Object.assign(globalThis, { [Symbol.for("sheaf.builtIn")]: redirects.load });
  const { port1: port, port2 } = new (require("node:worker_threads").MessageChannel)();
  port.on("message", ({ request, file }) => {
    if (file) importedFiles.add(file);
    else port.postMessage({ request, names: exportNames(request) });
  });
  port.unref();
  const table = engine.resource("webpack/redirects.json");
  const keys = Object.keys(table).filter((key) => table[key] !== null);
  const hooks = channel.call("script.source", ["script/node-import-hooks.mjs"]);
  Module.register(`data:text/javascript,${encodeURIComponent(hooks)}`, {
    data: { keys, port: port2 },
    transferList: [port2],
  });
}

/** @param {string} request */
function exportNames(request) {
  try {
    return Object.keys(require("./redirects.js").load(request));
  } catch {
    return []; // The import loads it again, and fails with the same error where the user sees it.
  }
}

/** Reads UTF-16 and a mark before a shebang, which Node does not, and watches for `import()`. */
function interceptCompiling() {
  const compile = Module.prototype._compile;
  Module.prototype._compile = function (
    /** @type {string} */ source,
    /** @type {string} */ file,
    /** @type {any[]} */ ...rest
  ) {
    let code = source.startsWith("\uFEFF") ? source.slice(1) : source;
    if (code.startsWith("\uFFFD")) code = require("./saved-text.js").reread(code, file);
    if (!file.includes("node_modules") && /\bimport\s*\(/.test(code)) redirectImports();
    return compile.call(this, code, file, ...rest);
  };
}

/** @param {(url: string) => Promise<any>} importNatively `import()`, which only files on disk have */
exports.install = (importNatively) => {
  redirectRequire();
  interceptCompiling();
  for (const extension of [".ts", ".cts", ".mts"]) {
    Module._extensions[extension] ??= (/** @type {any} */ module, /** @type {string} */ file) =>
      require("./es-modules.js").require(module, file);
  }
  engine.importFile = (file) => {
    redirectImports();
    return importNatively(pathToFileURL(file).href);
  };
  engine.loadedFiles = () => [...Object.keys(Module._cache), ...importedFiles].filter((file) => file !== process.mainModule?.filename);
};

exports.redirectImports = redirectImports;
