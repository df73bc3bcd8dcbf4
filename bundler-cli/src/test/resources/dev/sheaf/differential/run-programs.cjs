// Runs generated programs one after another, and prints what each logged as a JSON array of strings.
// The argument names a JSON array of {script} (text) or {module} (the path of a file to import).
"use strict";
const fs = require("node:fs");
const { pathToFileURL } = require("node:url");
const vm = require("node:vm");

const MAX_LINES = 3000;
const TIMEOUT_MS = 3000;

/**
 * Describes a value without running its getters, and without what a minifier may change.
 * @param {any} value
 * @param {number} depth
 * @returns {string}
 */
function show(value, depth) {
  if (typeof value === "function") return "function";
  if (typeof value === "string") return JSON.stringify(value.slice(0, 200));
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof Error) return value.name;
  if (depth === 0) return "object";
  const members = Object.keys(value).slice(0, 20).map((key) => {
    const property = Object.getOwnPropertyDescriptor(value, key);
    return `${key}:${property && "value" in property ? show(property.value, depth - 1) : "accessor"}`;
  });
  return Array.isArray(value) ? `[${members}]` : `{${members}}`;
}

/**
 * An object whose every read, write and call is logged.
 * @param {(...values: unknown[]) => void} log
 */
function makeSpy(log) {
  const spy = {
    /** @param {unknown[]} values */
    m(...values) {
      log("m", this === spy, values);
      return values[0];
    },
  };
  for (const key of ["a", "b"]) {
    /** @type {unknown} */
    let held = 1;
    Object.defineProperty(spy, key, {
      enumerable: true,
      get: () => (log("get", key), held),
      set(value) {
        held = value;
        log("set", key, value);
      },
    });
  }
  return spy;
}

/** @typedef {{script?: string, module?: string, babel?: string, assumptions?: string, acorn?: string, edition?: number}} Program */

/**
 * The text to run: lowered by the Babel in the folder `babel`, or checked by the parser at `acorn`.
 * @param {Program} program
 */
function prepare({ script = "", babel, assumptions = "", acorn, edition }) {
  if (acorn) require(acorn).parse(script, { ecmaVersion: edition });
  if (!babel) return script;
  const presets = [require(`${babel}/@babel/preset-env`)];
  const assumed = Object.fromEntries(assumptions.split(" ").filter(Boolean).map((name) => [name, true]));
  const options = { presets, assumptions: assumed, sourceType: "script", configFile: false, babelrc: false, browserslistConfigFile: false };
  return `(function () {${require(`${babel}/@babel/core`).transformSync(script, options).code}\n})()`;
}

/** @param {Program} program */
async function run(program) {
  /** @type {string[]} */
  const lines = [];
  /** @type {(() => unknown)[]} */
  const postponed = [];
  /** @type {unknown} */
  let pending;
  let budget = 60;
  let flips = 0;
  /** @param {unknown[]} values */
  const log = (...values) => {
    if (lines.length < MAX_LINES) lines.push(values.map((value) => show(value, 3)).join(" "));
  };
  Object.assign(globalThis, {
    log,
    spy: makeSpy(log),
    tap: (/** @type {number} */ mark, /** @type {unknown} */ value) => (log("tap", mark), value),
    tag: (/** @type {TemplateStringsArray} */ parts, /** @type {unknown[]} */ ...values) => [...parts, ...parts.raw, ...values],
    flip: () => (log("flip"), flips++ % 3 !== 1),
    spent: () => budget-- < 0,
    later: (/** @type {() => unknown} */ action) => void postponed.push(action),
    finish: (/** @type {unknown} */ promise) => void (pending = promise),
    *steps(/** @type {number} */ mark) {
      try {
        for (let step = 0; step < 3; step++) {
          log("step", mark);
          yield step;
        }
      } finally {
        log("closed", mark);
      }
    },
  });
  try {
    if (program.module) {
      const loaded = await import(pathToFileURL(program.module).href);
      // A bundle with top-level await exports the promise of its entry.
      if (loaded.default instanceof Promise) await loaded.default;
    } else {
      vm.runInThisContext(prepare(program), { timeout: TIMEOUT_MS });
    }
    await pending;
  } catch (error) {
    log("uncaught", error instanceof SyntaxError ? String(error) : error);
  }
  for (const action of postponed.slice(0, 50)) {
    try {
      log(action());
    } catch (error) {
      log(error);
    }
  }
  return lines.join("\n");
}

async function main() {
  // A wrongly compiled program must not end the run of the others.
  process.on("unhandledRejection", (error) => /** @type {any} */ (globalThis).log("unhandled", error));
  const results = [];
  for (const program of JSON.parse(fs.readFileSync(process.argv[2], "utf8"))) {
    results.push(await run(program));
  }
  process.stdout.write(JSON.stringify(results));
}

main();
