// Each handler in "f" adds a promise for its kind of file.
__webpack_require__.f = {};
__webpack_require__.e = function (chunkId, priority) {
  /** @type {Promise<unknown>[]} */
  var promises = [];
  Object.keys(__webpack_require__.f).forEach(function (kind) {
    __webpack_require__.f[kind](chunkId, promises, priority);
  });
  return Promise.all(promises);
};
