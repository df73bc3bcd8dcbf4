// RuntimeNeed.FAKE_NAMESPACE explains the bits of the mode.
__webpack_require__.t = function (value, mode) {
  if (mode & 1) value = __webpack_require__(value);
  var isObject = value && typeof value === "object";
  if (mode & 8 || (isObject && mode & 4 && value.__esModule)) return value;
  if (isObject && mode & 16 && typeof value.then === "function") return value;

  var namespace = Object.create(null);
  var getters = Object.create(null);
  var holder = mode & 2 && Object(value) === value && value;
  // Inherited members count too, short of those that every object, array or function has.
  var builtIn = [Object.prototype, Array.prototype, Function.prototype];
  for (; holder && builtIn.indexOf(holder) < 0; holder = Object.getPrototypeOf(holder)) {
    Object.getOwnPropertyNames(holder).forEach(function (name) {
      getters[name] = function () {
        return value[name];
      };
    });
  }
  getters["default"] = function () {
    return value;
  };
  __webpack_require__.r(namespace);
  __webpack_require__.d(namespace, getters);
  return namespace;
};
