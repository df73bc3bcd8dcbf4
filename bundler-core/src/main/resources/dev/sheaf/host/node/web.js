"use strict";
// The web's globals that Node has too.

const { lacking } = require("./system.js");

class Event {
  /** @param {string} type */
  constructor(type) {
    this.type = type;
  }
}

class EventTarget {
  #emitter = new (require("./events.js"))();

  addEventListener(type, listener, options) {
    this.#emitter[options?.once ? "once" : "on"](`on${type}`, listener);
  }

  removeEventListener(type, listener) {
    this.#emitter.removeListener(`on${type}`, listener);
  }

  /** @param {Event} event */
  dispatchEvent(event) {
    this[`on${event.type}`]?.(event);
    this.#emitter.emit(`on${event.type}`, Object.assign(event, { target: this }));
    return true;
  }
}

class AbortSignal extends EventTarget {
  aborted = false;
  reason = undefined;

  throwIfAborted() {
    if (this.aborted) throw this.reason;
  }
}

class AbortController {
  signal = new AbortSignal();

  abort(reason = Object.assign(new Error("The operation was aborted"), { name: "AbortError" })) {
    if (this.signal.aborted) return;
    Object.assign(this.signal, { aborted: true, reason }).dispatchEvent(new Event("abort"));
  }
}

/**
 * @param {any} value
 * @param {Map<any, any>} copies
 */
function clone(value, copies) {
  if (typeof value === "function") throw new TypeError(`${value.name} could not be cloned`);
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  if (value instanceof Date) return new Date(value);
  if (value instanceof RegExp) return new RegExp(value);
  if (value instanceof Uint8Array) return new Uint8Array(value);
  const Type = [Array, Map, Set, Error].find((type) => value instanceof type) ?? Object;
  const copy = new /** @type {any} */ (Type)(...(Type === Error ? [value.message] : []));
  copies.set(value, copy);
  if (value instanceof Map) {
    for (const [key, item] of value) copy.set(clone(key, copies), clone(item, copies));
  } else if (value instanceof Set) {
    for (const item of value) copy.add(clone(item, copies));
  } else {
    for (const key of Object.keys(value)) copy[key] = clone(value[key], copies);
  }
  return copy;
}

module.exports = {
  AbortController,
  AbortSignal,
  Event,
  EventTarget,
  fetch: () => Promise.reject(lacking("fetch")),
  structuredClone: (value) => clone(value, new Map()),
  get crypto() {
    return require("./crypto.js").webcrypto;
  },
  get performance() {
    return require("./runtime.js").perfHooks.performance;
  },
};
