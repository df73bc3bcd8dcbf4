"use strict";
// parallel-webpack's API. Sheaf builds the configs of any array in parallel.

const host = require("../script/host.js");

/**
 * Returns one config for each combination of values. The base and the callback are both optional.
 * @param {...any} args base options, lists of values by key, and a function from options to config
 */
exports.createVariants = (...args) => {
  const toConfig = typeof args.at(-1) === "function" ? args.pop() : (options) => options;
  const [base, variants] = args.length > 1 ? args : [{}, args[0]];
  let combinations = [{ ...base }];
  for (const [key, values] of Object.entries(variants)) {
    combinations = combinations.flatMap((options) => values.map((value) => ({ ...options, [key]: value })));
  }
  return combinations.map((options) => toConfig(options));
};

/**
 * @param {string} file the config's absolute path
 * @param {{ watch?: boolean, maxRetries?: number, maxConcurrentWorkers?: number, stats?: boolean, argv?: string[] }} [options]
 * @param {(error: Error | null, stats?: object[]) => void} [callback]
 */
exports.run = (file, options = {}, callback) => {
  const result = buildAll(file, options);
  if (!callback) return result;
  return result.then((stats) => callback(null, stats), callback);
};

/**
 * @param {string} file
 * @param {any} options
 */
async function buildAll(file, { watch, maxRetries = 0, maxConcurrentWorkers, stats: print = true, argv = [] }) {
  if (watch) throw new Error("parallel-webpack's run() cannot watch under Sheaf: use 'sheaf watch'.");
  process.argv.push(...argv);
  const loaded = (await host.load(file)).exports;
  const exported = loaded.default ?? loaded;
  const configs = [await (typeof exported === "function" ? exported() : exported)].flat();
  const results = new Map();
  let pending = configs;
  for (let attempt = 0; attempt <= maxRetries && pending.length > 0; attempt++) {
    const built = await buildOnce(Object.assign([...pending], { parallelism: maxConcurrentWorkers }));
    pending.forEach((config, index) => results.set(config, built[index]));
    pending = pending.filter((config) => results.get(config).hasErrors());
  }
  if (print) for (const stats of results.values()) console.log(stats.toString());
  if (pending.length > 0) {
    const names = pending.map((config) => config.name ?? `number ${configs.indexOf(config) + 1}`);
    throw new Error(`These configs failed: ${names.join(", ")}`);
  }
  return [...results.values()].map((stats) => stats.toJson());
}

/** @param {any[]} configs */
function buildOnce(configs) {
  const webpack = require("../webpack/index.js");
  return new Promise((resolve, reject) => {
    webpack(configs, (error, result) => (error ? reject(error) : resolve(result.stats)));
  });
}
