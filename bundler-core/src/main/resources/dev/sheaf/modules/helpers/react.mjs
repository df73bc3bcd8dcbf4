// The helper for elements that are made without a call of React.

/** How React up to version 18 tells an element from any other object. */
var ELEMENT = (typeof Symbol === "function" && Symbol.for && Symbol.for("react.element")) || 0xeac7;

/**
 * @param {any} type
 * @param {Record<string, unknown>} props a fresh object, which the element keeps
 * @param {unknown} [key]
 */
export function inlineElement(type, props, key) {
  var defaults = type && type.defaultProps;
  for (var name in defaults) {
    if (props[name] === undefined) props[name] = defaults[name];
  }
  return { $$typeof: ELEMENT, type: type, key: key === undefined ? null : "" + key, ref: null, props: props, _owner: null };
}
