/**
 * Makes the function that a context module exports.
 *
 * @param {string | number} contextId
 * @param {Record<string, string | number>} files the module id for each key
 * @param {(id: string | number) => unknown} exportsOf
 * @param {(key: string) => Promise<unknown>} [loadChunks] given if the answers are to be promises
 * @param {Record<string, unknown>} [available] given if a module may be absent: those that are not
 */
(function (contextId, files, exportsOf, loadChunks, available) {
  function fail(message) {
    /** @type {any} */
    var error = new Error(message);
    error.code = "MODULE_NOT_FOUND";
    throw error;
  }
  function idOf(key) {
    return Object.prototype.hasOwnProperty.call(files, key)
      ? files[key]
      : fail("Cannot find module '" + key + "'");
  }
  function get(key) {
    var id = idOf(key);
    if (available && !available[id]) {
      fail("Module '" + key + "' ('" + id + "') is not available (weak dependency)");
    }
    return exportsOf(id);
  }
  function whenLoaded(answer) {
    return loadChunks
      ? function (key) {
          return loadChunks(key).then(answer.bind(null, key));
        }
      : answer;
  }
  var context = whenLoaded(get);
  context.resolve = whenLoaded(idOf);
  context.keys = function () {
    return Object.keys(files);
  };
  context.id = contextId;
  return context;
});
