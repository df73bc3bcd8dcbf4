"use strict";
// Stands in for enhanced-resolve, which loaders expect to find because webpack installs it.

const channel = require("./channel.js");

/**
 * @param {any} options
 * @returns {(...args: any[]) => string | false} takes an optional context, a folder and a request
 */
function createSync(options = {}) {
  const { plugins = [] } = options;
  if (plugins.length > 0) throw new Error("Resolver plugins need enhanced-resolve to be installed");
  const data = { ...options, fileSystem: undefined };
  return (...args) => {
    const [folder, request] = args.filter((one) => typeof one === "string");
    const found = channel.call("script.resolveWith", [request, folder, data]);
    if (found === undefined) throw new Error(`Can't resolve '${request}' in '${folder}'`);
    return found;
  };
}

/** @param {any} options */
function create(options) {
  const resolve = createSync(options);
  return (...args) => {
    const callback = args.pop();
    new Promise((done) => done(resolve(...args))).then(
      (found) => process.nextTick(callback, null, found),
      (error) => process.nextTick(callback, error),
    );
  };
}
create.sync = createSync;

const LIKE_NODE = { conditionNames: ["node"], extensions: [".js", ".json", ".node"] };

module.exports = Object.assign(create(LIKE_NODE), { create, sync: createSync(LIKE_NODE) });
