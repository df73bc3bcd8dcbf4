__webpack_require__.f.i = function (chunkId) {
  if (chunkStates[chunkId] === 0) return;
  var url = __webpack_require__.p + __webpack_require__.u(chunkId);
  // #if TRUSTED_TYPES
  url = __webpack_require__.tu(url);
  // #end
  $IMPORT_SCRIPTS(url);
};
