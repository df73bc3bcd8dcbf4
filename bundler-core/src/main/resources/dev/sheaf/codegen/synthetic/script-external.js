/**
 * Adds a script tag, unless the global that the script defines is already there.
 *
 * @param {Function} addScript
 * @param {string} url
 * @param {string} name
 * @param {() => boolean} isDefined
 */
(function (addScript, url, name, isDefined) {
  return new Promise(function (resolve, reject) {
    if (isDefined()) return resolve(undefined);
    // Made before the wait, so that its stack shows who asked.
    /** @type {any} */
    var error = new Error();
    addScript(
      url,
      function (/** @type {any} */ event) {
        if (isDefined()) return resolve(undefined);
        error.name = "ScriptExternalLoadError";
        error.type = event && (event.type === "load" ? "missing" : event.type);
        error.request = event && event.target && event.target.src;
        error.event = event;
        error.message = "Loading script failed.\n(" + error.type + ": " + error.request + ")";
        reject(error);
      },
      name
    );
  });
});
