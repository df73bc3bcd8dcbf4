// Applying an update: find out how far each change reaches, dispose of the outdated modules, put
// the new factories in place, and let those that accepted the changes run them.

function emptyUpdate() {
  return { modules: {}, changed: [], removedModules: [], removedChunks: [], stylesheets: [], runtime: Object };
}

/** @param {ModuleId} id */
function invalidateModule(id) {
  var status = hotState.status;
  if (status === "idle" || status === "ready") {
    hotState.update = hotState.update || emptyUpdate();
    if (hotState.update.changed.indexOf(id) < 0) hotState.update.changed.push(id);
    if (status === "idle") setHotStatus("ready");
  } else {
    hotState.invalidated.push(id);
  }
}

/**
 * Follows a change up through the importers until each path has been accepted, or one is refused.
 *
 * @param {ModuleId} changedId
 * @returns {any}
 */
function traceChange(changedId) {
  var outdated = [changedId];
  var cameFrom = Object.create(null);
  var accepted = {};
  cameFrom[changedId] = null;

  function chainTo(id) {
    for (var chain = []; id !== null; id = cameFrom[id]) chain.unshift(id);
    return chain;
  }

  for (var i = 0; i < outdated.length; i++) {
    var id = outdated[i];
    var hot = moduleCache[id] && moduleCache[id].hot;
    if (!hot || (hot._selfAccepted && !hot._selfInvalidated)) continue;
    if (hot._selfDeclined) return { type: "self-declined", moduleId: id, chain: chainTo(id) };
    if (hot._main) return { type: "unaccepted", moduleId: id, chain: chainTo(id) };

    var parents = moduleCache[id].parents;
    for (var j = 0; j < parents.length; j++) {
      var parentId = parents[j];
      var parent = moduleCache[parentId];
      if (parent && parent.hot._declined[id]) {
        return { type: "declined", moduleId: id, parentId: parentId, chain: chainTo(id).concat(parentId) };
      }
      if (!parent || parentId in cameFrom) continue;
      if (parent.hot._accepted[id]) {
        accepted[parentId] = (accepted[parentId] || []).concat(id);
      } else {
        delete accepted[parentId];
        cameFrom[parentId] = id;
        outdated.push(parentId);
      }
    }
  }
  return { type: "accepted", moduleId: changedId, outdatedModules: outdated, outdatedDependencies: accepted };
}

/**
 * Works out all that an update touches, before anything is changed.
 *
 * @param {any} update
 * @param {any} options
 */
function planUpdate(update, options) {
  /** @type {any} */
  var plan = { outdated: [], accepted: {}, replaced: [], refusal: null };
  var isOutdated = Object.create(null);
  function outdate(id) {
    if (!isOutdated[id]) plan.outdated.push(id);
    isOutdated[id] = true;
  }

  update.changed.forEach(function (id) {
    if (plan.refusal) return;
    var trace = traceChange(id);
    var isDeclined = /declined/.test(trace.type);
    var listener = isDeclined ? options.onDeclined : trace.chain ? options.onUnaccepted : options.onAccepted;
    if (listener) listener(trace);
    if (!trace.chain) {
      plan.replaced.push(id);
      trace.outdatedModules.forEach(outdate);
      Object.keys(trace.outdatedDependencies).forEach(function (parentId) {
        var known = plan.accepted[parentId] || [];
        plan.accepted[parentId] = known.concat(
          trace.outdatedDependencies[parentId].filter(function (dependency) {
            return known.indexOf(dependency) < 0;
          })
        );
      });
    } else if (!(isDeclined ? options.ignoreDeclined : options.ignoreUnaccepted)) {
      var why = isDeclined ? " was declined" : " is not accepted";
      plan.refusal = new Error("Aborted because " + id + why + "\nUpdate propagation: " + trace.chain.join(" -> "));
    }
  });
  update.removedModules.forEach(function (id) {
    if (options.onDisposed) options.onDisposed({ type: "disposed", moduleId: id });
    outdate(id);
  });
  return plan;
}

/** @param {ModuleId} id */
function disposeModule(id) {
  var module = moduleCache[id];
  if (!module) return;
  var data = (hotState.data[id] = {});
  module.hot._disposeHandlers.forEach(function (handler) {
    handler(data);
  });
  module.hot.active = false;
  delete moduleCache[id];
  module.children.forEach(function (childId) {
    if (moduleCache[childId]) removeFrom(moduleCache[childId].parents, id);
  });
  module.parents.forEach(function (parentId) {
    if (moduleCache[parentId]) removeFrom(moduleCache[parentId].children, id);
  });
}

/**
 * @param {any} update
 * @param {any} plan
 */
function installUpdate(update, plan) {
  update.removedModules.forEach(function (id) {
    delete modules[id];
  });
  Object.keys(update.modules).forEach(function (id) {
    if (!modules[id]) modules[id] = update.modules[id];
  });
  plan.replaced.forEach(function (id) {
    modules[id] = update.modules[id] || modules[id];
  });
  // #if !NONE_LOADING
  update.removedChunks.forEach(function (chunkId) {
    delete chunkStates[chunkId];
  });
  // #end
  update.runtime(__webpack_require__);
  // #if STYLESHEETS
  swapStylesheets(update.stylesheets);
  // #end
}

