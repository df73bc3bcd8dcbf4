// Helpers for classes lowered to functions.
import { defineField, isObject, named, toKey } from "sheaf:helpers/objects.mjs";

/**
 * @param {unknown} instance
 * @param {Function} constructor
 */
export function requireNew(instance, constructor) {
  if (!(instance instanceof constructor)) throw new TypeError("A class cannot be called without new");
}

/**
 * @param {any} object
 * @param {any} prototype
 */
function setPrototype(object, prototype) {
  if (Object.setPrototypeOf) Object.setPrototypeOf(object, prototype);
  else object.__proto__ = prototype;
}

/**
 * @param {Function} derived
 * @param {any} base
 */
export function inherit(derived, base) {
  if (typeof base !== "function" && base !== null) throw new TypeError("A class can extend only a constructor or null");
  derived.prototype = Object.create(base && base.prototype, {
    constructor: { value: derived, writable: true, configurable: true },
  });
  if (base) setPrototype(derived, base);
}

/**
 * Adds a class's members, given in a flat list of three items each: flags, key and function.
 * The flags are 0 for a method, 1 for a getter and 2 for a setter, plus 4 if it is static.
 * @param {Function} constructor
 * @param {any[]} [members]
 */
export function defineClass(constructor, members) {
  for (var i = 0; members && i < members.length; i += 3) {
    var kind = members[i] & 3;
    var key = toKey(members[i + 1]);
    var member = members[i + 2];
    /** @type {PropertyDescriptor} */
    var descriptor = kind === 1 ? { get: member } : kind === 2 ? { set: member } : { value: named(member, key), writable: true };
    descriptor.configurable = true;
    descriptor.enumerable = false;
    Object.defineProperty(members[i] & 4 ? constructor : constructor.prototype, key, descriptor);
  }
  return Object.defineProperty(constructor, "prototype", { writable: false });
}

/**
 * `new constructor(...values)`.
 * @param {any} constructor
 * @param {unknown[]} values
 */
export function construct(constructor, values) {
  return new (Function.prototype.bind.apply(constructor, /** @type {any} */ ([null]).concat(values)))();
}

/**
 * `super(...values)`: gives the object that is `this` from then on.
 * @param {any} instance what `new` made for the derived function
 * @param {Function} derived
 * @param {any} [values]
 * @param {unknown} [earlier] the result of an earlier call, if the constructor may make two
 */
export function callSuper(instance, derived, values, earlier) {
  var base = Object.getPrototypeOf(derived);
  var result;
  if (typeof Reflect === "object" && Reflect.construct && !(/** @type {any} */ (Reflect.construct).sham)) {
    result = Reflect.construct(base, values || [], Object.getPrototypeOf(instance).constructor);
  } else {
    result = base.apply(instance, values);
    if (!isObject(result)) result = instance;
    // Error and Array ignore the object that they are called on.
    else if (base === Error || base === Array || base.prototype instanceof Error) setPrototype(result, Object.getPrototypeOf(instance));
  }
  if (earlier) throw new ReferenceError("super() was called twice");
  return result;
}

/** @param {unknown} instance `this` in a derived constructor */
export function initialized(instance) {
  if (instance === undefined) throw new ReferenceError("super() has not been called");
  return instance;
}

/**
 * What `return value` gives in a derived constructor.
 * @param {unknown} value
 * @param {unknown} instance
 */
export function constructorResult(value, instance) {
  if (isObject(value)) return value;
  if (value !== undefined) throw new TypeError("A derived constructor can return only an object or undefined");
  return initialized(instance);
}

/**
 * @param {object} home
 * @param {any} key
 * @returns {PropertyDescriptor | undefined}
 */
function inheritedProperty(home, key) {
  var owner = Object.getPrototypeOf(home);
  if (!owner) throw new TypeError("super is null");
  while (owner && !Object.prototype.hasOwnProperty.call(owner, key)) owner = Object.getPrototypeOf(owner);
  return owner ? Object.getOwnPropertyDescriptor(owner, key) : undefined;
}

/**
 * `super[key]` in a method of `home`.
 * @param {object} home
 * @param {unknown} receiver
 * @param {any} key
 */
export function superGet(home, receiver, key) {
  var property = inheritedProperty(home, toKey(key));
  return property && (property.get ? property.get.call(receiver) : property.value);
}

/**
 * `super[key]` as something to assign to.
 * @param {object} home
 * @param {any} receiver
 * @param {any} computedKey
 */
export function superSlot(home, receiver, computedKey) {
  var key = toKey(computedKey);
  return {
    get value() {
      return superGet(home, receiver, key);
    },
    set value(value) {
      var property = inheritedProperty(home, key);
      if (property && property.set) property.set.call(receiver, value);
      else if (property && !property.writable) throw new TypeError("Cannot assign to " + String(key));
      else if (Object.prototype.hasOwnProperty.call(receiver, key)) receiver[key] = value;
      else defineField(receiver, key, value);
    },
  };
}
