/**
 * @param {string} name
 * @param {WebAssembly.Imports} imports
 * @returns {Promise<any>}
 */
function instantiateWasm(name, imports) {
  /** @type {any} */
  var instantiating;
  var fromBytes = function (bytes) {
    return WebAssembly.instantiate(bytes, imports);
  };
  // #if WASM_FROM_FILE
  instantiating = readOutput(name).then(function (read) {
    return fromBytes(read.bytes);
  });
  // #else
  /** @type {any} */
  var url;
  // #if WASM_BY_MODULE_URL
  url = new URL("./" + $TO_ROOT + name, $IMPORT_META.url);
  if (url.protocol === "file:" && typeof document === "undefined") {
    return $IMPORT("fs").then(function (fs) {
      return fs.promises.readFile(url).then(fromBytes);
    });
  }
  // #else
  url = __webpack_require__.p + name;
  // #end
  instantiating = fetch(url).then(function (response) {
    if (!response.ok) throw new Error("Loading " + url + " failed with status " + response.status);
    // Streaming is refused unless the server names the type exactly.
    var isWasm = response.headers.get("Content-Type") === "application/wasm";
    if (isWasm && WebAssembly.instantiateStreaming) {
      return WebAssembly.instantiateStreaming(response, imports);
    }
    return response.arrayBuffer().then(fromBytes);
  });
  // #end
  return instantiating;
}

__webpack_require__.v = function (target, name, imports) {
  return instantiateWasm(name, imports).then(function (result) {
    return Object.assign(target, result.instance.exports);
  });
};
