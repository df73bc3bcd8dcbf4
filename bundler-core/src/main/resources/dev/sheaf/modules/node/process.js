// The `process` that webpack 4 gave to code for the web, for projects without the package of that name.

function ignore() {}

module.exports = {
  title: "browser",
  browser: true,
  env: {},
  argv: [],
  version: "",
  versions: {},
  on: ignore,
  once: ignore,
  off: ignore,
  emit: ignore,
  addListener: ignore,
  removeListener: ignore,
  cwd: function () {
    return "/";
  },
  /** @param {Function} callback */
  nextTick: function (callback) {
    var rest = Array.prototype.slice.call(arguments, 1);
    setTimeout(function () {
      callback.apply(null, rest);
    }, 0);
  },
};
