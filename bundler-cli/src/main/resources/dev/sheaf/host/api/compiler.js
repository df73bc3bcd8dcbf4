"use strict";
// `webpack(config, callback)`: compilers that a script runs and watches by itself.

const host = require("../script/host.js");
const { Group } = require("./group.js");

const ours = (/** @type {string} */ name) => host.requireResource(`webpack/${name}.js`);

/**
 * Applies a config's plugins. Java hears of the compiler only when it first runs, so that a script
 * can still apply more of them.
 * @param {any} config
 */
function createMember(config) {
  const { compilers } = ours("compilers");
  const id = compilers.length;
  const complete = (/** @type {any} */ data) => host.call("api.complete", data, { ...process.env });
  const written = ours("setup").applyPlugins(config, complete);
  const compiler = compilers[id];
  compiler.specs = written.plugins;
  return { compiler, written, config };
}

/**
 * @param {any} compiler one or several
 * @param {Group} group
 */
function addMethods(compiler, group) {
  const methods = {
    group,
    run: (callback) => group.run(callback),
    watch: (options, handler) => group.watch(options, handler),
    close: (callback) => group.close(callback),
  };
  for (const [name, value] of Object.entries(methods)) {
    Object.defineProperty(compiler, name, { value, writable: true, configurable: true });
  }
  return compiler;
}

/**
 * @param {any} options a config, or an array of them
 * @param {(error: Error | null, stats?: any) => void} [callback] if given, it builds at once
 */
exports.create = (options, callback) => {
  let compiler;
  try {
    const members = [options].flat().map(createMember);
    const compilers = members.map((member) => member.compiler);
    const { MultiCompiler } = require("./multi.js");
    compiler = Array.isArray(options) ? new MultiCompiler(compilers) : compilers[0];
    addMethods(compiler, new Group(compiler, members, options.parallelism));
  } catch (error) {
    if (!callback) throw error;
    process.nextTick(callback, error);
    return null;
  }
  if (callback && [options].flat().some((config) => config.watch)) {
    compiler.watch([options].flat()[0].watchOptions ?? {}, callback);
  } else if (callback) {
    compiler.run((error, stats) => compiler.close((late) => callback(error ?? late, stats)));
  }
  return compiler;
};
