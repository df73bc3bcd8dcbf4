// The helper for `using` and `await using`.

/**
 * A well-known symbol, or the one that other compilers take in its place.
 * @param {string} name
 */
function wellKnown(name) {
  return /** @type {any} */ (Symbol)[name] || Symbol.for("Symbol." + name);
}

/**
 * @param {unknown} error the later one
 * @param {unknown} suppressed
 */
function suppress(error, suppressed) {
  // @ts-expect-error Few engines have it.
  if (typeof SuppressedError === "function") return new SuppressedError(error, suppressed);
  /** @type {any} */
  var both = new Error("An error was suppressed during disposal");
  both.name = "SuppressedError";
  both.error = error;
  both.suppressed = suppressed;
  return both;
}

/**
 * Collects the resources of one block. `dispose` works through them from the last, and returns true
 * whenever `pending` has to be awaited before it is called again. At the end it throws what `fail`
 * was told.
 */
export function resources() {
  /** @type {{value?: unknown, method?: Function, isAsync: boolean, isFallback?: boolean}[]} */
  var stack = [];
  /** @type {unknown[]} */
  var errors = [];
  // An `await using` of null awaits once, unless something else has been awaited.
  var owesAwait = false;
  var hasAwaited = false;

  /** @param {boolean} isAsync */
  function adder(isAsync) {
    return function (/** @type {any} */ value) {
      if (value === null || value === undefined) {
        if (isAsync) stack.push({ isAsync: true });
        return value;
      }
      if (Object(value) !== value) throw new TypeError("A resource must be an object, null or undefined");
      var method = isAsync ? value[wellKnown("asyncDispose")] : undefined;
      var isFallback = method === undefined || method === null;
      if (isFallback) method = value[wellKnown("dispose")];
      if (typeof method !== "function") throw new TypeError("The object is not disposable");
      stack.push({ value: value, method: method, isAsync: isAsync, isFallback: isFallback });
      return value;
    };
  }

  /** @param {unknown} [value] */
  function pause(value) {
    scope.pending = value;
    owesAwait = false;
    return (hasAwaited = true);
  }

  var scope = {
    /** @type {unknown} */
    pending: undefined,
    use: adder(false),
    useAsync: adder(true),
    fail: function (/** @type {unknown} */ error) {
      errors = [errors.length ? suppress(error, errors[0]) : error];
    },
    dispose: function () {
      while (stack.length) {
        var resource = stack[stack.length - 1];
        if (!resource.isAsync && owesAwait) return pause();
        stack.pop();
        try {
          var result = resource.method && resource.method.call(resource.value);
          if (!resource.method) owesAwait = !hasAwaited;
          else if (resource.isAsync) return pause(resource.isFallback ? undefined : result);
        } catch (error) {
          if (resource.isAsync && resource.isFallback) return pause(Promise.reject(error));
          scope.fail(error);
        }
      }
      if (owesAwait) return pause();
      if (errors.length) throw errors[0];
      return false;
    },
  };
  return scope;
}
