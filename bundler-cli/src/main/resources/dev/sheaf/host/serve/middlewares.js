"use strict";
// Runs the request handlers of `devServer`, with the parts of Express that such handlers use.

const { Readable, Writable } = require("node:stream");
const host = require("../script/host.js");

/** The server's own steps, as `setupMiddlewares` sees them. They run in Java, as one block. */
const OWN_STEPS = [
  "http-proxy-middleware",
  "webpack-dev-middleware",
  "express-static",
  "connect-history-api-fallback",
];

const TYPES = { html: "text/html", json: "application/json", text: "text/plain", js: "text/javascript", css: "text/css", svg: "image/svg+xml" };

/**
 * @typedef {object} Route
 * @property {string} [method]
 * @property {string | RegExp} path
 * @property {boolean} prefix whether it also takes the paths below its own
 * @property {Function} handler
 */

/** @type {{ before: Route[], after: Route[] }} */
const routes = { before: [], after: [] };

/** @param {any} options the `devServer` object */
exports.setUp = (options) => {
  routes.before = [];
  routes.after = [];
  let current = routes.before;
  const app = createApp((route) => current.push(route));
  const address = () => ({ address: options.host, port: options.port });
  const server = { app, options, server: { address }, logger: console };

  options.before?.(app, server);
  options.onBeforeSetupMiddleware?.(server);
  const own = OWN_STEPS.map((name) => ({ name, middleware: () => {} }));
  for (const item of options.setupMiddlewares?.([...own], server) ?? []) {
    if (own.includes(item)) current = routes.after;
    else app.use(item.path ?? "/", item.middleware ?? item);
  }
  current = routes.after;
  options.after?.(app, server);
  options.onAfterSetupMiddleware?.(server);
  options.onListening?.(server);
};

/** @param {(route: Route) => void} add */
function createApp(add) {
  const adder =
    (method, prefix) =>
    (...args) => {
      const paths = typeof args[0] === "function" ? ["/"] : [args.shift()].flat();
      for (const path of paths) {
        for (const handler of args.flat()) add({ method, path, prefix, handler });
      }
    };
  const app = { use: adder(undefined, true), all: adder(undefined, false), set() {}, disable() {} };
  for (const method of ["get", "post", "put", "patch", "delete", "options", "head"]) {
    app[method] = adder(method.toUpperCase(), false);
  }
  return app;
}

/**
 * @param {"before" | "after"} phase
 * @param {{ id: number, method: string, url: string, headers: Record<string, string> }} described
 * @returns {Promise<object>} the answer, or the `url` to go on with
 */
exports.handle = (phase, described) =>
  new Promise((resolve, reject) => {
    const request = createRequest(described);
    const response = createResponse(described.id, resolve);
    const waiting = [...routes[phase]];
    const next = (error) => {
      if (error && error !== "route") return reject(error);
      const route = waiting.shift();
      if (!route) return resolve({ url: request.url, headers: response.getHeaders() });
      const mount = match(route, request);
      if (mount === undefined || route.handler.length > 3) return next();
      // A mounted handler sees the URL without its own path.
      if (mount) request.url = request.url.slice(mount.length).replace(/^\/?/, "/");
      const proceed = (problem) => {
        request.url = mount + request.url;
        next(problem);
      };
      new Promise((done) => done(route.handler(request, response, proceed))).catch(reject);
    };
    next();
  });

/**
 * Sets `request.params` if the route applies.
 * @param {Route} route
 * @param {any} request
 * @returns {string | undefined} the part of the URL that the handler is mounted at
 */
function match({ method, path, prefix }, request) {
  if (method && method !== request.method && !(method === "GET" && request.method === "HEAD")) {
    return undefined;
  }
  const found = toPattern(path, prefix).exec(request.url.split("?")[0]);
  if (!found) return undefined;
  request.params = { ...found.slice(1), ...found.groups };
  return prefix ? found[0] : "";
}

/**
 * @param {string | RegExp} path
 * @param {boolean} prefix
 */
function toPattern(path, prefix) {
  if (typeof path !== "string") return path;
  const source = path
    .replace(/\/$/, "")
    .replace(/[.+^${}|[\]\\]/g, "\\$&")
    .replace(/\*/g, "(.*)")
    .replace(/:(\w+)/g, "(?<$1>[^/]+)");
  return new RegExp(`^${source}${prefix ? "(?=/|$)" : "/?$"}`, "i");
}

/** @param {any} described */
function createRequest({ id, ...described }) {
  const stream = new Readable({
    read() {
      this.push(host.call("serve.read", id));
      this.push(null);
    },
  });
  const query = Object.fromEntries(new URLSearchParams(described.url.split("?")[1] ?? ""));
  const get = (name) => described.headers[name.toLowerCase()];
  const socket = { setKeepAlive() {}, setTimeout() {}, readable: true };
  return Object.assign(stream, described, { query, params: {}, get, header: get, socket });
}

/**
 * A body that is given in one piece goes back with the answer; `write` streams it.
 * @param {number} id
 * @param {(answer: object) => void} finish
 */
function createResponse(id, finish) {
  /** @type {Record<string, string[]>} */
  const headers = {};
  const head = () => ({ status: response.statusCode, headers });
  /** @type {any} */
  const response = new Writable({
    write(part, _encoding, done) {
      response.headersSent = true;
      if (!host.call("serve.write", id, head(), part)) response.end();
      done();
    },
  });
  return Object.assign(response, expressMethods(response), {
    statusCode: 200,
    headersSent: false,
    locals: {},
    getHeaders: () => headers,
    getHeader: (name) => headers[name.toLowerCase()]?.join(", "),
    removeHeader: (name) => delete headers[name.toLowerCase()],
    setHeader(name, value) {
      headers[name.toLowerCase()] = [value].flat().map(String);
      return response;
    },
    writeHead: (status, ...rest) => response.status(status).set(rest.find((item) => typeof item === "object") ?? {}),
    flushHeaders() {},
    end(body) {
      finish({ ...head(), body: Buffer.from(body && typeof body !== "function" ? body : "") });
      response.emit("finish");
      return response;
    },
  });
}

/** @param {any} response */
function expressMethods(response) {
  const typed = (type) => (response.getHeader("content-type") ? response : response.type(type));
  const set = (name, value) => {
    const entries = typeof name === "object" ? Object.entries(name) : [[name, value]];
    for (const [key, text] of entries) response.setHeader(key, text);
    return response;
  };
  return {
    set,
    header: set,
    status: (code) => Object.assign(response, { statusCode: code }),
    sendStatus: (code) => response.status(code).end(),
    type: (type) => set("content-type", type.includes("/") ? type : `${TYPES[type] ?? "application/octet-stream"}; charset=utf-8`),
    json: (value) => typed("json").end(JSON.stringify(value)),
    send(body) {
      if (Buffer.isBuffer(body)) return response.end(body);
      return typeof body === "object" ? response.json(body) : typed("html").end(String(body ?? ""));
    },
    sendFile(file, { root = "/" } = {}) {
      const content = require("node:fs").readFileSync(require("node:path").join(root, require("node:path").join("/", file)));
      return typed(file.split(".").pop()).end(content);
    },
    redirect: (...args) => response.status(args.length > 1 ? args[0] : 302).set("location", args.at(-1)).end(),
  };
}
