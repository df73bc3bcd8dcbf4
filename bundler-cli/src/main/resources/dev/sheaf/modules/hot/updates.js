// Fetches and applies hot updates. The entries beside this file differ in when, and in what they
// do when that fails.

var log = require("sheaf:hot/log.js");
var emitter = require("sheaf:hot/emitter.js");

/**
 * @typedef {object} Policy
 * @property {any} apply the argument of `hot.check`
 * @property {(reason: string) => void} onStuck called when the running code cannot be updated
 */

/**
 * Applies updates one after another while there are any.
 * @param {Policy} policy
 * @param {() => boolean} isBehind whether an update is known to exist; if not, it is only tried
 */
function check(policy, isBehind) {
  var hot = /** @type {any} */ (module).hot;
  if (!hot) throw new Error("[HMR] This entry needs HotModuleReplacementPlugin.");
  if (hot.status() === "abort" || hot.status() === "fail") {
    if (isBehind()) policy.onStuck("an earlier update failed");
    return;
  }
  if (hot.status() !== "idle") return;
  hot.check(policy.apply).then(
    function (updated) {
      if (!updated) {
        if (isBehind()) policy.onStuck("the server has no update for this build");
        return;
      }
      log("info", "[HMR] Updated " + (updated.join(", ") || "nothing"));
      if (isBehind() || policy.apply === true && !latestHash) check(policy, isBehind);
    },
    function (error) {
      if (hot.status() === "abort" || hot.status() === "fail") policy.onStuck(log.formatError(error));
      else log("warning", "[HMR] Could not fetch the update: " + log.formatError(error));
    }
  );
}

var latestHash = "";

function lagsBehindServer() {
  return latestHash !== "" && latestHash !== __webpack_hash__;
}

/** @param {Policy} policy */
exports.followServer = function (policy) {
  emitter.on("webpackHotUpdate", function (hash) {
    latestHash = hash;
    if (lagsBehindServer()) check(policy, lagsBehindServer);
  });
};

/** Looks for updates with no server to say that there are any. */
exports.checkNow = function () {
  check({ apply: true, onStuck: exports.askForRestart }, lagsBehindServer);
};

/** @param {string} reason */
exports.askForRestart = function (reason) {
  log("warning", "[HMR] Restart or reload to get the change: " + reason);
};
