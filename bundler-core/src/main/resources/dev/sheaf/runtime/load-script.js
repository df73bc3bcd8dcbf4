/** @type {Record<string, Function[]>} */
var scriptWaiters = {};

__webpack_require__.l = function (url, done, key, chunkId, priority) {
  if (scriptWaiters[url]) {
    scriptWaiters[url].push(done);
    return;
  }
  // A server may have put the tag into the page already.
  /** @type {any} */
  var existing =
    key &&
    [].filter.call(document.getElementsByTagName("script"), function (tag) {
      // #if SCRIPT_KEYS
      if (tag.getAttribute("data-webpack") === $SCRIPT_KEY_PREFIX + key) return true;
      // #end
      return tag.getAttribute("src") === url;
    })[0];
  var script = existing || document.createElement("script");
  if (!existing) {
    // #if SCRIPT_TYPE
    script.type = $SCRIPT_TYPE;
    // #end
    // #if CHARSET
    script.charset = "utf-8";
    // #end
    if (__webpack_require__.nc) script.setAttribute("nonce", __webpack_require__.nc);
    // #if SCRIPT_KEYS
    script.setAttribute("data-webpack", $SCRIPT_KEY_PREFIX + key);
    // #end
    // #if FETCH_PRIORITY
    if (priority) script.setAttribute("fetchpriority", priority);
    // #end
    // #if TRUSTED_TYPES
    script.src = __webpack_require__.tu(url);
    // #else
    script.src = url;
    // #end
    // #if CROSS_ORIGIN
    allowCrossOrigin(script, script.src);
    // #end
    // #if INTEGRITY
    requireIntegrity(script, __webpack_require__.sriHashes[chunkId]);
    // #end
  }
  var waiters = (scriptWaiters[url] = [done]);
  /** @type {any} */
  var earlier = { load: script.onload, error: script.onerror };
  var finish = function (event) {
    script.onload = script.onerror = null;
    clearTimeout(timer);
    delete scriptWaiters[url];
    if (script.parentNode) script.parentNode.removeChild(script);
    waiters.forEach(function (waiter) {
      waiter(event);
    });
    var handler = event && earlier[event.type];
    if (handler) handler(event);
  };
  var timer = setTimeout(function () {
    finish({ type: "timeout", target: script });
  }, $TIMEOUT);
  script.onload = script.onerror = finish;
  if (!existing) document.head.appendChild(script);
};
