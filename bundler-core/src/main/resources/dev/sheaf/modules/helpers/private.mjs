// Helpers for private class members. A private name is a WeakMap from each object that has the
// member to a slot, so `object.#name` becomes `privateSlot(object, name).value` wherever it stands.

/** @typedef {{value: unknown}} Slot */
/** @typedef {{has(object: object): boolean, get(object: object): Slot | undefined, set(object: object, slot: Slot): void}} PrivateName */

var propertyNames = 0;

/**
 * The loose form of a private name: a hidden property, which a Proxy of the object has too.
 * @param {any} name a symbol, or a text to make a new key from
 * @returns {PrivateName}
 */
export function propertyName(name) {
  var key = typeof name === "string" ? "__private_" + propertyNames++ + name : name;
  /** @param {object} object */
  function has(object) {
    return Object.prototype.hasOwnProperty.call(object, key);
  }
  return {
    has: has,
    get: function (/** @type {any} */ object) {
      return has(object) ? object[key] : undefined;
    },
    set: function (object, slot) {
      Object.defineProperty(object, key, { value: slot, writable: true });
    },
  };
}

/**
 * @param {object} object
 * @param {PrivateName} name
 */
export function privateSlot(object, name) {
  var slot = name.get(object);
  if (!slot) throw new TypeError("The object does not have this private member");
  return slot;
}

/**
 * The slot to assign to. If there is none yet, it is looked for again when the value is ready.
 * @param {object} object
 * @param {PrivateName} name
 */
export function privateTarget(object, name) {
  return (
    name.get(object) || {
      get value() {
        return privateSlot(object, name).value;
      },
      set value(value) {
        privateSlot(object, name).value = value;
      },
    }
  );
}

/**
 * @param {object} object
 * @param {PrivateName} name
 */
export function hasPrivate(object, name) {
  if (Object(object) !== object) throw new TypeError("The right side of 'in' must be an object");
  return name.has(object);
}

/**
 * @param {object} object
 * @param {PrivateName} name
 * @param {{value: unknown}} slot
 */
function addSlot(object, name, slot) {
  if (name.has(object)) throw new TypeError("The object already has this private member");
  name.set(object, slot);
}

/**
 * @param {object} object
 * @param {PrivateName} name
 * @param {unknown} [value]
 */
export function addPrivateField(object, name, value) {
  addSlot(object, name, { value: value });
}

/**
 * @param {object} object
 * @param {PrivateName} name
 * @param {Function} method
 */
export function addPrivateMethod(object, name, method) {
  addPrivateAccessor(object, name, function () {
    return method;
  });
}

/**
 * @param {object} object
 * @param {PrivateName} name
 * @param {Function} [getter]
 * @param {Function} [setter]
 */
export function addPrivateAccessor(object, name, getter, setter) {
  addSlot(object, name, {
    get value() {
      if (!getter) throw new TypeError("This private member has no getter");
      return getter.call(object);
    },
    set value(value) {
      if (!setter) throw new TypeError("This private member cannot be assigned to");
      setter.call(object, value);
    },
  });
}
