var entry = { exports: {} };
factory.call(entry.exports, entry, entry.exports, __webpack_require__);
