__webpack_require__.f.require = function (chunkId) {
  if (chunkStates[chunkId] === 0) return;
  var chunk = $REQUIRE("./" + $TO_ROOT + __webpack_require__.u(chunkId));
  // An entry chunk installs itself.
  if (chunkStates[chunkId] !== 0) installChunk(chunk.ids, chunk.modules);
};
