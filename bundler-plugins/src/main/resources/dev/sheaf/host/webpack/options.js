"use strict";
// `compiler.options`. Plugins read it with every default filled in, and may change it. Defaults
// depend on each other, so Java is given back only what the user wrote and what plugins changed.

/** Lists that hold plugins or loaders' own options, which must stay the very objects they are. */
const USERS_OWN = new Set(["plugins", "module.rules", "optimization.minimizer", "resolve.plugins"]);

/** @param {any} value */
function isPlain(value) {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** @type {(value: any) => any} */
function copy(value) {
  if (Array.isArray(value)) return value.map(copy);
  if (!isPlain(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, copy(field)]));
}

/** @type {(a: any, b: any) => boolean} */
function equal(a, b) {
  const alike = Array.isArray(a) ? Array.isArray(b) : isPlain(a) && isPlain(b);
  if (!alike) return Object.is(a, b);
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => equal(a[key], b[key]));
}

/** @type {(written: any, current: any, initial: any, path: string) => any} */
function withChanges(written, current, initial, path) {
  if (USERS_OWN.has(path)) return current;
  if (equal(current, initial)) return written;
  const mergeable = isPlain(current) && isPlain(initial) && (written === undefined || isPlain(written));
  if (!mergeable || path === "entry") return current;
  const result = { ...written };
  for (const key of Object.keys({ ...initial, ...current })) {
    const value = withChanges(written?.[key], current[key], initial[key], path ? `${path}.${key}` : key);
    if (value === undefined) delete result[key];
    else result[key] = value;
  }
  return result;
}

class EditableOptions {
  /**
   * @param {any} written the config as the user gave it
   * @param {any} complete the same with flags and defaults applied
   */
  constructor(written, complete) {
    this.written = written;
    this.initial = complete;
    this.current = copy(complete);
    for (const path of USERS_OWN) {
      const [owner, key] = path.includes(".") ? path.split(".") : [undefined, path];
      const list = (owner ? written[owner] : written)?.[key];
      const target = owner ? (this.current[owner] ??= {}) : this.current;
      // Rules that were in an old spelling, or came from a flag, are only in the complete options.
      if (list || key !== "rules") target[key] = [...(list ?? (key === "minimizer" ? ["..."] : []))];
    }
  }

  /** @returns {any} the config as it would have been written to include the plugins' changes */
  result() {
    return { ...withChanges(this.written, this.current, this.initial, "") };
  }
}

module.exports = { EditableOptions };
