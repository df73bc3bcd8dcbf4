"use strict";
// Node's `assert`.

const { deepEqual } = require("./equality.js");

const show = (value) => require("./inspect.js").inspect(value);

class AssertionError extends Error {
  constructor({ message = "", actual = undefined, expected = undefined, operator = "" }) {
    super(message || `Expected ${show(actual)} to satisfy ${operator} with ${show(expected)}`);
    Object.assign(this, { name: "AssertionError", code: "ERR_ASSERTION" });
    Object.assign(this, { actual, expected, operator });
  }
}

function fail(message, details = {}) {
  throw message instanceof Error ? message : new AssertionError({ ...details, message });
}

function ok(value, message) {
  if (!value) fail(message ?? "The expression evaluated to a falsy value", { actual: value });
}

function checkThrown(error, expected, message) {
  if (expected === undefined || typeof expected === "string") return;
  const fits = (value, pattern) =>
    pattern instanceof RegExp ? pattern.test(String(value)) : deepEqual(value, pattern, true);
  let matches;
  if (expected instanceof RegExp) matches = fits(error, expected);
  else if (typeof expected !== "function") {
    matches = Object.keys(expected).every((key) => fits(error[key], expected[key]));
  } else if (expected === Error || expected.prototype instanceof Error) {
    matches = error instanceof expected;
  } else matches = expected(error);
  if (!matches) fail(message ?? error);
}

const assert = Object.assign((value, message) => ok(value, message), {
  AssertionError,
  ok,
  fail: (message = "Failed") => fail(message),
  ifError: (error) => void (error === null || error === undefined || fail(error)),
  doesNotThrow: (action) => void action(),
  throws(action, expected, message) {
    try {
      action();
    } catch (error) {
      return checkThrown(error, expected, message);
    }
    fail(message ?? "Missing expected exception.");
  },
  rejects: async (action, expected, message) =>
    (typeof action === "function" ? action() : action).then(
      () => fail(message ?? "Missing expected rejection."),
      (error) => checkThrown(error, expected, message),
    ),
});

/** @type {[string, string, (actual: any, expected: any) => boolean][]} */
const COMPARISONS = [
  ["equal", "notEqual", (actual, expected) => actual == expected || Object.is(actual, expected)],
  ["strictEqual", "notStrictEqual", Object.is],
  ["deepEqual", "notDeepEqual", (actual, expected) => deepEqual(actual, expected, false)],
  ["deepStrictEqual", "notDeepStrictEqual", (actual, expected) => deepEqual(actual, expected, true)],
  ["match", "doesNotMatch", (actual, expected) => expected.test(actual)],
];
for (const [positive, negative, holds] of COMPARISONS) {
  for (const operator of [positive, negative]) {
    assert[operator] = (actual, expected, message) => {
      if (holds(actual, expected) !== (operator === positive)) {
        fail(message, { actual, expected, operator });
      }
    };
  }
}

const strict = Object.assign((value, message) => ok(value, message), assert);
for (const name of ["equal", "notEqual", "deepEqual", "notDeepEqual"]) {
  strict[name] = assert[name === "equal" ? "strictEqual" : name.replace("Equal", "StrictEqual")];
}

module.exports = Object.assign(assert, { strict: Object.assign(strict, { strict }) });
