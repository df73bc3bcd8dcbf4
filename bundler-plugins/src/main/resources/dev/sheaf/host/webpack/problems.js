"use strict";
// `compilation.errors` and `compilation.warnings`: arrays whose changes reach Java at once.

class WebpackError extends Error {
  /** @param {string} [message] */
  constructor(message) {
    super(message);
    /** @type {string | undefined} */
    this.details = undefined;
    /** @type {string | undefined} */
    this.file = undefined;
  }
}

/** Wraps what a loader reported. */
class ModuleError extends WebpackError {
  /** @param {any} error */
  constructor(error) {
    super(error?.message ?? String(error));
    this.error = error;
  }
}

class ModuleWarning extends ModuleError {}

/** @param {any} problem an error, or a string */
function describe(problem) {
  const message = String(problem?.message ?? problem);
  return { message, details: problem?.details, file: problem?.file };
}

class Problems {
  /**
   * @param {import("./compilation.js").Compilation} compilation
   * @param {"errors" | "warnings"} kind
   */
  constructor(compilation, kind) {
    this.compilation = compilation;
    this.kind = kind;
    /** @type {Map<number, any>} The object for each of Java's ids. */
    this.known = new Map();
    /** @type {any[]} */
    this.items = [];
    /** @type {ProxyHandler<any[]>} */
    const sendChanges = {
      set: (items, key, value) => {
        const before = items[key];
        items[key] = value;
        if (before !== value) this.replace(items);
        return true;
      },
    };
    this.array = new Proxy(this.items, sendChanges);
  }

  /** @returns {any[]} the array, with what Java has now */
  read() {
    this.items.length = 0;
    for (const { id, message, ...rest } of this.compilation.send("problems", this.kind)) {
      if (!this.known.has(id)) this.known.set(id, Object.assign(new WebpackError(message), rest));
      this.items.push(this.known.get(id));
    }
    return this.array;
  }

  /** @param {any[]} problems */
  replace(problems) {
    const ids = new Map([...this.known].map(([id, problem]) => [problem, id]));
    const present = [...problems].filter((problem) => problem !== undefined);
    const sent = present.map((problem) => ids.get(problem) ?? describe(problem));
    const assigned = this.compilation.send("setProblems", this.kind, sent);
    present.forEach((problem, index) => this.known.set(assigned[index], problem));
  }
}

module.exports = { ModuleError, ModuleWarning, Problems, WebpackError };
