// Fetching an update. Its manifest exists only once a later version has been built.

/** @returns {Promise<any>} the manifest, or nothing */
function downloadManifest() {
  var name = __webpack_require__.hmrF();
  /** @type {Promise<any>} */
  var download;
  // #if MANIFEST_IS_SCRIPT
  download = importOutput(name).then(null, function () {});
  // #elif NODE_LOADING
  download = readOutput(name).then(null, function (error) {
    if (error.code !== "ENOENT") throw error;
  });
  // #else
  download = fetch(__webpack_require__.p + name).then(function (response) {
    if (response.status === 404) return undefined;
    if (!response.ok) throw new Error("The update manifest " + name + " failed with status " + response.status);
    return response.json();
  });
  // #end
  return download;
}

var pushedUpdate;
// #if JSONP_LOADING|IMPORT_SCRIPTS_LOADING
var earlierHotCallback = $GLOBAL[$HOT_GLOBAL];
$GLOBAL[$HOT_GLOBAL] = function (runtimeId, factories, update) {
  // Several runtimes on one page share this function.
  if (runtimeId === __webpack_require__.j) pushedUpdate = { modules: factories, update: update };
  if (earlierHotCallback) earlierHotCallback(runtimeId, factories, update);
};
// #end

/** @returns {Promise<any>} */
function downloadUpdate() {
  var name = __webpack_require__.hu();
  /** @type {Promise<any>} */
  var download;
  // #if MODULE_FORMAT
  download = importOutput(name).then(function (file) {
    return { modules: file.__webpack_esm_modules__, update: file.__webpack_esm_update__ };
  });
  // #elif REQUIRE_LOADING
  download = Promise.resolve().then(function () {
    // It is loaded as chunks are, but not remembered: every update may have the same name.
    var request = "./" + $TO_ROOT + name.replace(/[?#].*/, "");
    var file = $REQUIRE(request);
    if ($REQUIRE.cache) delete $REQUIRE.cache[$REQUIRE.resolve(request)];
    return file;
  });
  // #elif COMMONJS_FORMAT
  download = runOutput(name);
  // #else
  download = new Promise(function (resolve, reject) {
    var url = __webpack_require__.p + name;
    var error = new Error();
    var ended = function (event) {
      if (pushedUpdate) resolve(pushedUpdate);
      else reject(chunkLoadError(error, "the hot update " + name, event));
    };
    pushedUpdate = null;
    // #if IMPORT_SCRIPTS_LOADING
    $IMPORT_SCRIPTS(__webpack_require__.tu ? __webpack_require__.tu(url) : url);
    ended({ type: "load" });
    // #else
    __webpack_require__.l(url, ended);
    // #end
  });
  // #end
  return download.then(function (file) {
    file.update.modules = file.modules;
    return file.update;
  });
}

/** @param {any} applyOptions true or the options for apply(), if the update is to be applied at once */
function checkForUpdate(applyOptions) {
  if (hotState.status !== "idle") throw new Error("check() needs the status 'idle', not '" + hotState.status + "'");
  return setHotStatus("check")
    .then(downloadManifest)
    .then(function (manifest) {
      return manifest && setHotStatus("prepare").then(downloadUpdate);
    })
    .then(
      function (update) {
        hotState.update = update;
        if (update && applyOptions) return applyUpdate(applyOptions);
        return setHotStatus(update || hotState.invalidated.length ? "ready" : "idle").then(function () {
          return update ? update.changed.concat(update.removedModules) : null;
        });
      },
      function (error) {
        return endWith("fail", error);
      }
    );
}
// #if STYLESHEETS

/**
 * Loads each changed stylesheet beside the old one, which goes only then, so that nothing flashes.
 *
 * @param {any[]} swaps
 */
function swapStylesheets(swaps) {
  if (typeof document === "undefined") return;
  var pathOf = function (url) {
    return new URL(url, __webpack_require__.b).href.replace(/[?#].*/, "");
  };
  swaps.forEach(function (swap) {
    /** @type {any[]} */
    var oldLinks = [].filter.call(document.getElementsByTagName("link"), function (link) {
      return swap.from && link.rel === "stylesheet" && pathOf(link.href) === pathOf(__webpack_require__.p + swap.from);
    });
    var removeOld = function () {
      oldLinks.forEach(function (link) {
        if (link.parentNode) link.parentNode.removeChild(link);
      });
    };
    var last = oldLinks[oldLinks.length - 1];
    var isWanted = last || (!swap.from && (swap.initial || chunkStates[swap.chunk] === 0));
    if (!swap.to || !isWanted) return removeOld();

    var link = last && last.cloneNode ? last.cloneNode() : document.createElement("link");
    link.removeAttribute("integrity");
    link.rel = "stylesheet";
    link.href = __webpack_require__.p + swap.to + (swap.to.indexOf("?") < 0 ? "?" : "&") + __webpack_require__.h();
    link.onload = link.onerror = removeOld;
    if (last) last.parentNode.insertBefore(link, last.nextSibling);
    else document.head.appendChild(link);
    stylesheetStates[swap.chunk] = 0;
  });
}
// #end
