// Helpers for lowered for-of loops, array patterns and spread elements.

/** @param {any} source */
function iteratorMethod(source) {
  return (typeof Symbol === "function" && source[Symbol.iterator]) || source["@@iterator"];
}

/** How arrays are iterated unless someone has changed that. Undefined in an old engine. */
var arrayIterator = /*#__PURE__*/ iteratorMethod([]);

/**
 * The iterator of a value. Where the engine has none, strings and array-likes are counted through.
 * @param {any} source
 * @returns {Iterator<any, any, any>}
 */
export function iteratorOf(source) {
  var method = iteratorMethod(source);
  if (method) return checked(method.call(source));
  var items = source;
  if (typeof source === "string") {
    items = source.match(/[\ud800-\udbff][\udc00-\udfff]|[^]/g) || [];
  } else if (typeof source.forEach === "function" && typeof source.size === "number") {
    items = [];
    source.forEach(function (/** @type {unknown} */ value, /** @type {unknown} */ key) {
      items.push(source.get ? [key, value] : value);
    });
  } else if (typeof source.length !== "number" || arrayIterator) {
    throw new TypeError("The value is not iterable");
  }
  var index = 0;
  return {
    next: function () {
      return { done: index >= items.length, value: items[index++] };
    },
  };
}

/** @param {any} result what a method of the iteration protocol returned */
export function checked(result) {
  if (Object(result) !== result) throw new TypeError("An iterator gave " + String(result) + " instead of an object");
  return result;
}

/**
 * Steps through an iterable: `step` moves to the next `value`, `close` ends early, and `fail`
 * ends because of an exception, which wins over one from closing.
 * @param {any} source
 */
export function iterate(source) {
  var iterator = iteratorOf(source);
  var next = iterator.next;
  var open = true;
  var cursor = {
    /** @type {unknown} */
    value: undefined,
    step: function () {
      cursor.value = undefined;
      if (!open) return false;
      open = false;
      var result = checked(next.call(iterator));
      if (result.done) return false;
      cursor.value = result.value;
      return (open = true);
    },
    close: function () {
      if (!open) return;
      open = false;
      var method = iterator.return;
      if (method !== undefined && method !== null) checked(method.call(iterator));
    },
    fail: function (/** @type {unknown} */ error) {
      try {
        cursor.close();
      } catch (_lesser) {
        // The first exception is the one to report.
      }
      throw error;
    },
  };
  return cursor;
}

/**
 * The next element for an array pattern, or undefined after the last.
 * @param {ReturnType<typeof iterate>} cursor
 */
export function takeNext(cursor) {
  cursor.step();
  return cursor.value;
}

/**
 * The elements that are left, or the first `limit` of them.
 * @param {ReturnType<typeof iterate>} cursor
 * @param {number} [limit]
 */
export function takeRest(cursor, limit) {
  var items = [];
  while (items.length !== limit && cursor.step()) items.push(cursor.value);
  cursor.close();
  return items;
}

/**
 * An iterable's elements as an array. With a limit, the caller only reads, so an array is not copied.
 * @param {any} source
 * @param {number} [limit]
 */
export function toArray(source, limit) {
  if (!Array.isArray(source) || iteratorMethod(source) !== arrayIterator) return takeRest(iterate(source), limit);
  if (limit) return source;
  for (var items = [], i = 0; i < source.length && i !== limit; i++) items[i] = source[i];
  return items;
}

/**
 * Makes anything with a length iterable, for Babel's assumption `arrayLikeIsIterable`.
 * @param {any} source
 */
export function fromArrayLike(source) {
  return iteratorMethod(source) || typeof source.length !== "number" ? source : [].slice.call(source);
}
