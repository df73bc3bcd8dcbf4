// Start-up on GraalJS: a loader for our own modules, Node's globals and an event loop.
// Every build with a JavaScript config parses this, so whatever can wait is loaded on first use.

(function start(/** @type {(name: string, ...args: any[]) => any} */ system) {
  "use strict";

  /** @type {Map<string, { exports: any }>} */
  const loaded = new Map();

  /** @param {string} id */
  function resource(id) {
    const known = loaded.get(id);
    if (known) return known.exports;
    const module = { exports: id.endsWith(".json") ? JSON.parse(system("resource", id)) : {} };
    loaded.set(id, module);
    if (id.endsWith(".json")) return module.exports;
    const load = (/** @type {string} */ request) =>
      request.startsWith(".")
        ? resource(beside(id, request))
        : resource("node/built-ins.js").load(request);
    system("compileResource", id).call(module.exports, module.exports, load, module);
    return module.exports;
  }

  /**
   * @param {string} id
   * @param {string} request
   */
  function beside(id, request) {
    const parts = id.split("/").slice(0, -1);
    for (const part of request.split("/")) {
      if (part === "..") parts.pop();
      else if (part !== ".") parts.push(part);
    }
    return parts.join("/");
  }

  /**
   * @param {string} id a module
   * @param {string[]} names globals that it exports
   */
  function provide(id, names) {
    for (const name of names) {
      const set = (/** @type {any} */ value) =>
        Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
      const get = () => set(resource(id)[name])[name];
      Object.defineProperty(globalThis, name, { get, set, configurable: true });
    }
  }

  const engine = resource("script/engine.js");
  const channel = resource("script/channel.js");
  const { now } = Date;
  /** @type {(() => void)[]} */
  const tasks = [];
  let lastActive = now();

  const toFrame = (text, bytes) => ({
    text,
    bytes: bytes === null ? undefined : resource("node/system.js").toBytes(bytes),
  });

  Object.assign(engine, {
    name: "graal",
    send: (frame) => system("send", frame.text, frame.bytes),
    receive: () => toFrame(system("receive"), system("receivedBytes")),
    later: (task) => tasks.push(task),
    callsChanged() {},
    resource,
    importFile: async (file) => (await resource("script/es-modules.js").load(file)).exports,
    loadedFiles: () => Object.keys(resource("node/module.js")._cache),
    system,
  });

  Object.assign(globalThis, { global: globalThis, process: resource("node/process.js") });
  provide("node/buffer.js", ["Buffer", "atob", "btoa"]);
  provide("node/console.js", ["console"]);
  provide("node/text.js", ["TextEncoder", "TextDecoder"]);
  provide("node/timers.js", ["setTimeout", "setInterval", "setImmediate", "queueMicrotask"]);
  provide("node/timers.js", ["clearTimeout", "clearInterval", "clearImmediate"]);
  provide("node/url.js", ["URL", "URLSearchParams"]);
  provide("node/web.js", ["AbortController", "AbortSignal", "Event", "EventTarget", "crypto"]);
  provide("node/web.js", ["fetch", "performance", "structuredClone"]);

  /** @param {string} event @param {any} error */
  function uncaught(event, error) {
    if (!process.emit(/** @type {any} */ (event), error)) channel.reportUncaught(error);
  }
  /** @type {any} */ (globalThis).Graal.setUnhandledPromiseRejectionHandler((reason) =>
    uncaught("unhandledRejection", reason),
  );

  function millisUntilStuck() {
    const patience = engine.timers?.keepAlive() ? -1 : channel.patience();
    return patience < 0 ? Infinity : lastActive + patience - now();
  }

  return {
    millisToNextTask() {
      if (tasks.length > 0) return 0;
      return Math.max(0, Math.min(engine.timers?.millisToNext() ?? Infinity, millisUntilStuck()));
    },
    runNextTask() {
      const busy = tasks.length > 0 || engine.timers?.keepAlive();
      try {
        if (!busy && millisUntilStuck() <= 0) channel.abandonStuckCalls();
        engine.timers?.runNext();
        tasks.shift()?.();
      } catch (error) {
        uncaught("uncaughtException", error);
      }
      if (busy) lastActive = now();
    },
    deliver(text, bytes) {
      channel.deliver(toFrame(text, bytes));
      lastActive = now();
    },
  };
});
