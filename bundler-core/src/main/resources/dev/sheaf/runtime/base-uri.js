// #if FIXED_BASE_URI
__webpack_require__.b = $BASE_URI;
// #elif MODULE_OUTPUT|IMPORT_LOADING
__webpack_require__.b = new URL("./" + $TO_ROOT, $IMPORT_META.url);
// #elif NODE_LOADING
__webpack_require__.b = $REQUIRE("url").pathToFileURL($DIRNAME + "/" + $TO_ROOT);
// #elif IMPORT_SCRIPTS_LOADING
__webpack_require__.b = new URL("./" + $TO_ROOT, String(self.location)).href;
// #elif NONE_LOADING
// Nothing says where this runs: it may be a worklet, or a module that a loader executes.
if (typeof location !== "undefined") __webpack_require__.b = location.href;
if (typeof document !== "undefined") __webpack_require__.b = document.baseURI;
// #else
__webpack_require__.b = (typeof document !== "undefined" && document.baseURI) || self.location.href;
// #end
