// Applies what it can of the server's updates, and never reloads the page.

var updates = require("sheaf:hot/updates.js");

/** @param {{ moduleId: string | number }} event */
function report(event) {
  updates.askForRestart(event.moduleId + " could not be replaced");
}

updates.followServer({
  apply: {
    ignoreUnaccepted: true,
    ignoreDeclined: true,
    ignoreErrored: true,
    onUnaccepted: report,
    onDeclined: report,
    onErrored: report,
  },
  onStuck: updates.askForRestart,
});
