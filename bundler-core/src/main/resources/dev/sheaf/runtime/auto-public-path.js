/** @type {any} */
var ownUrl;
// #if MODULE_SCRIPT
ownUrl = $IMPORT_META.url;
// #else
if (typeof document !== "undefined") {
  /** @type {any} */
  var ownScript = document.currentScript;
  // An element of the page can pose as currentScript by its name, so check what it is.
  if (ownScript && /^script$/i.test(ownScript.tagName)) ownUrl = ownScript.src;
  var pageScripts = ownUrl ? [] : document.getElementsByTagName("script");
  for (var scriptIndex = pageScripts.length; scriptIndex-- && !ownUrl; ) {
    if (/^https?:/.test(pageScripts[scriptIndex].src)) ownUrl = pageScripts[scriptIndex].src;
  }
} else if (typeof location !== "undefined") {
  ownUrl = location + "";
}
// #end
if (!ownUrl) throw new Error("Cannot tell where this script is from: set output.publicPath");
__webpack_require__.p = ownUrl.replace(/^blob:|[?#].*/g, "").replace(/[^/]*$/, $TO_ROOT);
