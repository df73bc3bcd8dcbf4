// Messages about hot updates, in the console. These modules go into bundles, so they stay ES5.

var LEVELS = ["none", "error", "warning", "info"];
var threshold = "info";

/**
 * @param {string} level
 * @param {string} message
 */
function log(level, message) {
  if (LEVELS.indexOf(level) > LEVELS.indexOf(threshold)) return;
  var method = level === "warning" ? "warn" : level;
  console[method === "info" ? "log" : method](message);
}

/** @param {string} level one of the levels of `client.logging` */
log.setLogLevel = function (level) {
  var known = { warn: "warning", silent: "none", log: "info", verbose: "info" }[level] || level;
  threshold = LEVELS.indexOf(known) < 0 ? "info" : known;
};

/** @param {any} error */
log.formatError = function (error) {
  return (error && error.stack) || String(error);
};

module.exports = log;
