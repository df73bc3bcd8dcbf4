"use strict";

// Values reach Java as copies, and by being returned. These wrappers adapt the functions of a
// config that change their argument or answer through a callback.

/** @typedef {{ path: string, query: string, fragment: string }} Resource */
/** @typedef {(options: object, folder: string, request: string) => Resource | false | string} Resolve */

/**
 * @param {(data: object) => unknown} change
 * @param {object} data
 */
exports.edit = (change, data) => {
  change(data);
  return data;
};

/**
 * @param {(text: string) => unknown} parse
 * @param {string} text
 */
exports.stringified = (parse, text) => JSON.stringify(parse(text));

/**
 * @param {Function} ask
 * @param {Buffer | string} content
 * @param {{ filename: string, module: object }} about
 */
exports.aboutAsset = (ask, content, { filename, module }) => {
  const { NormalModule } = require("../webpack/modules.js");
  return ask(content, { filename, module: new NormalModule(module) });
};

/**
 * @param {Function} decide
 * @param {{ context: string, request: string }} data
 * @param {Resolve} resolve gives a string to say why it failed
 * @returns {Promise<{ value: unknown, type?: string }>}
 */
exports.external = (decide, data, resolve) =>
  new Promise((answer, fail) => {
    /** @type {(error: unknown, value?: unknown, type?: string) => void} */
    const callback = (error, value, type) => (error ? fail(error) : answer({ value, type }));
    const getResolve = (options = {}) => resolverFor(resolve, options);
    const result =
      decide.length === 3
        ? decide(data.context, data.request, callback)
        : decide({ ...data, getResolve }, callback);
    if (typeof result?.then === "function") {
      result.then((/** @type {unknown} */ value) => answer({ value }), fail);
    } else if (decide.length < 2) {
      answer({ value: result });
    }
  });

/**
 * @param {Resolve} resolve
 * @param {object} options
 * @returns {(folder: string, request: string, callback?: Function) => unknown}
 */
function resolverFor(resolve, options) {
  return (folder, request, callback) => {
    const found = resolve(options, folder, request);
    if (typeof found === "string") {
      const error = new Error(found);
      return callback ? callback(error) : Promise.reject(error);
    }
    const text = found && found.path + found.query + found.fragment;
    return callback ? callback(null, text, found || { path: false }) : Promise.resolve(text);
  };
}
