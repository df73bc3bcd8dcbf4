"use strict";
// Starts Sheaf's JVM and connects to it, blocking, since `require` cannot wait. From then on this
// process is the JVM's main script host: configs, plugins and loaders run here. The JVM ends when
// this process does, and keeps it alive only while a build or a watcher is at work.

const { spawn } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const LAUNCHER = process.env.SHEAF_LAUNCHER ?? path.join(__dirname, "..", "sheaf");
const POLL_MILLIS = 5;
/** Set by whoever connects first, be it another copy of this package or the JVM's own start-up. */
const ENGINE = Symbol.for("sheaf.engine");

/** @param {string} folder in which Java puts its socket and our start-up files */
function startJava(folder) {
  // With the event loop blocked, only a file can tell us that the launcher gave up.
  const script = '"$0" node-api "$1" || { [ -d "$1" ] && : >"$1/failed"; }';
  const stdio = /** @type {any} */ (["ignore", "inherit", "inherit"]);
  // In a process group of its own, so that what Ctrl-C means is for this process to decide.
  spawn("/bin/sh", ["-c", script, LAUNCHER, folder], { stdio, detached: true }).unref();
  const pause = new Int32Array(new SharedArrayBuffer(4));
  while (!fs.existsSync(path.join(folder, "ready"))) {
    if (!fs.existsSync(folder) || fs.existsSync(path.join(folder, "failed"))) {
      fs.rmSync(folder, { recursive: true, force: true });
      throw new Error("Sheaf could not be started; the reason is printed above.");
    }
    Atomics.wait(pause, 0, 0, POLL_MILLIS);
  }
}

/** @returns {never} */
function lostJava() {
  throw new Error("Sheaf's Java process ended unexpectedly.");
}

/** @returns {{ resource(id: string): any }} */
exports.connect = () => {
  if (!globalThis[ENGINE]) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "sheaf-"));
    startJava(folder);
    require(path.join(folder, "node-main.js")).connect(path.join(folder, "socket"), false, lostJava);
  }
  return globalThis[ENGINE];
};

exports.LAUNCHER = LAUNCHER;
