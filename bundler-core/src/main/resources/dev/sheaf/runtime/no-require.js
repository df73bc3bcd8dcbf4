// With one module and nothing to require, this only carries the helpers.
/** @type {any} */
var __webpack_require__ = {};
