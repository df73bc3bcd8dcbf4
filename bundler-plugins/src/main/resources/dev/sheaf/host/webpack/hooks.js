"use strict";
// Hooks as plugins know them from tapable. One class serves every kind.

const { unsupported } = require("./unsupported.js");

/**
 * @typedef {object} Tap
 * @property {string} name
 * @property {"sync" | "async" | "promise"} type
 * @property {Function} fn
 * @property {number} stage
 * @property {string | string[]} [before]
 * @property {boolean | Function} [additionalAssets]
 *
 * @typedef {string | { name: string, stage?: number, before?: string | string[] }} TapOptions
 */

/**
 * Runs one tap. For a sync tap the result is its own; otherwise it is a promise.
 * @param {Tap} tap
 * @param {any[]} args
 * @returns {any}
 */
function runTap(tap, args) {
  if (tap.type !== "async") return tap.fn(...args);
  return new Promise((resolve, reject) => {
    tap.fn(...args, (/** @type {any} */ error, /** @type {any} */ result) => (error ? reject(error) : resolve(result)));
  });
}

class Hook {
  /**
   * @param {"series" | "bail" | "waterfall"} [flow] what a tap's result means
   * @param {(tap: Tap) => void} [announce] told of each new tap; Java's hooks call taps one by one
   */
  constructor(flow = "series", announce) {
    this.flow = flow;
    this.announce = announce;
    /** @type {Tap[]} */
    this.taps = [];
    /** @type {((tap: Tap) => Tap | undefined)[]} */
    this.rewriters = [];
  }

  /** @type {(options: TapOptions, fn: Function) => void} */
  tap(options, fn) {
    this.add("sync", options, fn);
  }

  /** @type {(options: TapOptions, fn: Function) => void} */
  tapAsync(options, fn) {
    this.add("async", options, fn);
  }

  /** @type {(options: TapOptions, fn: Function) => void} */
  tapPromise(options, fn) {
    this.add("promise", options, fn);
  }

  /** @type {(type: Tap["type"], options: TapOptions, fn: Function) => void} */
  add(type, options, fn) {
    const given = typeof options === "string" ? { name: options } : options;
    /** @type {Tap} */
    const tap = { ...given, stage: given.stage ?? 0, type, fn };
    for (const other of this.taps) {
      if ([tap.before].flat().includes(other.name)) tap.stage = Math.min(tap.stage, other.stage - 1);
    }
    for (const rewrite of this.rewriters) Object.assign(tap, rewrite({ ...tap }));
    this.taps.splice(this.taps.findLastIndex((other) => other.stage <= tap.stage) + 1, 0, tap);
    this.announce?.(tap);
  }

  /** @param {{ name?: string, call?: Function, register?: (tap: Tap) => Tap }} interceptor */
  intercept({ name = "interceptor", call, register }) {
    if (register) {
      this.rewriters.push(register);
      for (const tap of this.taps) Object.assign(tap, register({ ...tap }));
    }
    if (call) this.tap({ name, stage: -Infinity }, (/** @type {any[]} */ ...args) => void call(...args));
  }

  isUsed() {
    return this.taps.length > 0;
  }

  /** @param {object} defaults */
  withOptions(defaults) {
    /** @type {(type: Tap["type"]) => (options: TapOptions, fn: Function) => void} */
    const adder = (type) => (options, fn) =>
      this.add(type, { ...defaults, ...(typeof options === "string" ? { name: options } : options) }, fn);
    return { tap: adder("sync"), tapAsync: adder("async"), tapPromise: adder("promise") };
  }

  /** @param {...any} args */
  call(...args) {
    for (let index = 0; index < this.taps.length; index++) {
      const result = runTap(this.taps[index], args);
      if (result !== undefined && this.flow === "bail") return result;
      if (result !== undefined && this.flow === "waterfall") args[0] = result;
    }
    return this.flow === "waterfall" ? args[0] : undefined;
  }

  /** @param {...any} args */
  async promise(...args) {
    for (let index = 0; index < this.taps.length; index++) {
      const result = await runTap(this.taps[index], args);
      if (result !== undefined && this.flow === "bail") return result;
      if (result !== undefined && this.flow === "waterfall") args[0] = result;
    }
    return this.flow === "waterfall" ? args[0] : undefined;
  }

  /** @param {...any} args the last is a callback */
  callAsync(...args) {
    const callback = args.pop();
    this.promise(...args).then((result) => callback(null, result), callback);
  }
}

/**
 * Hooks that exist, so that feature tests pass, but refuse to be tapped.
 * @param {string} owner such as "compilation"
 * @param {string} names separated by white space
 * @returns {Record<string, Hook>}
 */
function refusedHooks(owner, names) {
  /** @param {string} name */
  const refusing = (name) => {
    const hook = new Hook("series", (tap) => {
      throw unsupported(`the hook ${owner}.hooks.${name}, which ${tap.name} taps`);
    });
    return Object.assign(hook, { for: () => hook });
  };
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, refusing(name)]));
}

/**
 * Taps a hook as webpack 3 did: `compiler.plugin("after-emit", fn)`.
 * @param {any} target a compiler, compilation or module factory
 * @param {string | string[]} names
 * @param {Function} fn
 * @param {(hookName: string) => boolean} takesCallback
 */
function tapByOldName(target, names, fn, takesCallback) {
  for (const name of [names].flat()) {
    const hookName = name.replace(/[- ]([a-z])/g, (_, letter) => letter.toUpperCase());
    const hook = target.hooks[hookName];
    if (!hook) throw unsupported(`the hook '${name}'`);
    hook[takesCallback(hookName) ? "tapAsync" : "tap"](fn.name || "unnamed plugin", fn.bind(target));
  }
}

module.exports = { Hook, refusedHooks, runTap, tapByOldName };
