"use strict";
// `this._module`, `this._compilation` and `this._compiler`: undocumented, but widely used.

const host = require("../script/host.js");

/** @typedef {import("./context.js").Run} Run */

const ours = (/** @type {string} */ name) => host.requireResource(`webpack/${name}.js`);

/** @type {WeakMap<Function, object>} By bridge. */
const detachedViews = new WeakMap();

/** @param {Run} run */
function moduleView(run) {
  const { job, context } = run;
  const name = context.utils.contextify(context.rootContext, context.resource);
  const { identifier, type, layer } = job;
  const { request, resource } = context;
  const facts = { identifier, name, type, layer, request, resource, rawRequest: resource };
  run.module = Object.assign(new (ours("modules").NormalModule)(facts), {
    matchResource: job.matchResource,
    loaders: job.loaders.map(({ path, options, ident }) => ({ loader: path, options, ident })),
    factoryMeta: {},
    errors: [],
    addError: context.emitError,
    addWarning: context.emitWarning,
  });
  return run.module;
}

/**
 * Where the config lives in another engine there are no hooks, only the options.
 * @param {Run} run
 */
function detachedCompilation(run) {
  if (!detachedViews.has(run.bridge)) {
    const options = run.ask("options");
    const compiler = { options, context: options.context, webpack: ours("index") };
    const compilation = { options, outputOptions: options.output, compiler };
    const refuse = (owner, object, names) => {
      const get = (/** @type {string} */ name) => () => {
        throw new Error(`${owner}.${name} needs --js-engine node, and no thread-loader`);
      };
      for (const name of names) Object.defineProperty(object, name, { get: get(name) });
    };
    refuse("_compiler", compiler, ["hooks"]);
    refuse("_compilation", compilation, ["hooks", "getPath", "createChildCompiler", "emitAsset"]);
    detachedViews.set(run.bridge, compilation);
  }
  return detachedViews.get(run.bridge);
}

/** @param {Run} run */
function compilationView(run) {
  const reference = run.ask("compilation");
  return reference ? ours("compilers").compilationOf(reference) : detachedCompilation(run);
}

/** @param {Run} run */
function callLoaderHook(run) {
  // Without a compiler in this engine there is no plugin that could have tapped.
  if (ours("compilers").compilers.length === 0) return;
  const { loader } = ours("modules").NormalModule.getCompilationHooks(run.context._compilation);
  if (loader.isUsed()) loader.call(run.context, run.context._module);
}

module.exports = { callLoaderHook, compilationView, moduleView };
