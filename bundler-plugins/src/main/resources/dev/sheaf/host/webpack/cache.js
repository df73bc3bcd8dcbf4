"use strict";
// The cache that plugins ask for. It never holds anything, which is always a correct answer: a
// plugin then does its work again.

/** @param {any[]} args the last is a callback */
const miss = (...args) => args.at(-1)(null, undefined);
/** @param {any[]} args the last two are a computer and a callback */
const provide = (...args) => args.at(-2)(args.at(-1));

const emptyCache = {
  get: miss,
  store: miss,
  provide,
  getPromise: async () => undefined,
  storePromise: async () => undefined,
  providePromise: async (/** @type {any[]} */ ...args) => args.at(-1)(),
  getItemCache: () => emptyCache,
  getChildCache: () => emptyCache,
  getLazyHashedEtag: () => "",
  mergeEtags: () => "",
};

module.exports = { emptyCache };
