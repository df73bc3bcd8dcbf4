"use strict";
// Node's `process`. Its directory, variables and output are the build's own, not the JVM's.

const engine = require("../script/engine.js");

const { system } = engine;
/** The release of Node whose behaviour this host follows. Tools choose code paths by it. */
const NODE_VERSION = "20.19.0";
const [platform, arch, pid] = system("machine").split(" ");
const startedAt = system("clock");
let directory = system("directory");

/** @type {(() => void)[]} */
const ticks = [];

function runTicks() {
  for (let i = 0; i < ticks.length; i++) {
    try {
      ticks[i]();
    } catch (error) {
      if (!process.emit("uncaughtException", error)) {
        require("../script/channel.js").reportUncaught(error);
      }
    }
  }
  ticks.length = 0;
}

/** @param {[number, number]} [since] */
function hrtime([seconds, nanos] = [0, 0]) {
  const elapsed = Math.round(system("clock") * 1e6) - seconds * 1e9 - nanos;
  return [Math.floor(elapsed / 1e9), elapsed % 1e9];
}
hrtime.bigint = () => BigInt(Math.round(system("clock") * 1e6));

/** @type {any} */
const process = {
  [Symbol.toStringTag]: "process",
  title: "sheaf",
  version: `v${NODE_VERSION}`,
  versions: { node: NODE_VERSION },
  release: { name: "node" },
  features: {},
  config: { variables: {} },
  platform,
  arch,
  pid: Number(pid),
  argv: ["node"],
  execArgv: [],
  execPath: "node",
  exitCode: undefined,
  env: new Proxy(JSON.parse(system("variables")), {
    set: (variables, name, value) => Reflect.set(variables, name, String(value)),
  }),
  cwd: () => directory,
  chdir(/** @type {string} */ target) {
    directory = require("./fs.js").realpathSync(target);
  },
  nextTick(/** @type {Function} */ callback, ...args) {
    if (ticks.push(() => callback(...args)) === 1) Promise.resolve().then(runTicks);
  },
  hrtime,
  uptime: () => (system("clock") - startedAt) / 1000,
  umask: () => 0o22,
  memoryUsage() {
    const [rss, heapUsed] = system("memory").split(" ").map(Number);
    return { rss, heapTotal: rss, heapUsed, external: 0, arrayBuffers: 0 };
  },
  emitWarning(warning, type) {
    const name = warning?.name ?? type?.type ?? type ?? "Warning";
    if (name === "DeprecationWarning" && process.noDeprecation) return;
    system("print", 2, `${name}: ${warning?.message ?? warning}\n`);
  },
  exit(code) {
    const status = Number(code ?? process.exitCode ?? 0);
    process.emit("exit", status);
    require("../script/channel.js").reportExit(status);
    for (;;) engine.receive();
  },
  getBuiltinModule: (/** @type {string} */ name) =>
    require("./built-ins.js").has(name) ? require("./built-ins.js").load(name) : undefined,
  get stdout() {
    return require("./console.js").stdout;
  },
  get stderr() {
    return require("./console.js").stderr;
  },
  get stdin() {
    return require("./stream.js").Readable.from([]);
  },
};

for (const name of ["binding", "cpuUsage", "dlopen", "kill"]) {
  process[name] = () => {
    throw require("./system.js").lacking(`process.${name}`);
  };
}

// It becomes an event emitter when somebody first listens.
const untilListenedTo = { emit: () => false, removeAllListeners: () => process };
for (const name of ["on", "once", "off", "addListener", "prependListener", "removeListener"]) {
  untilListenedTo[name] = (...args) => becomeEmitter()[name](...args);
}
for (const name of ["listeners", "listenerCount", "getMaxListeners", "setMaxListeners"]) {
  untilListenedTo[name] = (...args) => becomeEmitter()[name](...args);
}
const becomeEmitter = () => Object.setPrototypeOf(process, require("./events.js").prototype);

module.exports = Object.setPrototypeOf(process, untilListenedTo);
