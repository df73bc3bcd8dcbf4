// Helpers for lowered object syntax and templates. Like all helpers, ES5 but for import and export.

/**
 * @param {any} value
 * @returns {value is object}
 */
export function isObject(value) {
  return Object(value) === value;
}

/**
 * Converts a computed key once, so that it can be used twice.
 * @param {any} key
 * @returns {any}
 */
export function toKey(key) {
  if (!isObject(key)) return typeof key === "symbol" ? key : String(key);
  var probe = Object.create(null);
  probe[/** @type {any} */ (key)] = 0;
  return ownKeys(probe)[0];
}

/**
 * @param {object} object
 * @returns {any[]}
 */
export function ownKeys(object) {
  if (typeof Reflect === "object" && Reflect.ownKeys) return Reflect.ownKeys(object);
  /** @type {any[]} */
  var names = Object.getOwnPropertyNames(object);
  return Object.getOwnPropertySymbols ? names.concat(Object.getOwnPropertySymbols(object)) : names;
}

/**
 * Adds a property as a literal or a class field does: no inherited setter runs.
 * @param {object} object
 * @param {any} key
 * @param {unknown} [value]
 */
export function defineField(object, key, value) {
  return Object.defineProperty(object, key, { value: value, enumerable: true, configurable: true, writable: true });
}

/**
 * The loose form of a computed key.
 * @param {any} object
 * @param {any} key
 * @param {unknown} value
 */
export function assignField(object, key, value) {
  object[key] = value;
  return object;
}

/**
 * Adds a function that is named after its computed key.
 * @param {object} object
 * @param {any} computedKey
 * @param {Function} method
 */
export function defineMethod(object, computedKey, method) {
  var key = toKey(computedKey);
  return defineField(object, key, named(method, key));
}

/**
 * @param {object} object
 * @param {any} key
 * @param {"get" | "set"} kind
 * @param {any} accessor
 */
export function defineAccessor(object, key, kind, accessor) {
  /** @type {PropertyDescriptor} */
  var descriptor = { enumerable: true, configurable: true };
  descriptor[kind] = accessor;
  return Object.defineProperty(object, key, descriptor);
}

/**
 * `{ ...source }`, without the keys in `excluded`.
 * @param {object} target
 * @param {any} source
 * @param {unknown[]} [excluded]
 */
export function spreadInto(target, source, excluded) {
  ownKeys(Object(source)).forEach(function (key) {
    if ((!excluded || excluded.indexOf(key) < 0) && Object.prototype.propertyIsEnumerable.call(source, key)) {
      defineField(target, key, source[key]);
    }
  });
  return target;
}

/**
 * Adds the part of a literal that follows a spread. Its getters stay getters.
 * @param {object} target
 * @param {object} literal
 */
export function mergeInto(target, literal) {
  ownKeys(literal).forEach(function (key) {
    var descriptor = /** @type {PropertyDescriptor} */ (Object.getOwnPropertyDescriptor(literal, key));
    if (!descriptor.get) delete descriptor.get;
    if (!descriptor.set) delete descriptor.set;
    Object.defineProperty(target, key, descriptor);
  });
  return target;
}

/**
 * The loose form of a spread, which assigns.
 * @param {any} target
 * @param {any} source
 */
export function assignInto(target, source) {
  if (Object.assign) return Object.assign(target, source);
  Object.keys(Object(source)).forEach(function (key) {
    target[key] = source[key];
  });
  return target;
}

/**
 * The loose form of `{ a, ...rest } = source`, which leaves out symbols.
 * @param {any} target
 * @param {any} source
 * @param {unknown[]} excluded
 */
export function restOfNames(target, source, excluded) {
  Object.keys(Object(source)).forEach(function (key) {
    if (excluded.indexOf(key) < 0) target[key] = source[key];
  });
  return target;
}

/**
 * Throws where an object pattern would, if it reads no property first.
 * @param {unknown} value
 */
export function destructurable(value) {
  if (value === null || value === undefined) throw new TypeError("Cannot destructure " + value);
  return value;
}

/**
 * The first argument of a template's tag.
 * @param {(string | undefined)[]} cooked
 * @param {string[]} [raw]
 */
export function templateStrings(cooked, raw) {
  return Object.freeze(Object.defineProperty(cooked, "raw", { value: Object.freeze(raw || cooked.slice()) }));
}

/**
 * The loose form of `templateStrings`.
 * @param {any} cooked
 * @param {string[]} [raw]
 */
export function mutableStrings(cooked, raw) {
  cooked.raw = raw || cooked.slice();
  return cooked;
}

/**
 * An object whose `value` can stand wherever the source reads or assigns to something else.
 * @param {() => unknown} getter
 * @param {(value: unknown) => void} setter
 */
export function accessorSlot(getter, setter) {
  return /** @type {{value: unknown}} */ (Object.defineProperty({}, "value", { get: getter, set: setter }));
}

/**
 * Stands for a constant where the source assigns to one.
 * @param {string} name
 * @param {unknown} current
 */
export function constantSlot(name, current) {
  return accessorSlot(
    function () {
      return current;
    },
    function () {
      throw new TypeError('"' + name + '" is a constant');
    }
  );
}

/**
 * Gives a function the name that the syntax it was lowered from would have given it.
 * @param {Function} target
 * @param {any} name
 */
export function named(target, name) {
  var old = Object.getOwnPropertyDescriptor(target, "name");
  if (old && (!old.configurable || typeof old.value !== "string")) return target;
  var text = typeof name !== "symbol" ? name : name.description ? "[" + name.description + "]" : "";
  return Object.defineProperty(target, "name", { value: text, configurable: true });
}
