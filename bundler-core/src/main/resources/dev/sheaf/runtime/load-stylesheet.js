// By chunk id: 0 if the page came with it, or the promise of its load.
var stylesheetStates = $LOADED_STYLESHEETS;

/** @param {ChunkId} chunkId */
function loadStylesheet(chunkId) {
  return new Promise(function (resolve, reject) {
    var name = __webpack_require__.miniCssF(chunkId);
    var url = __webpack_require__.p + name;
    var isThere = function (tag) {
      var href = tag.getAttribute("data-href") || (tag.rel === "stylesheet" && tag.getAttribute("href"));
      return href === name || href === url;
    };
    var inPage = ["link", "style"].some(function (tagName) {
      return [].some.call(document.getElementsByTagName(tagName), isThere);
    });
    if (inPage) return resolve(0);

    var error = new Error();
    /** @type {any} */
    var link = document.createElement("link");
    // #if CSS_ATTRIBUTES
    var attributes = $CSS_ATTRIBUTES;
    for (var key in attributes) link.setAttribute(key, attributes[key]);
    // #end
    link.rel = "stylesheet";
    // #if CSS_LINK_TYPE
    link.type = $CSS_LINK_TYPE;
    // #end
    if (__webpack_require__.nc) link.nonce = __webpack_require__.nc;
    link.onload = link.onerror = function (event) {
      link.onload = link.onerror = null;
      if (event.type === "load") return resolve(0);
      delete stylesheetStates[chunkId];
      if (link.parentNode) link.parentNode.removeChild(link);
      chunkLoadError(error, "CSS chunk " + chunkId, event).code = "CSS_CHUNK_LOAD_FAILED";
      reject(error);
    };
    link.href = url;
    // #if CROSS_ORIGIN
    allowCrossOrigin(link, link.href);
    // #end
    // #if INTEGRITY
    requireIntegrity(link, __webpack_require__.sriHashes[chunkId + "_css"]);
    // #end
    // #if CSS_INSERT_FUNCTION
    $CSS_INSERT(link);
    // #elif CSS_INSERT_SELECTOR
    /** @type {any} */
    var anchor = document.querySelector($CSS_INSERT);
    anchor.parentNode.insertBefore(link, anchor.nextSibling);
    // #else
    document.head.appendChild(link);
    // #end
  });
}

__webpack_require__.f.miniCss = function (chunkId, promises) {
  if (!__webpack_require__.miniCssC[chunkId] || typeof document === "undefined") return;
  if (stylesheetStates[chunkId] === undefined) stylesheetStates[chunkId] = loadStylesheet(chunkId);
  promises.push(stylesheetStates[chunkId]);
};
