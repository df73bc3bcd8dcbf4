// #if FIXED_BASE_URI
__webpack_require__.b = $BASE_URI;
// #elif MODULE_OUTPUT|IMPORT_LOADING
__webpack_require__.b = new URL("./" + $TO_ROOT, $IMPORT_META.url);
// #elif NODE_LOADING
__webpack_require__.b = $REQUIRE("url").pathToFileURL($DIRNAME + "/" + $TO_ROOT);
// #elif IMPORT_SCRIPTS_LOADING
__webpack_require__.b = new URL("./" + $TO_ROOT, self.location.href).href;
// #else
__webpack_require__.b = (typeof document !== "undefined" && document.baseURI) || self.location.href;
// #end
