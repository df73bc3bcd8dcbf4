"use strict";
// Running and watching the compilers of one `webpack()` call. `NodeApi` is the other end.

const path = require("node:path");
const { promisify } = require("node:util");
const host = require("../script/host.js");

const TAP = "Sheaf";
const LAST = { name: TAP, stage: Number.MAX_SAFE_INTEGER };
const BUSY = "A compiler runs one build at a time, and this one is already at work.";

/** Hands a promise's outcome to a callback, outside the promise, so that what it throws is seen. */
function answer(/** @type {Promise<any>} */ promise, callback = (_error, _value) => {}) {
  promise.then(
    (value) => process.nextTick(callback, null, value),
    (error) => process.nextTick(callback, error),
  );
}

/** Writes a build's files to the file system that a script has put in the disk's place. */
async function writeAssets(compiler, compilation) {
  const fs = compiler.outputFileSystem;
  const outputPath = compilation.getPath(compiler.outputPath, {});
  async function makeFolder(/** @type {string} */ folder) {
    const error = await new Promise((resolve) => fs.mkdir(folder, resolve));
    if (error?.code === "ENOENT" && path.dirname(folder) !== folder) {
      await makeFolder(path.dirname(folder));
      await makeFolder(folder);
    } else if (error && error.code !== "EEXIST" && error.code !== "EISDIR") throw error;
  }
  for (const { name, source } of compilation.getAssets()) {
    const targetPath = path.join(outputPath, name.replace(/[?#].*/s, ""));
    const content = Buffer.from(source.source());
    await makeFolder(path.dirname(targetPath));
    await promisify(fs.writeFile).call(fs, targetPath, content);
    const emitted = { content, source, compilation, outputPath, targetPath };
    for (const tap of compiler.hooks.assetEmitted.taps) {
      await host.requireResource("webpack/hooks.js").runTap(tap, [name, emitted]);
    }
  }
}

class Group {
  /**
   * @param {any} compiler what the script holds: a compiler or a MultiCompiler
   * @param {{ compiler: any, written: any, config: any }[]} members
   * @param {number | undefined} parallelism
   */
  constructor(compiler, members, parallelism) {
    this.compiler = compiler;
    this.members = members;
    this.parallelism = parallelism;
    /** @type {Promise<number> | undefined} Java's number for the group. */
    this.id = undefined;
    this.busy = false;
    /** @type {((error: Error | null, stats?: any) => void) | undefined} Hears of each build. */
    this.report = undefined;
  }

  /** @returns {object} what Java needs to make its compilers; from now on it is told of each tap */
  describe() {
    this.compiler.hooks.done.tap(LAST, (stats) => this.report?.(null, stats));
    const disk = host.requireResource("webpack/file-system.js");
    const configs = this.members.map(({ compiler, written }) => {
      compiler.hooks.failed.tap(TAP, (error) => this.report?.(error));
      const inMemory = compiler.outputFileSystem !== disk;
      if (inMemory) compiler.hooks.emit.tapPromise(LAST, (built) => writeAssets(compiler, built));
      return { config: host.keep({ ...written, plugins: compiler.attach() }), inMemory };
    });
    const isArray = this.compiler !== this.members[0]?.compiler;
    return { configs, isArray, parallelism: this.parallelism, variables: { ...process.env } };
  }

  /** @param {object} [devServer] the options of a server that is to serve the output */
  start(devServer) {
    if (this.id && devServer) throw new Error("A compiler that has already run cannot be served.");
    this.id ??= host.callAsync("api.create", { ...this.describe(), devServer: host.keep(devServer) });
    return this.id;
  }

  /** @param {(error: Error | null, stats?: any) => void} callback */
  run(callback) {
    if (this.busy) return callback(new Error(BUSY));
    this.busy = true;
    /** @type {{ error: Error | null, stats?: any }} */
    let outcome;
    this.report = (error, stats) => (outcome = outcome?.error ? outcome : { error, stats });
    const build = async () => {
      try {
        await host.callAsync("api.run", await this.start());
      } finally {
        this.busy = false;
      }
      if (outcome.error) throw outcome.error;
      return outcome.stats;
    };
    answer(build(), callback);
  }

  /**
   * @param {any} options
   * @param {(error: Error | null, stats?: any) => void} handler
   */
  watch(options, handler) {
    if (this.busy) return handler(new Error(BUSY));
    this.busy = true;
    this.members.forEach(({ written }, index) => {
      const own = Array.isArray(options) ? options[index] : options;
      written.watchOptions = { ...written.watchOptions, ...own };
    });
    /** @type {Function[]} Those who called `invalidate` and wait for the build. */
    const waiting = [];
    this.report = (error, stats) => {
      for (const callback of [handler, ...waiting.splice(0)]) process.nextTick(callback, error, stats);
    };
    // A middleware sets its file system and its taps right after it starts to watch.
    const started = Promise.resolve().then(async () => {
      const id = await this.start();
      await host.callAsync("api.prepareToWatch", id);
      return id;
    });
    const ended = started.then((id) => host.callAsync("api.watch", id));
    ended.catch((error) => process.nextTick(handler, error));
    const tell = (/** @type {string} */ method) => started.then((id) => host.call(method, id));
    const watching = {
      compiler: this.compiler,
      closed: false,
      invalidate(callback) {
        if (callback) waiting.push(callback);
        answer(tell("api.invalidate"));
      },
      suspend: () => answer(tell("api.suspend")),
      resume: () => answer(tell("api.resume")),
      close: (callback) => {
        watching.closed = true;
        const stop = tell("api.unwatch").then(() => ended);
        const forget = () => {
          this.busy = false;
          this.compiler.watching = undefined;
        };
        answer(stop.finally(forget), callback);
      },
    };
    return (this.compiler.watching = watching);
  }

  /** @param {(error?: Error | null) => void} callback */
  close(callback) {
    if (this.compiler.watching) return this.compiler.watching.close(() => this.close(callback));
    const closeInJava = (/** @type {number} */ id) => host.callAsync("api.close", id);
    // If it could not be made, whoever ran it has been told.
    answer(this.id?.then(closeInJava, () => {}) ?? Promise.resolve(), callback);
  }
}

module.exports = { Group, answer };
