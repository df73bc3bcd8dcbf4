"use strict";
// Node's `module`: `require` for users' files, with the internals that tools hook into.

const { system } = require("../script/engine.js");
const builtIns = require("./built-ins.js");
const path = require("./path.js");

const redirects = () => require("../script/redirects.js");
const esModules = () => require("../script/es-modules.js");

/** @constructor */
function Module(id = "", parent = undefined) {
  this.id = id;
  this.filename = id;
  this.path = path.dirname(id);
  this.exports = {};
  this.loaded = false;
  this.parent = parent;
  /** @type {Module[]} */
  this.children = [];
  this.paths = Module._nodeModulePaths(this.path);
}

Module.Module = Module;
Module._cache = Object.create(null);
Module.globalPaths = [];
Module.isBuiltin = builtIns.has;
Object.defineProperty(Module, "builtinModules", { get: builtIns.names, enumerable: true });

Module._extensions = {
  ".js"(module, file) {
    if (system("isModule", file)) esModules().require(module, file, true);
    else module._compile(read(file), file);
  },
  ".json"(module, file) {
    try {
      module.exports = JSON.parse(read(file));
    } catch (error) {
      error.message = `${file}: ${error.message}`;
      throw error;
    }
  },
  ".node"(_, file) {
    throw require("./system.js").lacking(`native add-ons, such as ${file}`);
  },
};
for (const extension of [".ts", ".cts", ".mts"]) {
  Module._extensions[extension] = (module, file) => esModules().require(module, file);
}

/** @param {string} file */
function read(file) {
  const text = system("readText", file) ?? require("./fs.js").readFileSync(file, "utf8");
  if (text.startsWith("\uFFFD")) return require("../script/saved-text.js").reread(text, file);
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

/** @param {string} directory */
Module._nodeModulePaths = (directory) => {
  const paths = [];
  for (let at = directory; at.length > 1; at = at.slice(0, Math.max(0, at.lastIndexOf("/")))) {
    if (!at.endsWith("/node_modules")) paths.push(`${at}/node_modules`);
  }
  return [...paths, "/node_modules"];
};

/** Where a request starts: tools that make a `Module` by hand say so through its `paths`. */
function directoryOf(parent, request) {
  const nearest = request.startsWith(".") ? undefined : parent?.paths?.[0];
  if (nearest?.endsWith("/node_modules") && !parent.filename) return path.dirname(nearest);
  return parent?.filename ? path.dirname(path.resolve(parent.filename)) : process.cwd();
}

Module._resolveFilename = (request, parent, _isMain, options = undefined) => {
  if (builtIns.has(request)) return request;
  const extensions = Object.keys(Module._extensions).join(" ");
  for (const directory of options?.paths ?? [directoryOf(parent, request)]) {
    const file = system("resolve", request, path.resolve(directory), extensions);
    if (file !== null) return file;
  }
  // Only `require.resolve` passes options.
  const absent = options && redirects().absentPath(request);
  if (absent) return absent;
  const error = new Error(`Cannot find module '${request}'`);
  throw Object.assign(error, { code: "MODULE_NOT_FOUND", requireStack: [parent?.filename] });
};

Module._load = (request, parent) => {
  if (typeof request !== "string") throw new TypeError(`Cannot require ${String(request)}`);
  if (builtIns.has(request)) return builtIns.load(request);
  const resolve = () => Module._resolveFilename(request, parent, false);
  const isPackage = request.startsWith("/") ? request.includes("/node_modules/") : request[0] !== ".";
  const ours = isPackage && redirects().intercept(request, resolve);
  if (ours) return ours;
  const file = resolve();
  if (file in Module._cache) return Module._cache[file].exports;
  const module = (Module._cache[file] = new Module(file, parent));
  try {
    module.load(file);
  } finally {
    if (module.loaded) parent?.children?.push(module);
    else delete Module._cache[file];
  }
  return module.exports;
};

/** @param {string} file */
Module.prototype.load = function (file) {
  this.filename = file;
  (Module._extensions[path.extname(file)] ?? Module._extensions[".js"])(this, file);
  this.loaded = true;
};

/** @param {string} request */
Module.prototype.require = function (request) {
  return Module._load(request, this);
};

/** @param {string} source */
Module.wrap = (source) =>
  `(function (exports, require, module, __filename, __dirname) {${source}\n})`;

/**
 * @param {string} source
 * @param {string} file
 */
Module.prototype._compile = function (source, file) {
  let code = source.startsWith("#!") ? `//${source.slice(2)}` : source;
  // GraalJS would answer `import()` with a loader of its own, which knows no packages.
  const routed = system("routeImportCalls", code, file);
  if (routed !== null) {
    esModules();
    code = routed;
  }
  let run;
  try {
    run = system("evaluate", Module.wrap(code), file);
  } catch (error) {
    // Our own parser either finds an ES module here, or shows the mistake in its place.
    const isTheFile = file in Module._cache && source === system("readText", file);
    if (isTheFile && require("../script/channel.js").call("script.rewrite", [file, false]).isModule) {
      return esModules().require(this, file, true);
    }
    throw error;
  }
  return run.call(this.exports, this.exports, requireFor(this), this, file, path.dirname(file));
};

/** @param {Module} module */
function requireFor(module) {
  const load = (/** @type {string} */ request) => module.require(request);
  const resolve = (request, options = {}) =>
    Module._resolveFilename(request, module, false, options);
  resolve.paths = (request) => (builtIns.has(request) ? null : module.paths);
  return Object.assign(load, { resolve, cache: Module._cache, extensions: Module._extensions });
}

/** @param {string | URL} from */
Module.createRequire = (from) => {
  const name = String(from);
  const file = name.startsWith("file:") ? require("./url.js").fileURLToPath(name) : name;
  return requireFor(new Module(file.endsWith("/") ? `${file}[sheaf].js` : file));
};

module.exports = Module;
