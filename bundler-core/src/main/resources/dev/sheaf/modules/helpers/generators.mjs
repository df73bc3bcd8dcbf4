// Runs generators that were lowered to state machines.
//
// The body is a function that switches on `state.at` and returns an instruction, [action, value,
// label]. A `try` calls `state.enter`, and holds one place on the stack of regions through its
// block, its catch clause and its finally clause, so a jump knows how many regions lie outside it.
import { checked, iteratorOf } from "sheaf:helpers/iteration.mjs";

var YIELD = 0;
var DELEGATE = 1;
var RETURN = 2;
/** Leaves regions until `value` are left, and goes on at `label`. */
var JUMP = 3;
var END_FINALLY = 4;
var THROW = 5;
var RESUME = 6;

/**
 * @typedef {[action: number, value?: any, label?: number]} Instruction
 * @typedef {{catchAt?: number, finallyAt?: number, interrupted?: Instruction}} Region
 * @typedef {{at: number, sent: unknown, enter(catchAt: number, finallyAt?: number): void}} State
 */

/** @type {any} */
var sharedPrototype;

/**
 * @param {object} object
 * @param {any} key
 * @param {unknown} value
 */
function hide(object, key, value) {
  Object.defineProperty(object, key, { value: value, writable: true, configurable: true });
}

/** What all generator objects inherit from. It is made late, so that polyfills have run. */
function generatorPrototype() {
  if (sharedPrototype) return sharedPrototype;
  var key = typeof Symbol === "function" ? Symbol.iterator : "@@iterator";
  var values = /** @type {any} */ ([])[key];
  // Iterator helpers such as `map` and `take` are found two steps above an array's iterator.
  sharedPrototype = Object.create((values && Object.getPrototypeOf(Object.getPrototypeOf(values.call([])))) || {});
  [RESUME, THROW, RETURN].forEach(function (action, index) {
    hide(sharedPrototype, ["next", "throw", "return"][index], /** @this {any} */ function (/** @type {unknown} */ value) {
      return this._resume([action, value]);
    });
  });
  hide(sharedPrototype, key, /** @this {unknown} */ function () {
    return this;
  });
  if (values && Symbol.toStringTag) hide(sharedPrototype, Symbol.toStringTag, "Generator");
  return sharedPrototype;
}

/**
 * Makes a function look like the generator function that it was. MobX, co and others go by that.
 * @param {any} target
 */
export function generatorFunction(target) {
  var shared = generatorPrototype();
  if (!Object.prototype.hasOwnProperty.call(shared, "constructor")) {
    var kind = Object.create(Function.prototype);
    var constructor = { GeneratorFunction: function () {} }.GeneratorFunction;
    hide(constructor, "displayName", "GeneratorFunction");
    constructor.prototype = kind;
    hide(kind, "constructor", constructor);
    hide(kind, "prototype", shared);
    if (typeof Symbol === "function" && Symbol.toStringTag) hide(kind, Symbol.toStringTag, "GeneratorFunction");
    hide(shared, "constructor", kind);
  }
  if (Object.setPrototypeOf) Object.setPrototypeOf(target, shared.constructor);
  else hide(target, "constructor", shared.constructor.constructor);
  target.prototype = Object.create(shared);
  return target;
}

/**
 * Makes the generator object for one call.
 * @param {(state: State) => Instruction | undefined} body
 * @param {Function} [marked] the function that was called, after `generatorFunction`
 */
export function stateMachine(body, marked) {
  /** @type {Region[]} */
  var regions = [];
  /** @type {any} */
  var delegate;
  /** @type {Function} */
  var delegateNext;
  var running = false;
  var finished = false;
  /** @type {State} */
  var state = {
    at: 0,
    sent: undefined,
    enter: function (catchAt, finallyAt) {
      regions.push({ catchAt: catchAt, finallyAt: finallyAt });
    },
  };

  /**
   * Finds where the body goes on after an instruction, and tells whether it does.
   * @param {Instruction} instruction
   */
  function unwind(instruction) {
    var action = instruction[0];
    state.sent = instruction[1];
    if (action === RESUME) return !finished;
    while (regions.length > (action === JUMP ? instruction[1] : 0)) {
      var region = /** @type {Region} */ (regions.pop());
      var catchAt = action === THROW && region.catchAt;
      if (catchAt || region.finallyAt) {
        regions.push(catchAt ? { finallyAt: region.finallyAt } : { interrupted: instruction });
        state.at = /** @type {number} */ (catchAt || region.finallyAt);
        return true;
      }
    }
    state.at = /** @type {number} */ (instruction[2]);
    return action === JUMP;
  }

  /**
   * Passes a request to the iterator of a `yield*`, and gives its result.
   * @param {Instruction} instruction
   */
  function forward(instruction) {
    var action = instruction[0];
    var method = action === RESUME ? delegateNext : delegate[action === THROW ? "throw" : "return"];
    if (action === RESUME || (method !== undefined && method !== null)) return checked(method.call(delegate, instruction[1]));
    if (action === RETURN) return { done: true, value: instruction[1] };
    var close = delegate.return;
    if (close !== undefined && close !== null) checked(close.call(delegate));
    throw new TypeError("The iterator has no throw method");
  }

  /** @param {Instruction} instruction */
  function run(instruction) {
    for (;;) {
      try {
        if (delegate) {
          var result = forward(instruction);
          if (!result.done) return result;
          delegate = undefined;
          instruction = [instruction[0] === RETURN ? RETURN : RESUME, result.value];
        }
        if (!unwind(instruction)) break;
        instruction = body(state) || [RETURN];
        if (instruction[0] === END_FINALLY) {
          instruction = /** @type {any} */ (regions.pop()).interrupted;
        } else if (instruction[0] <= DELEGATE) {
          state.at = /** @type {number} */ (instruction[2]);
          if (instruction[0] === YIELD) return { value: instruction[1], done: false };
          delegate = iteratorOf(instruction[1]);
          delegateNext = delegate.next;
          instruction = [RESUME];
        }
      } catch (error) {
        delegate = undefined;
        instruction = [THROW, error];
      }
    }
    finished = true;
    if (instruction[0] === THROW) throw instruction[1];
    return { value: instruction[0] === RETURN ? instruction[1] : undefined, done: true };
  }

  var prototype = marked && marked.prototype;
  var generator = Object.create(Object(prototype) === prototype ? prototype : generatorPrototype());
  return Object.defineProperty(generator, "_resume", {
    value: function (/** @type {Instruction} */ instruction) {
      if (running) throw new TypeError("The generator is already running");
      running = true;
      try {
        return run(instruction);
      } finally {
        running = false;
      }
    },
  });
}
