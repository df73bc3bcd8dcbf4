"use strict";
// Runs neighbouring loaders of one chain: their pitches from left to right, then whatever lies
// further right, which is Java's business, and then their normal phases from right to left.

const channel = require("../script/channel.js");
const engine = require("../script/engine.js");
const host = require("../script/host.js");
const savedText = require("../script/saved-text.js");
const { Run } = require("./context.js");

/** @type {Map<string, Promise<any>>} */
const loaderModules = new Map();
/** @type {Set<Run>} */
const runs = new Set();

/** Carries the error of a loader, as opposed to one from the rest of the chain. */
class LoaderFailure {}

/** @param {string} file */
async function loadLoader(file) {
  const { exports } = await host.load(file);
  const normal = typeof exports === "function" ? exports : exports?.default;
  const pitch = exports?.pitch ?? normal?.pitch;
  if (typeof normal !== "function" && typeof pitch !== "function") {
    throw new Error(`${file} is not a loader: it exports no function`);
  }
  return { normal, pitch, raw: exports.raw ?? normal?.raw };
}

/**
 * Calls one phase of one loader, which may return its result, promise it or call back.
 * @param {Run} run
 * @param {Function} phase
 * @param {any[]} args
 * @returns {Promise<any[]>} the content, the source map and what else it passed on
 */
function invoke(run, phase, args) {
  const { context, loader } = run;
  return new Promise((resolve, reject) => {
    let answersLater = false;
    let answered = false;
    run.interrupt = reject;
    context.callback = (error, ...results) => {
      if (answered) throw run.calledBackTwice(loader);
      answered = true;
      if (error) reject(error);
      else resolve(results);
    };
    const { callback } = context;
    context.async = () => {
      answersLater = true;
      return callback;
    };
    const returned = phase.apply(context, args);
    if (answered || answersLater) {
      // An async function that throws before it calls back would otherwise leave us waiting.
      if (returned instanceof Promise) returned.catch(reject);
      return;
    }
    if (typeof returned?.then !== "function") answered = true;
    Promise.resolve(returned).then((result) => resolve([result]), reject);
  });
}

/**
 * @param {Run} run
 * @param {() => Promise<any>} step
 */
async function blamingLoader(run, step) {
  try {
    return await step();
  } catch (error) {
    run.fail(error);
    throw new LoaderFailure();
  } finally {
    run.interrupt = undefined;
  }
}

/**
 * @param {Run} run
 * @returns {Promise<any[] | undefined>} the result of the pitch that gave one, if any did
 */
async function pitchAll(run) {
  const { context, job } = run;
  for (context.loaderIndex = job.from; context.loaderIndex < job.to; context.loaderIndex++) {
    const { loader } = run;
    const results = await blamingLoader(run, async () => {
      if (!loaderModules.has(loader.path)) loaderModules.set(loader.path, loadLoader(loader.path));
      try {
        Object.assign(loader, await loaderModules.get(loader.path), { pitchExecuted: true });
      } catch (error) {
        loaderModules.delete(loader.path);
        throw error;
      }
      if (!loader.pitch) return [];
      loader.data = {};
      const args = [context.remainingRequest, context.previousRequest, loader.data];
      return invoke(run, loader.pitch, args);
    });
    if (results.some((result) => result !== undefined)) return results;
  }
  return undefined;
}

/**
 * @param {any} content
 * @param {boolean} raw whether the receiver takes bytes
 */
function convert(content, raw) {
  if (raw) return typeof content === "string" ? Buffer.from(content) : content;
  return content instanceof Uint8Array ? savedText.decode(content) : content;
}

/** @param {Run} run */
async function runAll(run) {
  const { context, job } = run;
  let results = await pitchAll(run);
  let producer = run.loader;
  if (!results) {
    const { content, map } = await run.askLater("rest", run.takeEffects());
    const hasInput = job.path !== "" || job.to < job.loaders.length;
    results = hasInput ? [content, map] : [null];
  }
  while (context.loaderIndex > job.from) {
    context.loaderIndex--;
    const { loader } = run;
    if (!loader.normal) continue;
    const [content, ...others] = results;
    loader.normalExecuted = true;
    producer = loader;
    results = await blamingLoader(run, () =>
      invoke(run, loader.normal, [convert(content, loader.raw), ...others]),
    );
  }
  const [content, map] = results;
  if (typeof content === "string" || content instanceof Uint8Array) {
    return { content, map: await blamingLoader(run, async () => run.plainMap(map)) };
  }
  const what = content === undefined || content === null ? "nothing" : `a ${typeof content}`;
  const hint = "A loader returns a string or a Buffer, or calls this.async() and then calls back.";
  run.fail({ message: `it returned ${what}`, hint }, producer);
  return {};
}

/** @param {Run} run */
async function complete(run) {
  runs.add(run);
  try {
    const result = await blamingLoader(run, async () => run.announce())
      .then(() => runAll(run))
      .catch((error) => {
        if (error instanceof LoaderFailure) return {};
        throw error;
      });
    // A second callback or a rejection that nobody handles shows within a turn of the event loop.
    await new Promise((resolve) => engine.later(() => resolve(undefined)));
    return { ...result, failure: run.failure, effects: run.takeEffects() };
  } finally {
    runs.delete(run);
  }
}

/** Gives an uncaught error to a run of the loader in whose stack it was made. */
channel.claimants.add((error) => {
  if (error?.isReportedByItsRun) return true;
  const stack = String(error?.stack);
  const waitingFirst = [...runs].sort((a, b) => Number(!a.interrupt) - Number(!b.interrupt));
  for (const run of waitingFirst.filter((one) => !one.failure)) {
    const culprit = run.context.loaders.find((loader) => stack.includes(loader.path));
    if (culprit) {
      run.fail(error, culprit);
      run.interrupt?.(error);
      return true;
    }
  }
  return false;
});

/**
 * @param {Function} bridge calls Java on behalf of a run
 * @param {number} id
 * @param {import("./context.js").Job} job
 */
exports.run = (bridge, id, job) => {
  const run = new Run(bridge, id, job, () => runs.has(run));
  const hint = "After this.async(), a loader must call the function that it got, on every path.";
  function abandon() {
    run.interrupt?.({ message: "it never called back", hint });
    return run.interrupt !== undefined;
  }
  return Object.assign(complete(run), { abandon });
};
