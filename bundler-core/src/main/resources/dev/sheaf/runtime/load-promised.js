// #if LITERAL_IMPORTS
// A library may be bundled again, by a tool that can follow only literal requests.
var chunkImporters = $CHUNK_IMPORTERS;
// #end

// Loads chunks in the two ways that give a promise of the chunk's exports.
__webpack_require__.f.j = function (chunkId, promises) {
  if (chunkStates[chunkId] === 0) return;
  if (!chunkStates[chunkId]) {
    /** @type {Promise<any>} */
    var loading;
    // #if LITERAL_IMPORTS
    loading = chunkImporters[chunkId]();
    // #elif IMPORT_LOADING
    loading = importOutput(__webpack_require__.u(chunkId));
    // #else
    loading = runOutput(__webpack_require__.u(chunkId));
    // #end
    chunkStates[chunkId] = loading.then(
      function (chunk) {
        // #if MODULE_FORMAT
        installChunk([chunkId], chunk.__webpack_esm_modules__);
        // #elif COMMONJS_FORMAT
        installChunk([chunkId], chunk.modules);
        // #end
      },
      function (error) {
        if (chunkStates[chunkId] !== 0) chunkStates[chunkId] = undefined;
        throw error;
      }
    );
  }
  promises.push(chunkStates[chunkId]);
};