/**
 * Runs some of the program's code for an update, and waits for it if it is asynchronous.
 *
 * @param {Function} action
 * @param {Function} onError
 * @param {unknown[]} pending
 */
function attempt(action, onError, pending) {
  try {
    var result = action();
    if (result && typeof result.then === "function") pending.push(result.then(null, onError));
  } catch (error) {
    onError(error);
  }
}

/**
 * Makes the function that gives an error to the module's own handler, or failing that reports it.
 *
 * @param {string} kind
 * @param {any} place
 * @param {any} handler
 * @param {any} run
 */
function errorPath(kind, place, handler, run) {
  return function (error) {
    /** @type {any} */
    var event = { type: kind + "-errored", moduleId: place.moduleId, error: error };
    if ("dependencyId" in place) event.dependencyId = place.dependencyId;
    else place.module = moduleCache[place.moduleId];
    if (typeof handler === "function") {
      try {
        handler(error, place);
        return;
      } catch (second) {
        event.type = kind + "-error-handler-errored";
        event.error = second;
        event.originalError = error;
      }
    }
    if (run.options.onErrored) run.options.onErrored(event);
    if (!run.options.ignoreErrored) run.errors.push(event.error);
  };
}

/**
 * @param {any} accepted the outdated dependencies by the id of the module that accepted them
 * @param {any} run
 */
function callAcceptors(accepted, run) {
  Object.keys(accepted).forEach(function (parentId) {
    var parent = moduleCache[parentId];
    var called = [];
    (parent ? accepted[parentId] : []).forEach(function (dependencyId) {
      var acceptance = parent.hot._accepted[dependencyId];
      if (!acceptance || !acceptance.callback || called.indexOf(acceptance.callback) >= 0) return;
      called.push(acceptance.callback);
      var place = { moduleId: parentId, dependencyId: dependencyId };
      var call = acceptance.callback.bind(null, accepted[parentId]);
      attempt(call, errorPath("accept", place, acceptance.onError, run), run.pending);
    });
  });
}

/**
 * Notes how to run again each outdated module that accepted itself.
 *
 * @param {any} update
 * @param {ModuleId[]} outdated
 * @param {any} run
 */
function planRestarts(update, outdated, run) {
  var restarts = [];
  outdated.forEach(function (id) {
    var module = moduleCache[id];
    var hot = module && module.hot;
    if (!hot || !hot._selfAccepted || hot._selfInvalidated || update.removedModules.indexOf(id) >= 0) return;
    var parents = module.parents.slice();
    var restart = function () {
      // Its importers do not run again, so they are tied to its successor here.
      if (!moduleCache[id]) hotState.arrival = { parents: [], isEntry: hot._main };
      try {
        return __webpack_require__(id);
      } finally {
        parents.forEach(function (parentId) {
          var parent = moduleCache[parentId];
          if (!parent || !moduleCache[id] || parent.children.indexOf(id) >= 0) return;
          parent.children.push(id);
          moduleCache[id].parents.push(parentId);
        });
      }
    };
    var onError = errorPath("self-accept", { moduleId: id }, hot._selfAccepted, run);
    restarts.push(attempt.bind(null, restart, onError, run.pending));
  });
  return restarts;
}

/**
 * @param {any} options
 * @returns {Promise<any>}
 */
function applyUpdate(options) {
  var update = hotState.update || emptyUpdate();
  hotState.update = null;
  hotState.invalidated.splice(0).forEach(function (id) {
    if (update.changed.indexOf(id) < 0) update.changed.push(id);
  });
  /** @type {any} */
  var run = { options: options || {}, errors: [], pending: [] };
  var plan = planUpdate(update, run.options);
  if (plan.refusal) return endWith("abort", plan.refusal);

  var restarts = planRestarts(update, plan.outdated, run);
  run.pending.push(setHotStatus("dispose"));
  try {
    plan.outdated.slice().reverse().forEach(disposeModule);
  } catch (error) {
    return endWith("fail", error);
  }
  run.pending.push(setHotStatus("apply"));
  installUpdate(update, plan);
  callAcceptors(plan.accepted, run);
  restarts.forEach(function (restart) {
    restart();
  });

  return Promise.all(run.pending).then(function () {
    if (run.errors.length) return endWith("fail", run.errors[0]);
    if (!hotState.invalidated.length) {
      return setHotStatus("idle").then(function () {
        return plan.outdated;
      });
    }
    return applyUpdate(options).then(function (more) {
      return more.concat(
        plan.outdated.filter(function (id) {
          return more.indexOf(id) < 0;
        })
      );
    });
  });
}

/**
 * @param {string} status
 * @param {unknown} error
 * @returns {Promise<never>}
 */
function endWith(status, error) {
  return setHotStatus(status).then(function () {
    throw error;
  });
}
