/**
 * Reads a file of the output folder without blocking.
 *
 * @param {string} name
 * @returns {Promise<any>}
 */
function readOutput(name) {
  return new Promise(function (resolve, reject) {
    var file = $REQUIRE("path").join($DIRNAME, $TO_ROOT + name.replace(/[?#].*/, ""));
    $REQUIRE("fs").readFile(file, function (error, bytes) {
      if (error) reject(error);
      else resolve({ file: file, bytes: bytes });
    });
  });
}
// #if ASYNC_NODE_LOADING|HOT

/**
 * Runs a CommonJS file of the output folder and gives its exports.
 *
 * @param {string} name
 */
function runOutput(name) {
  return readOutput(name).then(function (read) {
    var exported = {};
    var source = "(function(exports, require, __dirname, __filename) {" + read.bytes + "\n})";
    var run = $REQUIRE("vm").runInThisContext(source, read.file);
    run(exported, $REQUIRE, $REQUIRE("path").dirname(read.file), read.file);
    return exported;
  });
}
// #end
