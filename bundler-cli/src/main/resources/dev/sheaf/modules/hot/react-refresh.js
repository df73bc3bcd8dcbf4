// Joins React's refresh runtime to hot updates. It is an entry, so that it runs before react-dom,
// and each module that was compiled for refreshing calls it.

var runtime = require("react-refresh/runtime");

/** Modules that are updated together are shown in one render. */
var RENDER_DELAY_MS = 30;
var isRenderDue = false;

/** @type {Record<string, unknown>} what each module threw, until a later version of it runs */
var failures = {};

runtime.injectIntoGlobalHook(typeof globalThis === "object" ? globalThis : self);

exports.createSignature = runtime.createSignatureFunctionForTransform;

/**
 * @param {any} owner the module
 * @param {any} value
 * @param {string} name
 */
function register(owner, value, name) {
  if (runtime.isLikelyComponentType(value)) runtime.register(value, owner.id + " " + name);
}
exports.register = register;

/** @param {any} owner */
exports.registrar = function (owner) {
  return register.bind(null, owner);
};

/**
 * Called when a module has run. One that exports nothing but components accepts its own updates;
 * a change to any other goes on to its importers.
 * @param {any} owner
 */
exports.finish = function (owner) {
  if (!owner.hot) return;
  if (owner.id in failures) {
    delete failures[owner.id];
    require("sheaf:hot/overlay.js").hide();
  }
  if (typeof Promise === "function" && owner.exports instanceof Promise) {
    owner.exports.then(acceptIfComponents.bind(null, owner), function () {});
  } else {
    acceptIfComponents(owner, owner.exports);
  }
};

/**
 * @param {any} owner
 * @param {any} exported
 */
function acceptIfComponents(owner, exported) {
  var hot = owner.hot;
  var shape = registerExports(owner, exported);
  var earlierShape = hot.data && hot.data.refreshShape;
  if (shape) acceptSelf(hot, shape);
  if (!earlierShape) return;
  if (shape === earlierShape) {
    renderSoon();
  } else {
    hot.invalidate();
  }
}

/**
 * A version that throws never gets as far as accepting, so that is done for it.
 * @param {any} hot
 * @param {string} shape
 */
function acceptSelf(hot, shape) {
  hot.dispose(function (/** @type {any} */ data) {
    data.refreshShape = shape;
  });
  hot.accept(function (/** @type {any} */ error, /** @type {any} */ failed) {
    if (failed && failed.module) acceptSelf(failed.module.hot, shape);
    var id = failed && failed.moduleId;
    failures[id] = error;
    setTimeout(function () {
      if (failures[id] === error) throw error;
    });
  });
}

/**
 * @param {any} owner
 * @param {any} exported
 * @returns {string} the names of the exports, or "" if one of them is no component
 */
function registerExports(owner, exported) {
  if (runtime.isLikelyComponentType(exported)) {
    register(owner, exported, "%exports%");
    return "%exports%";
  }
  var names = exported && typeof exported === "object" ? Object.keys(exported) : [];
  var allComponents = true;
  names.forEach(function (name) {
    var value = read(exported, name);
    register(owner, value, "%exports% " + name);
    if (name !== "__esModule" && !runtime.isLikelyComponentType(value)) allComponents = false;
  });
  return allComponents ? names.join() : "";
}

/**
 * In a cycle of imports, a re-export may not be initialized yet.
 * @param {any} exported
 * @param {string} name
 */
function read(exported, name) {
  try {
    return exported[name];
  } catch (_notYet) {
    return undefined;
  }
}

function renderSoon() {
  if (isRenderDue) return;
  isRenderDue = true;
  setTimeout(function () {
    isRenderDue = false;
    runtime.performReactRefresh();
  }, RENDER_DELAY_MS);
}
