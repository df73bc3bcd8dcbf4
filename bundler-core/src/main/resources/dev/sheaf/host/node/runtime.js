"use strict";
// Node's small modules that describe the machine and the runtime.

const { lack, system } = require("./system.js");

const SYSTEM_NAMES = { darwin: "Darwin", linux: "Linux", win32: "Windows_NT" };
const memory = (/** @type {number} */ index) => Number(system("memory").split(" ")[index]);

const os = {
  EOL: "\n",
  devNull: "/dev/null",
  constants: { signals: { SIGHUP: 1, SIGINT: 2, SIGKILL: 9, SIGTERM: 15 }, errno: {} },
  arch: () => process.arch,
  availableParallelism: () => system("processors"),
  cpus: () => Array.from({ length: system("processors") }, () => ({ model: "", speed: 0 })),
  endianness: () => "LE",
  freemem: () => memory(2) - memory(1),
  homedir: () => process.env.HOME ?? system("property", "user.home"),
  hostname: () => process.env.HOSTNAME ?? "localhost",
  platform: () => process.platform,
  release: () => system("property", "os.version"),
  tmpdir: () => (process.env.TMPDIR ?? system("property", "java.io.tmpdir")).replace(/(.)\/$/, "$1"),
  totalmem: () => memory(2),
  type: () => SYSTEM_NAMES[process.platform],
  userInfo: () => ({ username: system("property", "user.name"), homedir: os.homedir() }),
};
exports.os = lack(os, "os", "loadavg networkInterfaces uptime");

exports.tty = lack({ isatty: () => false }, "tty", "ReadStream WriteStream");

const timeOrigin = Date.now() - process.uptime() * 1000;
const performance = { timeOrigin, now: () => process.uptime() * 1000 };
// Nothing can observe marks here, so they are accepted and dropped.
for (const name of ["mark", "measure", "clearMarks", "clearMeasures"]) performance[name] = () => {};
exports.perfHooks = lack({ performance }, "perf_hooks", "PerformanceObserver");

exports.workerThreads = lack(
  { isMainThread: true, parentPort: null, threadId: 0, workerData: null },
  "worker_threads",
  "MessageChannel Worker receiveMessageOnPort",
);

exports.v8 = lack(
  { getHeapStatistics: () => ({ used_heap_size: memory(1), heap_size_limit: memory(2) }) },
  "v8",
  "deserialize serialize setFlagsFromString",
);

class AsyncResource {
  runInAsyncScope(callback, self, ...args) {
    return callback.apply(self, args);
  }

  emitDestroy() {
    return this;
  }
}
exports.asyncHooks = lack({ AsyncResource }, "async_hooks", "AsyncLocalStorage createHook");
