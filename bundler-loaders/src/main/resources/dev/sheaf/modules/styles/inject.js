"use strict";
// Puts the lists of css-loader into the page, for style-loader.

var textOf = require("sheaf:styles/list.js").textOf;

/** @type {() => string | undefined} */
var nonce = function () {
  // @ts-expect-error The bundler provides this variable.
  return __webpack_nonce__;
};

/**
 * @typedef {{ lazy?: boolean, singleton?: boolean, link?: boolean, base?: number,
 *   attributes?: Record<string, string> }} Settings
 * @typedef {{ key: string, node: any, css: string, users: number }} Placed
 */

/**
 * What is in the page, by key. A file that several modules compose is there once.
 * @type {Record<string, Placed>}
 */
var placed = Object.create(null);
var injections = 0;
/** @type {HTMLElement | undefined} */
var singleton;

/** @param {any} content */
function unwrap(content) {
  return content && content.__esModule ? content.default : content;
}

/** @param {any[]} entry */
function cssOf(entry) {
  if (!entry[3] || typeof btoa !== "function") return textOf(entry);
  var map = btoa(unescape(encodeURIComponent(JSON.stringify(entry[3]))));
  // In two pieces, so that no tool takes this line for the comment of the script itself.
  return textOf(entry) + "\n/*# source".concat("MappingURL=data:application/json;base64,", map, " */");
}

/**
 * @param {any} content a list, or the address of a stylesheet for a link
 * @param {Settings} settings
 * @param {any} insert a function that adds an element to the page, or its parent's selector
 * @param {any} transform a function that puts CSS into an element
 */
function inject(content, settings, insert, transform) {
  var owner = ++injections;
  /** @type {Placed[]} */
  var mine = [];
  var uses = settings.lazy ? 0 : 1;
  /** @type {any} */
  var useOptions = {};
  content = unwrap(content);

  function createElement() {
    var element = document.createElement(settings.link ? "link" : "style");
    var attributes = settings.attributes || {};
    if (settings.link) element.setAttribute("rel", "stylesheet");
    if (nonce()) element.setAttribute("nonce", String(nonce()));
    for (var name in attributes) element.setAttribute(name, attributes[name]);
    if (typeof unwrap(insert) === "function") {
      unwrap(insert)(element, useOptions);
      return element;
    }
    /** @type {any} */
    var parent = document.querySelector(insert || "head");
    if (!parent) throw new Error("style-loader found no element that matches '" + insert + "'");
    (parent.contentDocument ? parent.contentDocument.head : parent).appendChild(element);
    return element;
  }

  function createNode() {
    if (!settings.singleton) return createElement();
    singleton = singleton || createElement();
    return singleton.appendChild(document.createTextNode(""));
  }

  /**
   * @param {string} key
   * @param {string} css
   * @param {Placed | undefined} successor where a new entry goes during a hot update
   */
  function place(key, css, successor) {
    var item = placed[key];
    if (!item) {
      item = placed[key] = { key: key, node: createNode(), css: "", users: 0 };
      var parent = successor && successor.node.parentNode;
      if (successor && parent) parent.insertBefore(item.node, successor.node);
    }
    item.users++;
    if (item.css === css) return item;
    item.css = css;
    if (settings.link) item.node.href = css;
    else if (transform) unwrap(transform)(css, item.node, useOptions);
    else item.node.textContent = css;
    return item;
  }

  /** @param {any[]} entries */
  function show(entries) {
    var before = mine;
    /** @type {Record<string, number>} */
    var seen = Object.create(null);
    var keys = entries.map(function (entry) {
      // Each @import applies its file anew, so such an entry is not shared with other modules.
      var key = [entry.imported || entry[0] === null ? owner : "", settings.base, entry[0]].join();
      seen[key] = (seen[key] || 0) + 1;
      return key + "," + seen[key];
    });
    var own = before.length ? before[before.length - 1] : undefined;
    mine = entries.map(function (entry, index) {
      return place(keys[index], settings.link ? entry[1] : cssOf(entry), own);
    });
    before.forEach(release);
  }

  function refresh() {
    show(uses === 0 ? [] : Array.isArray(content) ? content : [[null, String(content)]]);
  }

  var lazy = {
    locals: content && content.locals,
    /** @param {any} [options] */
    use: function (options) {
      useOptions = options || {};
      if (++uses === 1) refresh();
      return lazy;
    },
    unuse: function () {
      if (uses > 0 && --uses === 0) refresh();
    },
  };

  refresh();
  return {
    locals: lazy.locals,
    lazy: lazy,
    /** @param {any} latest */
    update: function (latest) {
      content = unwrap(latest);
      refresh();
    },
    remove: function () {
      show([]);
    },
  };
}

/** @param {Placed} item */
function release(item) {
  if (--item.users > 0) return;
  delete placed[item.key];
  if (item.node.parentNode) item.node.parentNode.removeChild(item.node);
}

/**
 * @param {any} content
 * @param {any} exported the module's namespace, which holds the names when they are named exports
 * @returns {string} a text that changes when a class name does
 */
inject.describeNames = function (content, exported) {
  var names = (unwrap(content) && unwrap(content).locals) || (Array.isArray(exported) ? {} : exported);
  return JSON.stringify(
    Object.keys(names).map(function (name) {
      return name === "default" ? "" : [name, names[name]];
    }),
  );
};

module.exports = inject;
