/** @type {[ChunkId[], Function][]} */
var waitingEntries = [];

// Runs each waiting entry whose chunks are all there, and returns the exports of the last.
__webpack_require__.O = function (chunkIds, start) {
  var result;
  if (start) waitingEntries.push([chunkIds, start]);
  for (var i = 0; i < waitingEntries.length; i++) {
    var ready = waitingEntries[i][0].every(function (chunkId) {
      return chunkStates[chunkId] === 0;
    });
    if (ready) {
      result = waitingEntries.splice(i, 1)[0][1]();
      // The entry may have loaded chunks, and so changed the list.
      i = -1;
    }
  }
  return result;
};
