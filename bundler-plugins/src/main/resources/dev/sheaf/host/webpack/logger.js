"use strict";
// What `getLogger` and `getInfrastructureLogger` return.

/** @typedef {(origin: string, level: string, message: string) => void} Sink */

/** The level at which each method logs. */
const LEVELS = {
  error: "error",
  warn: "warn",
  info: "info",
  status: "info",
  log: "log",
  group: "log",
  groupCollapsed: "log",
  debug: "debug",
  trace: "debug",
};
/** Methods that only arrange a console. */
const SILENT = "clear groupEnd profile profileEnd time timeAggregate timeAggregateEnd timeEnd timeLog";

class Logger {
  /**
   * @param {string | (() => string)} name
   * @param {Sink} sink
   */
  constructor(name, sink) {
    this.origin = typeof name === "function" ? name() : name;
    this.sink = sink;
    for (const method of SILENT.split(" ")) this[method] = () => {};
    for (const [method, level] of Object.entries(LEVELS)) {
      this[method] = (/** @type {any[]} */ ...args) => sink(this.origin, level, require("node:util").format(...args));
    }
  }

  /** @type {(condition: any, ...args: any[]) => void} */
  assert(condition, ...args) {
    if (!condition) this.sink(this.origin, "error", args.join(" "));
  }

  /** @param {string} name */
  getChildLogger(name) {
    return new Logger(`${this.origin}/${name}`, this.sink);
  }
}

module.exports = { Logger };
