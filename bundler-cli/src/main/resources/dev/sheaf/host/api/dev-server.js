"use strict";
// `require("webpack-dev-server")`: Sheaf's own server, for a compiler that a script has made.

const { promisify } = require("node:util");
const { answer } = require("./group.js");

class Server {
  /** Version 3 of the package took the two in the other order. */
  constructor(/** @type {any} */ first, /** @type {any} */ second) {
    this.compiler = first?.hooks ? first : second;
    this.options = (first?.hooks ? second : first) ?? {};
    if (!this.compiler?.group) throw new TypeError("The dev server needs what webpack() returned");
    this.logger = this.compiler.getInfrastructureLogger("webpack-dev-server");
  }

  async start() {
    const { group } = this.compiler;
    await group.start(this.options);
    const watchOptions = [this.compiler.options].flat()[0].watchOptions;
    this.compiler.watch(watchOptions, (error) => error && this.logger.error(error.message));
  }

  async stop() {
    const { watching } = this.compiler;
    if (watching) await promisify(watching.close)();
  }

  startCallback(callback) {
    // Many callbacks ignore their argument, and a server that did not start must not go unnoticed.
    answer(this.start(), (error) => (error && !callback?.length ? rethrow(error) : callback?.(error)));
  }

  stopCallback(callback) {
    answer(this.stop(), callback ?? rethrow);
  }

  listen(port, host, callback = host) {
    this.options = { ...this.options, port, ...(typeof host === "string" && { host }) };
    this.startCallback(typeof callback === "function" ? callback : undefined);
  }

  close(callback) {
    this.stopCallback(callback);
  }

  invalidate(callback) {
    this.compiler.watching?.invalidate(callback);
  }
}

function rethrow(error) {
  if (error) throw error;
}

module.exports = Server;
