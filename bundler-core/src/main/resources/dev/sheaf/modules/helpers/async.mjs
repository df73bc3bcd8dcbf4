// Helpers for async functions, async generators and for-await loops, all lowered to generators.
import { checked, iteratorOf } from "sheaf:helpers/iteration.mjs";

/**
 * Calls the generator that an async function became, and treats each `yield` as an `await`.
 * @param {(this: any, ...values: any[]) => any} body
 * @param {unknown} [receiver]
 * @param {any} [values]
 */
export function runAsync(body, receiver, values) {
  return new Promise(function (resolve, reject) {
    var generator = body.apply(receiver, values);
    /** @param {"next" | "throw"} method */
    function resumeWith(method) {
      return function (/** @type {unknown} */ value) {
        try {
          var result = generator[method](value);
          if (result.done) resolve(result.value);
          else Promise.resolve(result.value).then(onValue, onError);
        } catch (error) {
          reject(error);
        }
      };
    }
    var onValue = resumeWith("next");
    var onError = resumeWith("throw");
    onValue(undefined);
  });
}

/** @returns {any} */
function asyncIteratorKey() {
  return (typeof Symbol === "function" && Symbol.asyncIterator) || "@@asyncIterator";
}

/**
 * The async iterator of a value, or its plain iterator with every element awaited.
 * @param {any} source
 * @returns {any}
 */
function asyncIteratorOf(source) {
  var method = source[asyncIteratorKey()];
  if (method !== undefined && method !== null) return checked(method.call(source));
  /** @type {any} */
  var iterator = iteratorOf(source);
  var next = iterator.next;
  /** @param {string} name */
  function awaiting(name) {
    return function (/** @type {unknown} */ sent) {
      return new Promise(function (resolve, reject) {
        var forwarded = name === "next" ? next : iterator[name];
        if (!forwarded && name === "throw") throw sent;
        var result = !forwarded && name === "return" ? { value: sent, done: true } : checked(forwarded.call(iterator, sent));
        var done = result.done;
        Promise.resolve(result.value).then(function (value) {
          resolve({ value: value, done: done });
        }, reject);
      });
    };
  }
  return { next: awaiting("next"), throw: awaiting("throw"), return: awaiting("return") };
}

/**
 * Steps through an async iterable. A loop runs while `accept(await next())`, and if the cursor
 * is still `open` when it ends, does `closed(await close())`.
 * @param {any} source
 */
export function iterateAsync(source) {
  var iterator = asyncIteratorOf(source);
  var next = iterator.next;
  var failed = false;
  var cursor = {
    /** @type {unknown} */
    value: undefined,
    open: false,
    next: function () {
      cursor.open = false;
      return next.call(iterator);
    },
    accept: function (/** @type {any} */ result) {
      if (checked(result).done) return false;
      cursor.value = result.value;
      return (cursor.open = true);
    },
    fail: function (/** @type {unknown} */ error) {
      failed = true;
      throw error;
    },
    close: function () {
      var closing = new Promise(function (resolve) {
        var method = iterator.return;
        resolve(method === undefined || method === null ? {} : method.call(iterator));
      });
      // An exception from the loop's body wins over one from closing.
      return failed ? closing.then(Object, Object) : closing;
    },
    closed: checked,
  };
  return cursor;
}

/**
 * Calls the generator that an async generator became. It yields [0, value] for `await`, [1, value]
 * for `yield` and [2, iterable] for `yield*`.
 * @param {(this: any, ...values: any[]) => any} body
 * @param {unknown} [receiver]
 * @param {any} [values]
 */
export function runAsyncGenerator(body, receiver, values) {
  var generator = body.apply(receiver, values);
  /** @type {{method: string, value: unknown, resolve: Function, reject: Function}[]} */
  var requests = [];
  /** @type {any} */
  var delegate;
  /** @type {Function} */
  var delegateNext;

  /**
   * Awaits a value, and throws a rejection into the generator.
   * @param {unknown} value
   * @param {(value: any) => void} then
   */
  function after(value, then) {
    Promise.resolve(value).then(then, fail);
  }

  /** @param {unknown} error */
  function fail(error) {
    delegate = undefined;
    resume("throw", error);
  }

  /**
   * @param {"resolve" | "reject"} outcome
   * @param {unknown} value
   */
  function answer(outcome, value) {
    var request = requests[0];
    requests.shift();
    request[outcome](value);
    if (requests.length) serve();
  }

  function serve() {
    var request = requests[0];
    var go = function (/** @type {unknown} */ value) {
      (delegate ? forward : resume)(request.method, value);
    };
    if (request.method === "return") after(request.value, go);
    else go(request.value);
  }

  /**
   * @param {string} name
   * @param {unknown} value
   */
  function forward(name, value) {
    try {
      var method = name === "next" ? delegateNext : delegate[name];
      var isMissing = name !== "next" && (method === undefined || method === null);
      if (isMissing && name === "throw") {
        if (delegate.return) delegate.return();
        throw new TypeError("The iterator has no throw method");
      }
      var pending = isMissing ? { done: true, value: value } : method.call(delegate, value);
    } catch (error) {
      fail(error);
      return;
    }
    after(pending, function (result) {
      try {
        var done = checked(result).done;
        var item = result.value;
      } catch (error) {
        fail(error);
        return;
      }
      if (done) {
        delegate = undefined;
        resume(name === "return" ? name : "next", item);
      } else {
        answer("resolve", { value: item, done: false });
      }
    });
  }

  /**
   * @param {string} method
   * @param {unknown} value
   */
  function resume(method, value) {
    try {
      var result = generator[method](value);
    } catch (error) {
      answer("reject", error);
      return;
    }
    if (result.done) {
      answer("resolve", { value: result.value, done: true });
    } else if (result.value[0] === 2) {
      try {
        delegate = asyncIteratorOf(result.value[1]);
        delegateNext = delegate.next;
      } catch (error) {
        fail(error);
        return;
      }
      forward("next", undefined);
    } else {
      after(result.value[1], function (awaited) {
        if (result.value[0] === 1) answer("resolve", { value: awaited, done: false });
        else resume("next", awaited);
      });
    }
  }

  /** @param {string} method */
  function enqueue(method) {
    return function (/** @type {unknown} */ value) {
      return new Promise(function (resolve, reject) {
        if (requests.push({ method: method, value: value, resolve: resolve, reject: reject }) === 1) serve();
      });
    };
  }

  /** @type {any} */
  var prototype = { next: enqueue("next"), throw: enqueue("throw"), return: enqueue("return") };
  prototype[asyncIteratorKey()] = function () {
    return this;
  };
  return Object.create(prototype);
}
