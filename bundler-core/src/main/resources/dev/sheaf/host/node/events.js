"use strict";
// Node's `events`. It is a plain function, since old packages call it on their own objects.

/** @constructor */
function EventEmitter() {}

/** @returns {Map<string | symbol, any[]>} */
function tableOf(emitter) {
  if (!Object.hasOwn(emitter, "_events")) {
    Object.defineProperty(emitter, "_events", { value: new Map(), writable: true });
  }
  return emitter._events;
}

function add(emitter, event, listener, atFront) {
  if (typeof listener !== "function") throw new TypeError("A listener must be a function");
  const table = tableOf(emitter);
  if (table.has("newListener")) emitter.emit("newListener", event, listener.listener ?? listener);
  const others = table.get(event) ?? [];
  table.set(event, atFront ? [listener, ...others] : [...others, listener]);
  return emitter;
}

function forOneCall(emitter, event, listener) {
  function once(...args) {
    emitter.removeListener(event, once);
    return listener.apply(emitter, args);
  }
  return Object.assign(once, { listener });
}

EventEmitter.prototype.on = function (event, listener) {
  return add(this, event, listener, false);
};
EventEmitter.prototype.prependListener = function (event, listener) {
  return add(this, event, listener, true);
};
EventEmitter.prototype.once = function (event, listener) {
  return this.on(event, forOneCall(this, event, listener));
};
EventEmitter.prototype.prependOnceListener = function (event, listener) {
  return this.prependListener(event, forOneCall(this, event, listener));
};
EventEmitter.prototype.removeListener = function (event, listener) {
  const listeners = this.rawListeners(event);
  const index = listeners.findLastIndex((one) => one === listener || one.listener === listener);
  if (index < 0) return this;
  listeners.splice(index, 1);
  if (listeners.length > 0) tableOf(this).set(event, listeners);
  else tableOf(this).delete(event);
  if (tableOf(this).has("removeListener")) this.emit("removeListener", event, listener);
  return this;
};
EventEmitter.prototype.removeAllListeners = function (event) {
  if (event === undefined) tableOf(this).clear();
  else tableOf(this).delete(event);
  return this;
};
EventEmitter.prototype.emit = function (event, ...args) {
  const listeners = tableOf(this).get(event);
  if (!listeners && event === "error") throw args[0];
  for (const listener of listeners ?? []) listener.apply(this, args);
  return listeners !== undefined;
};
EventEmitter.prototype.rawListeners = function (event) {
  return [...(tableOf(this).get(event) ?? [])];
};
EventEmitter.prototype.listeners = function (event) {
  return this.rawListeners(event).map((one) => one.listener ?? one);
};
EventEmitter.prototype.listenerCount = function (event) {
  return tableOf(this).get(event)?.length ?? 0;
};
EventEmitter.prototype.eventNames = function () {
  return [...tableOf(this).keys()];
};
EventEmitter.prototype.setMaxListeners = function (count) {
  this._maxListeners = count;
  return this;
};
EventEmitter.prototype.getMaxListeners = function () {
  return this._maxListeners ?? EventEmitter.defaultMaxListeners;
};
EventEmitter.prototype.addListener = EventEmitter.prototype.on;
EventEmitter.prototype.off = EventEmitter.prototype.removeListener;

EventEmitter.EventEmitter = EventEmitter;
EventEmitter.defaultMaxListeners = 10;
EventEmitter.listenerCount = (emitter, event) => emitter.listenerCount(event);
EventEmitter.once = (emitter, event) =>
  new Promise((resolve, reject) => {
    if (event !== "error") emitter.once("error", reject);
    emitter.once(event, (...args) => {
      emitter.removeListener("error", reject);
      resolve(args);
    });
  });

module.exports = EventEmitter;
