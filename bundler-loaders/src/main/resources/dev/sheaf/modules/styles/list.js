"use strict";
// The list that css-loader's modules export. Each entry is [id, css, media, map, supports, layer].

/** @typedef {any[] & { imported?: boolean }} Entry */

/**
 * @param {Entry} entry
 * @returns {string} its CSS, under the conditions that it was imported with
 */
function textOf(entry) {
  var css = entry[1];
  if (entry[5] !== undefined) css = "@layer " + entry[5] + " {" + css + "}";
  if (entry[2]) css = "@media " + entry[2] + " {" + css + "}";
  if (entry[4]) css = "@supports (" + entry[4] + ") {" + css + "}";
  return css;
}

/** @returns {any} an empty list */
function createList() {
  /** @type {any} */
  var list = [];

  list.toString = function () {
    return list.map(textOf).join("");
  };

  /**
   * Adds another stylesheet's entries. The name and parameters are css-loader's.
   * @param {any} other
   * @param {string} [media]
   * @param {boolean} [once] true for `composes`, which loads a file once; `@import` repeats it
   * @param {string} [supports]
   * @param {string} [layer]
   */
  list.i = function (other, media, once, supports, layer) {
    var conditional = media || supports || layer !== undefined;
    var present = list.map(function (/** @type {Entry} */ entry) {
      return entry[0];
    });
    (typeof other === "string" ? [[null, other]] : other).forEach(function (/** @type {Entry} */ entry) {
      if (once && present.indexOf(entry[0]) >= 0) return;
      /** @type {Entry} */
      var copy = conditional ? [entry[0], textOf(entry), media, entry[3], supports, layer] : entry.slice();
      copy.imported = !once || entry.imported;
      list.push(copy);
    });
  };

  return list;
}

/**
 * @param {any} file what importing a file gave: its address, or a module or URL that holds it
 * @param {string} fragment
 * @returns {string}
 */
createList.url = function (file, fragment) {
  var address = String(file && file.__esModule ? file.default : file).replace(/^(["'])(.*)\1$/, "$2");
  address += address.indexOf("?") < 0 ? fragment : fragment.replace("?", "");
  if (!/[\s"'()\\]/.test(address)) return "url(" + address + ")";
  return 'url("' + address.replace(/["\\]/g, "\\$&").replace(/\n/g, "\\a ") + '")';
};

/** @param {any} list */
createList.toStyleSheet = function (list) {
  var sheet = new CSSStyleSheet();
  sheet.replaceSync(list.toString());
  return sheet;
};

createList.textOf = textOf;

module.exports = createList;
