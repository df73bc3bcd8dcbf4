"use strict";
// Calls the listeners of `devServer.proxy`. The traffic stays in Java, so they see only its headers.

const BAD_GATEWAY = 502;

/** @typedef {Record<string, string[]>} Headers by lower-case name */

/** @param {string} method */
const refuse = (method) => () => {
  throw new Error(`A proxy listener can change only headers under Sheaf, so it has no ${method}().`);
};

const BODY_METHODS = { write: refuse("write"), end: refuse("end"), on: refuse("on"), pipe: refuse("pipe") };

/** @param {Record<string, any>} headers */
const asLists = (headers) =>
  Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, [value ?? []].flat().map(String)]));

/** @param {Record<string, any>} headers */
const headerMethods = (headers) => ({
  getHeaders: () => headers,
  getHeader: (name) => headers[name.toLowerCase()],
  setHeader: (name, value) => (headers[name.toLowerCase()] = value),
  removeHeader: (name) => delete headers[name.toLowerCase()],
});

/** @param {Headers} lists as Node has them, where only cookies stay a list */
const asNodeHeaders = (lists) =>
  Object.fromEntries(Object.entries(lists).map(([name, values]) => [name, name === "set-cookie" ? values : values.join(", ")]));

/**
 * @param {Function} listener
 * @param {Headers} lists
 * @param {any} request
 */
exports.proxyReq = (listener, lists, request) => {
  const headers = asNodeHeaders(lists);
  listener({ method: request.method, path: request.url, ...headerMethods(headers), ...BODY_METHODS }, request, BODY_METHODS);
  return asLists(headers);
};

/**
 * @param {Function} listener
 * @param {Headers} lists
 * @param {any} request
 * @param {number} statusCode
 */
exports.proxyRes = (listener, lists, request, statusCode) => {
  const headers = asNodeHeaders(lists);
  listener({ statusCode, headers, ...BODY_METHODS }, request, { ...headerMethods(headers), ...BODY_METHODS });
  return asLists(headers);
};

/**
 * @param {Function} listener
 * @param {string} code
 * @param {any} request
 * @returns {object} the answer that the listener wrote
 */
exports.error = (listener, code, request) => {
  const reply = { status: BAD_GATEWAY, headers: {}, body: "" };
  const response = {
    headersSent: false,
    writeHead: (status, headers = {}) => Object.assign(reply, { status, headers }),
    end: (body = "") => (reply.body = String(body)),
  };
  listener(Object.assign(new Error(`The backend did not answer: ${code}`), { code }), request, response);
  return reply;
};
