"use strict";
// Node's timers. The event loop in script/graal-main.js asks for the next one that is due.

const engine = require("../script/engine.js");

/** @type {Set<Timeout>} */
const active = new Set();
let lastId = 0;
const now = () => engine.system("clock");

class Timeout {
  /**
   * @param {() => void} callback
   * @param {number} delay
   * @param {boolean} repeats
   */
  constructor(callback, delay, repeats) {
    this.callback = callback;
    this.delay = delay >= 1 && delay < 2 ** 31 ? Number(delay) : 1;
    this.repeats = repeats;
    this.id = ++lastId;
    this.keepsAlive = true;
    this.due = now() + this.delay;
    active.add(this);
  }

  refresh() {
    this.due = now() + this.delay;
    active.add(this);
    return this;
  }

  ref() {
    this.keepsAlive = true;
    return this;
  }

  unref() {
    this.keepsAlive = false;
    return this;
  }

  hasRef() {
    return this.keepsAlive;
  }

  [Symbol.toPrimitive]() {
    return this.id;
  }
}

function earliest() {
  let first;
  for (const timer of active) if (!first || timer.due < first.due) first = timer;
  return first;
}

engine.timers = {
  millisToNext: () => (earliest()?.due ?? Infinity) - now(),
  keepAlive: () => [...active].some((timer) => timer.keepsAlive),
  runNext() {
    const timer = earliest();
    if (!timer || timer.due > now()) return;
    if (timer.repeats) timer.refresh();
    else active.delete(timer);
    timer.callback();
  },
};

/** @param {Timeout | number | undefined} handle */
function clear(handle) {
  for (const timer of active) if (timer === handle || timer.id === handle) active.delete(timer);
}

function setImmediate(/** @type {Function} */ callback, ...args) {
  const handle = { cleared: false, ref: () => handle, unref: () => handle, hasRef: () => true };
  engine.later(() => handle.cleared || callback(...args));
  return handle;
}

const setTimeout = (callback, delay, ...args) => new Timeout(() => callback(...args), delay, false);

const promises = {
  setTimeout: (delay, value) => new Promise((resolve) => setTimeout(resolve, delay, value)),
  setImmediate: (value) => new Promise((resolve) => setImmediate(resolve, value)),
};
setTimeout[Symbol.for("nodejs.util.promisify.custom")] = promises.setTimeout;
setImmediate[Symbol.for("nodejs.util.promisify.custom")] = promises.setImmediate;

module.exports = {
  setTimeout,
  setInterval: (callback, delay, ...args) => new Timeout(() => callback(...args), delay, true),
  setImmediate,
  clearTimeout: clear,
  clearInterval: clear,
  clearImmediate: (handle) => void (handle && (handle.cleared = true)),
  queueMicrotask: (callback) => void Promise.resolve().then(() => callback()),
  promises,
};
