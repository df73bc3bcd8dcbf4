// By chunk id: 0 once it is there; while it loads, [promise, resolve, reject].
var chunkStates = $LOADED_CHUNKS;

/**
 * @param {ChunkId[]} chunkIds
 * @param {Factories} factories
 */
function installChunk(chunkIds, factories) {
  chunkIds.forEach(function (chunkId) {
    var state = chunkStates[chunkId];
    if (state === 0) return;
    Object.keys(factories).forEach(function (id) {
      // #if HOT
      // An update may have overtaken this chunk.
      if (modules[id]) return;
      // #end
      modules[id] = factories[id];
    });
    chunkStates[chunkId] = 0;
    // #if JSONP_LOADING
    if (state) state[1]();
    // #end
  });
}
// #if INSTALL_FROM_OUTSIDE
__webpack_require__.C = installChunk;
// #end
