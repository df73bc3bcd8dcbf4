__webpack_require__.o = function (object, key) {
  return Object.prototype.hasOwnProperty.call(object, key);
};
