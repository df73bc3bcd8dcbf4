"use strict";
// The argument of the `done` hook.

class Stats {
  /** @param {import("./compilation.js").Compilation} compilation */
  constructor(compilation) {
    this.compilation = compilation;
  }

  get hash() {
    return this.compilation.hash;
  }

  get startTime() {
    return this.compilation.send("times").start;
  }

  get endTime() {
    return this.compilation.send("times").end;
  }

  hasErrors() {
    return this.compilation.errors.length > 0;
  }

  hasWarnings() {
    return this.compilation.warnings.length > 0;
  }

  /** @param {any} [options] */
  toJson(options) {
    return this.compilation.send("statsJson", options);
  }

  /** @param {any} [options] */
  toString(options) {
    return this.compilation.send("statsText", options);
  }
}

module.exports = { Stats };
