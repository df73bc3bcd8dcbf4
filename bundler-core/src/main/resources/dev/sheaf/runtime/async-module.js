// The exports of an async module are a promise that carries its state: "exports" are the real
// exports, and "waiters" are the importers to wake when it ends. Wakes are synchronous, so that
// modules run in the order that the language prescribes.
var ASYNC_STATE = "__sheaf_async__";
var asyncTurn = 0;

__webpack_require__.a = function (module, body) {
  /** @type {any} */
  var state = { exports: module.exports };
  /** @type {any} */
  var settle;
  /** @type {any} */
  var promise = new Promise(function (resolve, reject) {
    settle = [resolve, reject];
  });
  promise[ASYNC_STATE] = state;
  module.exports = promise;

  /** @param {any} dependency */
  function stateOf(dependency) {
    if (!dependency || !dependency.then) return { exports: dependency };
    if (dependency[ASYNC_STATE]) return dependency[ASYNC_STATE];
    /** @type {any} */
    var foreign = { waiters: [] };
    dependency.then(
      function (value) {
        foreign.exports = value;
        end(foreign);
      },
      function (error) {
        foreign.error = [error];
        end(foreign);
      }
    );
    return foreign;
  }

  /** @param {any} ended */
  function end(ended) {
    var waiters = ended.waiters || [];
    ended.waiters = null;
    ended.ended = true;
    waiters.sort(function (a, b) {
      return a.turn - b.turn;
    });
    waiters.forEach(function (waiter) {
      if (!--waiter.left || ended.error) waiter.wake();
    });
  }

  // A module that has not reached its first wait has no waiters yet. It is further up the stack,
  // in a cycle with this one, and is not waited for.
  /** @param {any[]} dependencies */
  function wait(dependencies) {
    var states = dependencies.map(stateOf);
    /** @type {any} */
    var waiter = { left: 0, turn: asyncTurn++ };
    function values() {
      return states.map(function (one) {
        if (one.error) throw one.error[0];
        return one.exports;
      });
    }
    states.forEach(function (one, i) {
      // Its failure is reported through this module.
      if (dependencies[i] && dependencies[i][ASYNC_STATE]) dependencies[i].then(null, Object);
      if (one.waiters) {
        one.waiters.push(waiter);
        waiter.left++;
      }
    });
    if (!waiter.left) return values();
    return new Promise(function (resolve) {
      waiter.wake = function () {
        resolve(values);
      };
    });
  }

  body(wait, function (error) {
    if (arguments.length) {
      state.error = [error];
      settle[1](error);
    } else {
      settle[0](state.exports);
    }
    end(state);
  });
  if (!state.ended) state.waiters = [];
};
