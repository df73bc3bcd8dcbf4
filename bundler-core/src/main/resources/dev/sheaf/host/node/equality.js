"use strict";
// Deep equality, for `assert` and `util.isDeepStrictEqual`.

const tagOf = (value) => Object.prototype.toString.call(value);
const isObject = (value) => typeof value === "object" && value !== null;

/**
 * @param {any} first
 * @param {any} second
 * @param {boolean} strict whether types and prototypes must match
 * @param {Map<object, object>} open the pairs that we are inside of
 * @returns {boolean}
 */
function deepEqual(first, second, strict, open = new Map()) {
  if (Object.is(first, second)) return true;
  if (!isObject(first) || !isObject(second)) {
    return !strict && !isObject(first) && !isObject(second) && first == second;
  }
  if (open.get(first) === second) return true;
  if (tagOf(first) !== tagOf(second)) return false;
  if (strict && Object.getPrototypeOf(first) !== Object.getPrototypeOf(second)) return false;
  open.set(first, second);
  const same = (one, other) => deepEqual(one, other, strict, open);
  const keys = Object.keys(first);
  const equal =
    sameContents(first, second, same) &&
    keys.length === Object.keys(second).length &&
    keys.every((key) => Object.hasOwn(second, key) && same(first[key], second[key]));
  open.delete(first);
  return equal;
}

/** Compares what an object holds apart from its properties. */
function sameContents(first, second, same) {
  if (first instanceof Map || first instanceof Set) {
    const others = [...second];
    const hasMatch = (item) => others.some((other) => same(item, other));
    return first.size === second.size && [...first].every(hasMatch);
  }
  if (first instanceof RegExp || first instanceof Error) return String(first) === String(second);
  if (Array.isArray(first)) return first.length === second.length;
  const isBoxed = [Date, Number, String, Boolean].some((type) => first instanceof type);
  return !isBoxed || Object.is(first.valueOf(), second.valueOf());
}

module.exports = { deepEqual };
