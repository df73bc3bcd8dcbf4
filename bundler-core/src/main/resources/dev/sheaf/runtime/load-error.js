/**
 * Fills in an error that was made when loading began, so that its stack shows who asked.
 *
 * @param {any} error
 * @param {string} what
 * @param {any} event
 */
function chunkLoadError(error, what, event) {
  error.name = "ChunkLoadError";
  error.type = event && (event.type === "load" ? "missing" : event.type);
  error.request = event && event.target && (event.target.src || event.target.href);
  error.event = event;
  error.message = "Loading " + what + " failed.\n(" + error.type + ": " + error.request + ")";
  return error;
}
