// Helpers for decorators: the standard ones, and those of Babel's `legacy` option.
import { defineField, named } from "sheaf:helpers/objects.mjs";

/**
 * Applies legacy decorators to a member.
 * @param {object} home
 * @param {any} key
 * @param {Function[]} decorators
 * @param {Function | null} [initializer] given for a field, and null if the field has no value
 * @returns {any} the descriptor that each instance still needs, if any
 */
export function decorateLegacyMember(home, key, decorators, initializer) {
  /** @type {any} */
  var descriptor =
    initializer === undefined
      ? Object.getOwnPropertyDescriptor(home, key)
      : { configurable: true, enumerable: true, writable: true, initializer: initializer };
  for (var i = decorators.length - 1; i >= 0; i--) {
    descriptor = (0, decorators[i])(home, key, descriptor) || descriptor;
  }
  if (descriptor.initializer !== undefined && initializer !== undefined) return descriptor;
  if (descriptor.initializer) descriptor.value = descriptor.initializer.call(home);
  Object.defineProperty(home, key, descriptor);
  return undefined;
}

/**
 * @param {object} instance
 * @param {any} key
 * @param {any} descriptor what `decorateLegacyMember` returned
 */
export function initializeLegacyField(instance, key, descriptor) {
  if (!descriptor) return;
  Object.defineProperty(instance, key, {
    configurable: descriptor.configurable,
    enumerable: descriptor.enumerable,
    writable: descriptor.writable,
    value: descriptor.initializer ? descriptor.initializer.call(instance) : undefined,
  });
}

/**
 * Applies legacy decorators to a static field that has its value.
 * @param {any} constructor
 * @param {any} key
 * @param {Function[]} decorators
 */
export function decorateLegacyStatic(constructor, key, decorators) {
  var value = constructor[key];
  var descriptor = decorateLegacyMember(constructor, key, decorators, function () {
    return value;
  });
  initializeLegacyField(constructor, key, descriptor);
}

/**
 * @param {Function} constructor
 * @param {Function[]} decorators
 */
export function decorateLegacyClass(constructor, decorators) {
  return decorators.reduceRight(function (current, decorator) {
    return decorator(current) || current;
  }, constructor);
}

/**
 * A decorated member. A private one brings its own functions, and `has`, `read` and `write` to
 * reach it; the helper adds the rest.
 * @typedef {{kind: string, name: any, static: boolean, decorators: Function[], [more: string]: any}} Member
 */

/**
 * @param {unknown} value
 * @param {string} what
 * @returns {any}
 */
function optionalFunction(value, what) {
  if (value !== undefined && typeof value !== "function") throw new TypeError(what + " must be a function");
  return value;
}

/**
 * Calls one standard decorator.
 * @param {Function} decorator
 * @param {unknown} value
 * @param {any} context
 * @param {Function[]} initializers where `addInitializer` adds to
 */
function callDecorator(decorator, value, context, initializers) {
  var open = true;
  context.addInitializer = function (/** @type {Function} */ initializer) {
    if (!open) throw new TypeError("addInitializer was called after the decorator had returned");
    initializers.push(optionalFunction(initializer || null, "An initializer"));
  };
  try {
    return decorator(value, context);
  } finally {
    open = false;
  }
}

/** @param {Member} member */
function accessOf(member) {
  /** @type {any} */
  var access = {
    has: function (/** @type {object} */ owner) {
      return member.has ? member.has(owner) : member.name in owner;
    },
  };
  if (member.kind !== "setter") {
    access.get = function (/** @type {any} */ owner) {
      return member.has ? member.read.call(owner) : owner[member.name];
    };
  }
  if (member.kind !== "getter" && member.kind !== "method") {
    access.set = function (/** @type {any} */ owner, /** @type {unknown} */ value) {
      if (member.has) member.write.call(owner, value);
      else owner[member.name] = value;
    };
  }
  return access;
}

