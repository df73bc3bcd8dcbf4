__webpack_require__.d = function (target, getters) {
  Object.keys(getters).forEach(function (name) {
    if (!Object.prototype.hasOwnProperty.call(target, name)) {
      Object.defineProperty(target, name, { enumerable: true, get: getters[name] });
    }
  });
};
