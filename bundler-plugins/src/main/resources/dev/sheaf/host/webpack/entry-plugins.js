"use strict";
// The plugins that add entries, mostly to child compilers.

const { builtinClass } = require("./builtin.js");
const { unsupported } = require("./unsupported.js");

class EntryPlugin extends builtinClass("EntryPlugin") {
  /**
   * @param {string} context
   * @param {string} request
   * @param {string | object} [options] an entry's name or descriptor; one with no name is global
   */
  constructor(context, request, options = "main") {
    super(context, request, options);
  }
}

const EntryOptionPlugin = {
  /**
   * @param {any} compiler
   * @param {string} context
   * @param {Record<string, { import: string[] }> | Function} entries
   */
  applyEntryOption(compiler, context, entries) {
    if (typeof entries === "function") throw unsupported("a function in EntryOptionPlugin");
    for (const [name, { import: requests, ...options }] of Object.entries(entries)) {
      for (const request of requests) new EntryPlugin(context, request, { ...options, name }).apply(compiler);
    }
  },
};

module.exports = { EntryOptionPlugin, EntryPlugin };
