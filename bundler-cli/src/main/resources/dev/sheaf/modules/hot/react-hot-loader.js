// Stands in for react-hot-loader where React Fast Refresh does its job, so its wrappers do nothing.

/** @param {any} component */
function same(component) {
  return component;
}

/** @param {any} target a module, as in `hot(module)(App)`, or the component itself */
exports.hot = function (target) {
  return typeof target === "function" || target.$$typeof ? target : same;
};

/** @param {{ children: any }} props */
exports.AppContainer = function (props) {
  return props.children;
};

/** @type {(a: any, b: any) => boolean} */
exports.areComponentsEqual = function (a, b) {
  return a === b;
};

exports.cold = same;
exports.setConfig = function () {};
