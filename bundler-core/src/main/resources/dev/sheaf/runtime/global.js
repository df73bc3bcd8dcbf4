// #if HAS_GLOBAL_THIS
__webpack_require__.g = globalThis;
// #else
// Function comes last because a content security policy may forbid it.
__webpack_require__.g =
  typeof globalThis === "object"
    ? globalThis
    : typeof self === "object"
      ? self
      : Function("return this")();
// #end
