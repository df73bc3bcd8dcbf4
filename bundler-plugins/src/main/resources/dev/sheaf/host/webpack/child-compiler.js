"use strict";
// `compilation.createChildCompiler`: a nested build with its own entries and output options, whose
// assets, errors and file dependencies join its parent's.

const host = require("../script/host.js");
const { Compiler } = require("./compiler.js");
const { holdWeakly } = require("./compilers.js");
const { applyPlugin } = require("./setup.js");

/** The hooks at which a parent's plugins also see its children. */
const INHERITED = ["normalModuleFactory", "contextModuleFactory", "compilation"];

class ChildCompiler extends Compiler {
  /**
   * @param {import("./compilation.js").Compilation} parent
   * @param {string} name
   * @param {object} output
   * @param {any[]} plugins
   */
  constructor(parent, name, output, plugins) {
    const { context, options, hooks, root } = parent.compiler;
    super(context, { ...options, output: { ...options.output, ...output } });
    holdWeakly(this);
    this.name = name;
    this.root = root;
    /** @type {import("./builtin.js").PluginSpec[] | undefined} */
    this.applied = undefined;
    this.parentCompilation = parent;
    for (const plugin of plugins) if (plugin) applyPlugin(plugin, this);
    for (const hook of INHERITED) {
      for (const tap of hooks[hook].taps) this.hooks[hook].add(tap.type, tap, tap.fn);
    }
  }

  /** @param {(error: any, entries?: any[], compilation?: any) => void} callback */
  runAsChild(callback) {
    this.build(true).then((compilation) => {
      const entries = [...compilation.entrypoints.values()].flatMap((entry) => entry.chunks);
      callback(null, entries, compilation);
    }, callback);
  }

  /** @param {boolean} sharesAssets */
  async build(sharesAssets) {
    const parent = this.parentCompilation;
    const inherited = parent.compiler.options.output;
    const changed = Object.entries(this.options.output).filter(([key, value]) => value !== inherited[key]);
    // Each run is a new compiler in Java, which counts its builds from 1.
    this.applied ??= this.attach();
    this.compilations.clear();
    const child = { name: this.name, output: Object.fromEntries(changed), plugins: this.applied, sharesAssets };
    const number = await host.callAsync(`webpack.compiler.${parent.compiler.id}`, parent.number, "runChild", host.keep(child));
    const compilation = this.compilationNumbered(number);
    compilation.forgetViews();
    parent.children.push(compilation);
    return compilation;
  }
}

// A method in place of the refusal that a main compiler has under this name.
Object.defineProperty(ChildCompiler.prototype, "compile", {
  /** @param {(error: any, compilation?: any) => void} callback */
  value(callback) {
    this.build(false).then((/** @type {any} */ compilation) => callback(null, compilation), callback);
  },
});

module.exports = { ChildCompiler };
