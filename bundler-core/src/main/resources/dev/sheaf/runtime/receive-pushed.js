// Chunks push themselves onto a global array, which may be older than this runtime and may be
// shared with other runtimes.
var pushedChunks = ($GLOBAL[$CHUNK_GLOBAL] = $GLOBAL[$CHUNK_GLOBAL] || []);
var earlierPush = pushedChunks.push;

/** @param {[ChunkId[], Factories, Function?]} chunk */
function receiveChunk(chunk) {
  installChunk(chunk[0], chunk[1]);
  // #if DEFERRED_START
  return chunk[2] ? chunk[2](__webpack_require__) : __webpack_require__.O();
  // #end
}

pushedChunks.forEach(receiveChunk);
pushedChunks.push = function (chunk) {
  var earlierResult = earlierPush.call(pushedChunks, chunk);
  var result = receiveChunk(chunk);
  return result === undefined ? earlierResult : result;
};
