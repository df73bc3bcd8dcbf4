__webpack_require__.n = function (exported) {
  var getter =
    exported && exported.__esModule
      ? function () {
          return exported["default"];
        }
      : function () {
          return exported;
        };
  return Object.defineProperty(getter, "a", { get: getter });
};
