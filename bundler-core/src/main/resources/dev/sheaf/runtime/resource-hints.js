/** @type {Record<string, boolean>} */
var hintedUrls = {};

/**
 * @param {string} rel
 * @param {string} kind
 * @param {string} name
 */
function addHint(rel, kind, name) {
  var url = __webpack_require__.p + name;
  if (hintedUrls[url] || typeof document === "undefined") return;
  hintedUrls[url] = true;
  var link = document.createElement("link");
  // #if CHARSET
  link.charset = "utf-8";
  // #end
  if (__webpack_require__.nc) link.setAttribute("nonce", __webpack_require__.nc);
  
  link.rel = rel;
  if (rel !== "modulepreload") link.as = kind;
  link.href = url;
  // #if CROSS_ORIGIN
  if (rel === "prefetch") link.crossOrigin = $CROSS_ORIGIN;
  else allowCrossOrigin(link, link.href);
  // #end
  document.head.appendChild(link);
}

// Asks the browser to fetch chunks that are likely to be needed.
__webpack_require__.E = function (chunkIds, rel) {
  (chunkIds || []).forEach(function (chunkId) {
    if (chunkStates[chunkId] === undefined) addHint(rel, "script", __webpack_require__.u(chunkId));
    // #if STYLESHEETS
    if (__webpack_require__.miniCssC[chunkId] && stylesheetStates[chunkId] === undefined) {
      addHint(rel.replace("module", ""), "style", __webpack_require__.miniCssF(chunkId));
    }
    // #end
  });
};

// This handler comes last, so that it sees the promises of the others.
__webpack_require__.f.hints = function (chunkId, promises) {
  // #if MODULE_SCRIPT
  __webpack_require__.E(__webpack_require__.H[chunkId], "modulepreload");
  // #else
  __webpack_require__.E(__webpack_require__.H[chunkId], "preload");
  // #end
  Promise.all(promises).then(function () {
    __webpack_require__.E(__webpack_require__.F[chunkId], "prefetch");
  }, Object);
};
