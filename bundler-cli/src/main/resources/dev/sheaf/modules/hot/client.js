// Keeps a socket to the development server, and acts on what it says about each build.

var emitter = require("sheaf:hot/emitter.js");
var log = require("sheaf:hot/log.js");
var overlay = require("sheaf:hot/overlay.js");

var RETRY_MILLIS = 1000;

var settings = readQuery(__resourceQuery.slice(1));
var state = { hot: false, liveReload: false, overlay: /** @type {any} */ (true), hash: "", broken: false, retries: 0 };

/**
 * Reads `a=1&b=2`, or the bare URL of a hand-written entry.
 * @param {string} query
 * @returns {Record<string, string>}
 */
function readQuery(query) {
  /** @type {Record<string, string>} */
  var found = {};
  query.split("&").forEach(function (pair) {
    var equals = pair.indexOf("=");
    if (equals < 0) found.url = pair;
    else found[pair.slice(0, equals)] = decodeURIComponent(pair.slice(equals + 1));
  });
  return found;
}

/** What the settings leave open comes from where this script was loaded, else from the page. */
function socketUrl() {
  var script = typeof document !== "undefined" && /** @type {any} */ (document.currentScript);
  var source = script && /^http/.test(script.src) ? script.src : self.location.href;
  var parts = /^(\w+):\/\/(\[.*?\]|[^:/]*)(?::(\d+))?([^?#]*)/;
  var loaded = parts.exec(source) || [];
  var given = parts.exec(settings.url || "") || [];
  var protocol = settings.protocol || given[1] || "auto";
  var hostname = settings.hostname || given[2] || "0.0.0.0";
  var port = settings.port || given[3] || (given.length ? "" : "0");
  if (/^auto/.test(protocol)) protocol = loaded[1] || "http";
  if (hostname === "0.0.0.0") hostname = loaded[2] || "localhost";
  if (port === "0") port = loaded[3] || "";
  var path = given[4] && given[4] !== "/" ? given[4] : settings.pathname || "/ws";
  return (/^(https|wss)/.test(protocol) ? "wss://" : "ws://") + hostname + (port && ":" + port) + path;
}

/** @param {"errors" | "warnings" | "runtimeErrors"} kind */
function overlayShows(kind) {
  var wanted = typeof state.overlay === "object" ? state.overlay[kind] : state.overlay && undefined;
  return wanted === undefined ? kind !== "warnings" : Boolean(wanted);
}

function reload() {
  if (typeof window !== "undefined") window.location.reload();
}

function catchUp() {
  var wasBroken = state.broken;
  state.broken = false;
  if (state.hash === __webpack_hash__) {
    if (wasBroken) overlay.hide();
    return;
  }
  overlay.hide();
  var handled = state.hot && emitter.emit("webpackHotUpdate", state.hash);
  if (!handled && state.liveReload) reload();
}

/** @param {{ type: string, data: any, config: number }} message */
function receive(message) {
  var aboutOtherBuild = message.config !== Number(settings.config || 0);
  if (message.type === "hot" || message.type === "liveReload") state[message.type] = true;
  else if (message.type === "overlay") state.overlay = message.data;
  else if (message.type === "static-changed" && state.liveReload) reload();
  else if (aboutOtherBuild) return;
  else if (message.type === "hash") state.hash = message.data;
  else if (message.type === "ok") catchUp();
  else if (message.type === "warnings") {
    log("warning", message.data.join("\n\n"));
    catchUp();
    state.broken = overlayShows("warnings");
    if (state.broken) overlay.show("The build has warnings", message.data);
  } else if (message.type === "errors") {
    log("error", message.data.join("\n\n"));
    state.broken = true;
    if (overlayShows("errors")) overlay.show("The build failed", message.data);
  }
}

/** @param {string} url */
function connect(url) {
  var socket = new WebSocket(url);
  socket.onopen = function () {
    state.retries = 0;
  };
  socket.onmessage = function (event) {
    receive(JSON.parse(event.data));
  };
  socket.onclose = function () {
    if (state.retries === 0) log("info", "[sheaf] The server has gone.");
    if (settings.reconnect === "false" || state.retries++ >= Number(settings.reconnect)) return;
    setTimeout(connect, RETRY_MILLIS, url);
  };
}

/** @param {any} error */
function showRuntimeError(error) {
  if (error && !state.broken && overlayShows("runtimeErrors")) {
    overlay.show("The page threw an error", [log.formatError(error)]);
  }
}

if (typeof self !== "undefined" && typeof WebSocket !== "undefined") {
  log.setLogLevel(settings.logging || "info");
  connect(socketUrl());
  self.addEventListener("error", function (event) {
    showRuntimeError(event.error);
  });
  self.addEventListener("unhandledrejection", function (event) {
    showRuntimeError(event.reason);
  });
}
