// The helper for `typeof` where symbols may come from a polyfill, whose symbols are objects.

/** @param {any} value */
export function typeOf(value) {
  var type = typeof value;
  var mayBePolyfilled = value && type === "object" && typeof Symbol === "function" && typeof Symbol.iterator !== "symbol";
  return mayBePolyfilled && value.constructor === Symbol && value !== Symbol.prototype ? "symbol" : type;
}
