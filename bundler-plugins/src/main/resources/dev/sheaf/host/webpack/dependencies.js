"use strict";
// `compilation.fileDependencies` and its relatives.

/** The files of one kind that a build depends on. Adding is cheap; only reading fetches them all. */
class Dependencies {
  /**
   * @param {import("./compilation.js").Compilation} compilation
   * @param {"file" | "context" | "missing"} kind
   */
  constructor(compilation, kind) {
    /** @type {() => string[]} */
    this.values = () => compilation.send("dependencies", kind);
    /** @type {(paths: Iterable<string>) => this} */
    this.addAll = (paths) => {
      compilation.send("addDependencies", kind, [...paths]);
      return this;
    };
  }

  /** @param {string} path */
  add(path) {
    return this.addAll([path]);
  }

  /** @param {string} path */
  has(path) {
    return this.values().includes(path);
  }

  /** @param {(path: string) => void} action */
  forEach(action) {
    this.values().forEach(action);
  }

  get size() {
    return this.values().length;
  }

  [Symbol.iterator]() {
    return this.values()[Symbol.iterator]();
  }
}

module.exports = { Dependencies };
