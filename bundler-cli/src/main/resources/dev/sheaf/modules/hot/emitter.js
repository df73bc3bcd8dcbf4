// Carries "webpackHotUpdate" from the server's client to whichever module applies updates.

/** @type {Record<string, Function[]>} */
var listeners = {};

module.exports = {
  /**
   * @param {string} event
   * @param {Function} listener
   */
  on: function (event, listener) {
    listeners[event] = (listeners[event] || []).concat(listener);
  },

  /**
   * @param {string} event
   * @param {any} value
   * @returns {boolean} whether anybody listened
   */
  emit: function (event, value) {
    var called = listeners[event] || [];
    for (var i = 0; i < called.length; i++) called[i](value);
    return called.length > 0;
  },
};
