__webpack_require__.r = function (target) {
  // #if !HAS_SYMBOL
  if (typeof Symbol !== "undefined" && Symbol.toStringTag) {
    // #end
    Object.defineProperty(target, Symbol.toStringTag, { value: "Module" });
    // #if !HAS_SYMBOL
  }
  // #end
  Object.defineProperty(target, "__esModule", { value: true });
};
