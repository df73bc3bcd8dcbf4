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

/**
 * Makes the generator object for one call.
 * @param {(state: State) => Instruction | undefined} body
 */
export function stateMachine(body) {
  /** @type {Region[]} */
  var regions = [];
  /** @type {any} */
  var delegate;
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
    var method = delegate[action === THROW ? "throw" : action === RETURN ? "return" : "next"];
    if (action === RESUME || (method !== undefined && method !== null)) return checked(method.call(delegate, instruction[1]));
    if (action === RETURN) return { done: true, value: instruction[1] };
    if (delegate.return) checked(delegate.return());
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

  /** @param {number} action */
  function method(action) {
    return function (/** @type {unknown} */ value) {
      if (running) throw new TypeError("The generator is already running");
      running = true;
      try {
        return run([action, value]);
      } finally {
        running = false;
      }
    };
  }

  /** @type {any} */
  var prototype = { next: method(RESUME), throw: method(THROW), return: method(RETURN) };
  var hasSymbols = typeof Symbol === "function";
  prototype[hasSymbols ? Symbol.iterator : "@@iterator"] = function () {
    return this;
  };
  if (hasSymbols && Symbol.toStringTag) prototype[Symbol.toStringTag] = "Generator";
  return Object.create(prototype);
}
