// Applies the server's updates, and reloads the page when one cannot be applied.

var log = require("sheaf:hot/log.js");

require("sheaf:hot/updates.js").followServer({
  apply: true,
  onStuck: function (reason) {
    log("warning", "[HMR] The page must be reloaded: " + reason);
    if (typeof window !== "undefined") window.location.reload();
  },
});
