"use strict";
// Node's `console`, and the standard streams behind it.

const EventEmitter = require("./events.js");
const { system } = require("./system.js");

class StandardStream extends EventEmitter {
  /** @param {1 | 2} fd */
  constructor(fd) {
    super();
    this.fd = fd;
    this.isTTY = false;
    this.writable = true;
  }

  write(data, encoding, callback = encoding) {
    system("print", this.fd, data);
    if (typeof callback === "function") process.nextTick(callback);
    return true;
  }

  /** As in Node, the standard streams stay open. */
  end(data) {
    if (data !== undefined) this.write(data);
  }
}

/** @param {any[]} args */
function format(args) {
  const isPlain = args.length === 1 && typeof args[0] === "string";
  return isPlain ? args[0] : require("./inspect.js").format(...args);
}

/** Its methods work without `this`, as Node's do. */
function Console(out, err = out.stderr ?? out.stdout ?? out) {
  let indent = "";
  const counts = new Map();
  const timers = new Map();
  const printer =
    (stream) =>
    (...args) =>
      void stream.write(`${indent}${format(args).replaceAll("\n", `\n${indent}`)}\n`);
  const [log, error] = [printer(out.stdout ?? out), printer(err)];
  function group(...label) {
    if (label.length > 0) log(...label);
    indent += "  ";
  }
  function timeLog(label = "default") {
    log(`${label}: ${(system("clock") - timers.get(label)).toFixed(3)}ms`);
  }
  return {
    log,
    info: log,
    debug: log,
    table: log,
    error,
    warn: error,
    dir: (value, options) => log(require("./inspect.js").inspect(value, options)),
    trace: (...args) => error(Object.assign(new Error(format(args)), { name: "Trace" })),
    assert: (holds, ...args) => holds || error("Assertion failed:", ...args),
    count(label = "default") {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log(`${label}: ${counts.get(label)}`);
    },
    countReset: (label = "default") => void counts.delete(label),
    group,
    groupCollapsed: group,
    groupEnd: () => void (indent = indent.slice(2)),
    time: (label = "default") => void timers.set(label, system("clock")),
    timeLog,
    timeEnd: timeLog,
    clear() {},
    Console,
  };
}

exports.stdout = new StandardStream(1);
exports.stderr = new StandardStream(2);
exports.console = Console(exports.stdout, exports.stderr);
