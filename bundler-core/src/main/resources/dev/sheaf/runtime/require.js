/** @type {Record<ModuleId, any>} */
var moduleCache = {};

/** @type {any} */
var __webpack_require__ = function (id) {
  var module = moduleCache[id];
  if (module) {
    // #if REMEMBER_ERRORS
    if (module.error) throw module.error[0];
    // #end
    return module.exports;
  }
  // #if CHECK_IDS
  if (!modules[id]) {
    /** @type {any} */
    var missing = new Error("Cannot find module '" + id + "'");
    missing.code = "MODULE_NOT_FOUND";
    throw missing;
  }
  // #end
  module = moduleCache[id] = {
    // #if MODULE_ID
    id: id,
    // #end
    // #if MODULE_LOADED
    loaded: false,
    // #end
    exports: {}
  };
  // #if REMEMBER_ERRORS|FORGET_FAILED
  try {
    // #end
    // #if HOT
    modules[id].call(module.exports, module, module.exports, makeHot(id, module));
    // #elif THIS_AS_EXPORTS
    modules[id].call(module.exports, module, module.exports, __webpack_require__);
    // #else
    modules[id](module, module.exports, __webpack_require__);
    // #end
    // #if REMEMBER_ERRORS|FORGET_FAILED
  } catch (error) {
    // #if REMEMBER_ERRORS
    module.error = [error];
    // #else
    delete moduleCache[id];
    // #end
    throw error;
  }
  // #end
  // #if MODULE_LOADED
  module.loaded = true;
  // #end
  return module.exports;
};
// #if MODULE_FACTORIES
__webpack_require__.m = modules;
// #end
// #if MODULE_CACHE
__webpack_require__.c = moduleCache;
// #end
