"use strict";
// Start-up on Node. This file and node-socket.js are the only ones that Node reads from the disk:
// Java sends the other modules over the socket.

const path = require("node:path");
const vm = require("node:vm");
const { MessageChannel, Worker, receiveMessageOnPort } = require("node:worker_threads");

/** @typedef {import("./engine.js").Frame} Frame */

/**
 * @param {Record<string, string>} firstSources the modules that it takes to ask for the others
 * @returns {(id: string) => any} a loader of the modules under host/
 */
function resourceLoader(firstSources) {
  /** @type {Map<string, { exports: any }>} */
  const loaded = new Map();
  /** @param {string} id */
  function resource(id) {
    const known = loaded.get(id);
    if (known) return known.exports;
    const source = firstSources[id] ?? resource("script/channel.js").call("script.source", [id]);
    const module = { exports: id.endsWith(".json") ? JSON.parse(source) : {} };
    loaded.set(id, module);
    if (id.endsWith(".json")) return module.exports;
    const load = (/** @type {string} */ request) =>
      request.startsWith(".") ? resource(path.posix.join(id, "..", request)) : require(request);
    const parameters = ["exports", "require", "module"];
    const run = vm.compileFunction(source, parameters, { filename: `sheaf:${id}` });
    run.call(module.exports, module.exports, load, module);
    return module.exports;
  }
  return resource;
}

/**
 * Connects this process to Java.
 * @param {string} address the Unix socket on which Java listens
 * @param {boolean} ownsProcess false when the process is a user's, which started Java itself
 * @param {() => never} onDisconnect
 * @returns {import("./engine.js").Engine}
 */
function connect(address, ownsProcess, onDisconnect) {
  const { port1: port, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { address, port: port2, signal, ownsProcess };
  const options = { workerData, transferList: [port2], execArgv: [], env: {} };
  new Worker(path.join(__dirname, "node-socket.js"), options).unref();

  /** @returns {Frame} */
  function receive() {
    for (;;) {
      const seen = Atomics.load(signal, 0);
      const received = receiveMessageOnPort(port);
      if (received) return received.message ?? onDisconnect();
      Atomics.wait(signal, 0, seen);
    }
  }

  const resource = resourceLoader(JSON.parse(receive().text));
  const engine = resource("script/engine.js");
  const channel = resource("script/channel.js");
  // Users' code may install fake timers.
  const { clearTimeout, setImmediate, setTimeout } = globalThis;
  /** @type {NodeJS.Timeout | undefined} */
  let stuckTimer;

  // While Java waits for us, the port does not keep the event loop alive. That is how
  // "beforeExit" comes to tell us that nothing is left which could produce the answer.
  function callsChanged() {
    clearTimeout(stuckTimer);
    const listens = channel.serving.size === 0 && (ownsProcess || channel.asked.size > 0);
    if (listens) port.ref();
    else port.unref();
  }
  function giveUp() {
    channel.abandonStuckCalls();
    callsChanged();
  }
  process.on("beforeExit", () => {
    if (channel.serving.size === 0) return;
    port.ref();
    const patience = channel.patience();
    if (patience >= 0) stuckTimer = setTimeout(giveUp, patience);
  });

  Object.assign(engine, {
    name: "node",
    // A view would take the whole of Buffer's shared pool along.
    send: (/** @type {Frame} */ { text, bytes }) =>
      port.postMessage({ text, bytes: bytes && new Uint8Array(bytes) }),
    receive,
    later: setImmediate,
    callsChanged,
    resource,
  });
  Object.assign(globalThis, { [Symbol.for("sheaf.engine")]: engine });
  port.on("message", (frame) => (frame ? channel.deliver(frame) : onDisconnect()));
  callsChanged();
  resource("script/node-modules.js").install((/** @type {string} */ url) => import(url));
  return engine;
}

function runAsChild() {
  const { exit } = process;
  const engine = connect(process.argv[2], true, () => exit(0));
  const channel = engine.resource("script/channel.js");
  process.on("uncaughtException", channel.reportUncaught);
  process.on("unhandledRejection", (reason) => {
    if (process.listenerCount("unhandledRejection") === 1) channel.reportUncaught(reason);
  });
  // Ctrl-C reaches the whole process group, and Java decides what it means.
  process.on("SIGINT", () => {});
  process.exit = (code) => {
    const status = Number(code ?? process.exitCode ?? 0);
    process.emit("exit", status);
    process.removeAllListeners("exit");
    channel.reportExit(status);
    for (;;) engine.receive();
  };
}

if (require.main === module) runAsChild();
module.exports = { connect };
