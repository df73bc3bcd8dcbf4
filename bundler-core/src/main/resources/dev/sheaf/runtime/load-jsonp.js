__webpack_require__.f.j = function (chunkId, promises, priority) {
  var state = chunkStates[chunkId];
  if (state === 0) return;
  if (!state) {
    var error = new Error();
    state = chunkStates[chunkId] = [];
    state[0] = new Promise(function (resolve, reject) {
      state[1] = resolve;
      state[2] = reject;
    });
    var ended = function (event) {
      if (chunkStates[chunkId] === 0) return;
      // Forgetting the attempt lets the next import() try again.
      chunkStates[chunkId] = undefined;
      state[2](chunkLoadError(error, "chunk " + chunkId, event));
    };
    var url = __webpack_require__.p + __webpack_require__.u(chunkId);
    __webpack_require__.l(url, ended, "chunk-" + chunkId, chunkId, priority);
  }
  promises.push(state[0]);
};
