/**
 * Imports a file of the output folder.
 *
 * @param {string} name
 */
function importOutput(name) {
  // #if IMPORT_FROM_PUBLIC_PATH
  var url = __webpack_require__.p + name;
  // Anything else would be taken for the name of a package.
  if (/^(\.{0,2}\/|[a-z][a-z\d+.-]*:)/i.test(url)) return $IMPORT(url);
  name = url;
  // #end
  return $IMPORT("./" + $TO_ROOT + name);
}