/**
 * @param {Member} member
 * @param {object} home
 * @param {object} metadata
 * @param {Function[]} initializers
 */
function decorateMember(member, home, metadata, initializers) {
  var kind = member.kind;
  var isDefined = !member.has && kind !== "field";
  /** @type {any} */
  var descriptor = isDefined ? Object.getOwnPropertyDescriptor(home, member.name) : member;
  var part = kind === "getter" ? "get" : kind === "setter" ? "set" : "value";
  member.transforms = [];
  if (kind === "method") named(descriptor.value, member.name);
  for (var i = member.decorators.length - 1; i >= 0; i--) {
    var context = { kind: kind, name: member.name, static: member.static, private: !!member.has, access: accessOf(member), metadata: metadata };
    var value = kind === "accessor" ? { get: descriptor.get, set: descriptor.set } : descriptor[part];
    var result = callDecorator(member.decorators[i], value, context, initializers);
    if (result === undefined) continue;
    if (kind === "accessor") {
      if (typeof result !== "object" || !result) throw new TypeError("An accessor's decorator must return an object");
      descriptor.get = optionalFunction(result.get, "get") || descriptor.get;
      descriptor.set = optionalFunction(result.set, "set") || descriptor.set;
      if (optionalFunction(result.init, "init")) member.transforms.unshift(result.init);
    } else if (kind === "field") {
      member.transforms.unshift(optionalFunction(result, "A decorator's result"));
    } else {
      descriptor[part] = optionalFunction(result, "A decorator's result");
    }
  }
  if (isDefined) Object.defineProperty(home, member.name, descriptor);
}

/**
 * @param {Function[]} initializers
 * @param {unknown} receiver
 */
function runAll(initializers, receiver) {
  initializers.forEach(function (initializer) {
    initializer.call(receiver);
  });
}

/**
 * Applies all the standard decorators of a class, whose static fields are still to come.
 * @param {any} constructor
 * @param {string} name
 * @param {Member[]} members
 * @param {Function[]} classDecorators
 */
export function decorate(constructor, name, members, classDecorators) {
  named(constructor, name);
  var key = typeof Symbol === "function" && (/** @type {any} */ (Symbol).metadata || Symbol.for("Symbol.metadata"));
  var metadata = Object.create((key && constructor[key]) || null);
  /** @type {Function[][]} */
  var methodInitializers = [[], []];
  /** @type {Function[]} */
  var classInitializers = [];
  // Static before instance members, and fields after all others.
  [0, 1, 2, 3].forEach(function (round) {
    members.forEach(function (member) {
      if ((member.kind === "field" ? 2 : 0) + (member.static ? 0 : 1) !== round) return;
      var holdsValue = member.kind === "field" || member.kind === "accessor";
      member.initializers = holdsValue ? [] : methodInitializers[round];
      decorateMember(member, member.static ? constructor : constructor.prototype, metadata, member.initializers);
    });
  });
  var result = classDecorators.reduceRight(function (current, decorator) {
    var context = { kind: "class", name: name, metadata: metadata };
    return optionalFunction(callDecorator(decorator, current, context, classInitializers), "A decorator's result") || current;
  }, constructor);
  if (key && (members.length || classDecorators.length)) defineField(result, key, metadata);
  runAll(methodInitializers[0], result);
  return {
    result: result,
    descriptor: function (/** @type {number} */ index) {
      return members[index];
    },
    startInstance: function (/** @type {object} */ instance) {
      runAll(methodInitializers[1], instance);
    },
    initialValue: function (/** @type {number} */ index, /** @type {object} */ owner, /** @type {unknown} */ value) {
      return members[index].transforms.reduce(function (/** @type {unknown} */ current, /** @type {Function} */ transform) {
        return transform.call(owner, current);
      }, value);
    },
    afterField: function (/** @type {number} */ index, /** @type {object} */ owner) {
      runAll(members[index].initializers, owner);
    },
    finish: function () {
      runAll(classInitializers, result);
      return result;
    },
  };
}
