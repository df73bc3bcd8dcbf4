// A worker has no page to load an entry's other chunks, so it fetches them itself.
__webpack_require__.O = function (chunkIds, start) {
  if (!start) return undefined;
  chunkIds.forEach(function (chunkId) {
    __webpack_require__.e(chunkId);
  });
  return start();
};
