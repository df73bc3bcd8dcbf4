// The exports of an async module are a promise that carries its state:
// - exports, error: the outcome;
// - waiters: who to wake when it ends. Unset while it is further up the stack, in a cycle with the
//   module that asks, and so must not be waited for;
// - blockers: the modules whose own awaits hold it up. Importers wait for those directly, so that
//   all that one module's end sets free resume in the same tick, as the language prescribes.
var ASYNC_STATE = "__sheaf_async__";
var asyncTurn = 0;

/** @param {any} state */
function endAsync(state) {
  var waiters = state.waiters || [];
  state.waiters = null;
  state.ended = true;
  state.blockers = [];
  waiters.forEach(function (waiter) {
    if (!--waiter.left || state.error) waiter.wake();
  });
}

/** @param {any} dependency */
function asyncStateOf(dependency) {
  if (!dependency || !dependency.then) return { exports: dependency, ended: true };
  /** @type {any} */
  var state = dependency[ASYNC_STATE];
  if (state) {
    // Its failure is reported through the importer.
    dependency.then(null, Object);
    return state;
  }
  state = { waiters: [], blockers: [] };
  dependency.then(
    function (value) {
      state.exports = value;
      endAsync(state);
    },
    function (error) {
      state.error = [error];
      endAsync(state);
    }
  );
  return state;
}

__webpack_require__.a = function (module, body, hasAwait) {
  /** @type {any} */
  var state = { exports: module.exports, blockers: [] };
  var settle;
  /** @type {any} */
  var promise = new Promise(function (resolve, reject) {
    settle = [resolve, reject];
  });
  promise[ASYNC_STATE] = state;
  module.exports = promise;
  if (hasAwait) state.blockers.push(state);

  /** @param {any[]} dependencies */
  function wait(dependencies) {
    var states = dependencies.map(asyncStateOf);
    var turn = ++asyncTurn;
    /** @type {any} */
    var waiter = { left: 0 };
    function waitFor(blocker) {
      if (blocker.ended || blocker.turn === turn || blocker === state) return;
      blocker.turn = turn;
      state.blockers.push(blocker);
      if (blocker.waiters) {
        blocker.waiters.push(waiter);
        waiter.left++;
      }
    }
    function values() {
      return states.map(function (one) {
        if (one.error) throw one.error[0];
        return one.exports;
      });
    }
    states.forEach(function (one) {
      if (one.ended) return;
      var isHeldUp = one.blockers.some(function (blocker) {
        return blocker.waiters;
      });
      one.blockers.forEach(waitFor);
      if (!isHeldUp) waitFor(one);
    });
    if (!waiter.left) return values();
    return new Promise(function (resolve) {
      waiter.wake = resolve.bind(null, values);
    });
  }

  body(wait, function (error) {
    if (arguments.length) state.error = [error];
    settle[arguments.length](state.error ? error : state.exports);
    endAsync(state);
  });
  if (!state.ended) state.waiters = [];
};
