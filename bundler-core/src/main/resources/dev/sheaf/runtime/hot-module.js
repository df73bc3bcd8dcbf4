// The module.hot object, and the record of who required whom along which an update travels.
/** @type {any} */
var hotState = {
  status: "idle",
  statusHandlers: [],
  // What each module's dispose handlers left for its successor.
  data: {},
  // How the module that is about to be created comes to be required.
  arrival: null,
  // The update that is ready to be applied.
  update: null,
  // Modules that invalidated themselves while an update was under way.
  invalidated: []
};

/** @param {string} status */
function setHotStatus(status) {
  hotState.status = status;
  return Promise.all(
    hotState.statusHandlers.slice().map(function (handler) {
      return handler(status);
    })
  );
}

/**
 * @param {any[]} list
 * @param {unknown} item
 */
function removeFrom(list, item) {
  var index = list.lastIndexOf(item);
  if (index >= 0) list.splice(index, 1);
}

// Each module has a require function of its own, which inherits the runtime's members from this.
var sharedMembers;

function shareMembers() {
  var members = Object.create(Function.prototype);
  ["nc", "oe", "s", "y", "ts", "tu"].concat(Object.keys(__webpack_require__)).forEach(function (name) {
    Object.defineProperty(members, name, {
      configurable: true,
      get: function () {
        return name === "t" ? namespaceMakerOf(this) : __webpack_require__[name];
      },
      set: function (value) {
        __webpack_require__[name] = value;
      }
    });
  });
  return members;
}

/** @param {Function} ownRequire */
function namespaceMakerOf(ownRequire) {
  return function (value, mode) {
    return __webpack_require__.t(mode & 1 ? ownRequire(value) : value, mode & ~1);
  };
}

/**
 * Prepares a new module for updates, and returns its require function.
 *
 * @param {ModuleId} id
 * @param {any} module
 */
function makeHot(id, module) {
  var arrival = hotState.arrival || { parents: [], isEntry: true };
  hotState.arrival = null;
  module.parents = arrival.parents;
  module.children = [];
  module.hot = hotObject(id, arrival.isEntry);

  var ownRequire = function (childId) {
    var child = moduleCache[childId];
    var isNew = module.hot.active && module.children.indexOf(childId) < 0;
    if (!module.hot.active) console.warn("[HMR] The disposed module " + id + " required " + childId);
    if (isNew) module.children.push(childId);
    if (!child) hotState.arrival = { parents: module.hot.active ? [id] : [], isEntry: false };
    else if (isNew) child.parents.push(id);
    return __webpack_require__(childId);
  };
  sharedMembers = sharedMembers || shareMembers();
  return Object.setPrototypeOf(ownRequire, sharedMembers);
}

/**
 * @param {ModuleId} id
 * @param {boolean} isEntry
 */
function hotObject(id, isEntry) {
  var addDisposeHandler = function (handler) {
    hot._disposeHandlers.push(handler);
  };
  var addStatusHandler = function (handler) {
    hotState.statusHandlers.push(handler);
  };
  /** @type {any} */
  var hot = {
    active: true,
    data: hotState.data[id],
    _main: isEntry,
    _accepted: {},
    _declined: {},
    _selfAccepted: false,
    _selfDeclined: false,
    _selfInvalidated: false,
    _disposeHandlers: [],
    accept: function (dependencies, callback, onError) {
      if (dependencies === undefined || typeof dependencies === "function") {
        hot._selfAccepted = dependencies || true;
        return;
      }
      var acceptance = { callback: callback, onError: onError };
      [].concat(dependencies).forEach(function (dependency) {
        hot._accepted[dependency] = acceptance;
      });
    },
    decline: function (dependencies) {
      if (dependencies === undefined) hot._selfDeclined = true;
      [].concat(dependencies === undefined ? [] : dependencies).forEach(function (dependency) {
        hot._declined[dependency] = true;
      });
    },
    dispose: addDisposeHandler,
    addDisposeHandler: addDisposeHandler,
    removeDisposeHandler: function (handler) {
      removeFrom(hot._disposeHandlers, handler);
    },
    invalidate: function () {
      hot._selfInvalidated = true;
      invalidateModule(id);
    },
    check: checkForUpdate,
    apply: function (options) {
      if (hotState.status === "ready") return applyUpdate(options);
      return Promise.reject(new Error("apply() needs the status 'ready', not '" + hotState.status + "'"));
    },
    status: function (handler) {
      return handler ? addStatusHandler(handler) : hotState.status;
    },
    addStatusHandler: addStatusHandler,
    removeStatusHandler: function (handler) {
      removeFrom(hotState.statusHandlers, handler);
    }
  };
  delete hotState.data[id];
  return hot;
}
