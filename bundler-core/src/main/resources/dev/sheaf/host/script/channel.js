"use strict";
// Calls in both directions. `ScriptHost` is the other end.
//
//   ["call", id, link, target, args]   From Java, `link` says whether a thread blocks on the call.
//                                      From here, it is the id of the blocking call that we are in.
//   ["return", id, value]
//   ["throw", id, error]               Id 0 is an error that belongs to no call.
//   ["exit", code]

const engine = require("./engine.js");
const values = require("./values.js");

/** @typedef {import("./engine.js").Frame} Frame */
/** @typedef {{ message: any[], bytes?: Uint8Array }} Incoming */
/** @typedef {{ resolve(value: any): void, reject(error: any): void, began: number }} Asked */

let clock = 0;
/** The call from Java on whose stack we are, and whose thread waits for us. */
let blockingCall = 0;
/** @type {Map<number, Asked>} Our promised calls that Java has yet to answer. */
const asked = new Map();
/** @type {Map<number, { began: number, result?: any }>} Java's calls that we have yet to answer. */
const serving = new Map();
/** @type {Map<number, Incoming | undefined>} The answers that nested `call`s wait for. */
const awaited = new Map();
/** @type {Incoming[]} What arrived during a `call` and has to wait until the stack is empty. */
const postponed = [];
/** @type {WeakMap<object, number>} Errors that stand for an exception in Java. */
const javaErrors = new WeakMap();

/**
 * @param {any[]} head
 * @param {any} value
 */
function send(head, value) {
  const encoder = new values.Encoder();
  const text = JSON.stringify([...head, encoder.encode(value, false)]);
  engine.send({ text, bytes: encoder.bytes() });
}

/**
 * @param {number} id
 * @param {any} error
 * @param {"THROWN" | "UNCAUGHT" | "NEVER_FINISHED"} kind
 */
function sendError(id, error, kind) {
  const isObject = typeof error === "object" && error !== null;
  const javaId = isObject ? javaErrors.get(error) : undefined;
  const described = {
    kind,
    name: String((isObject && error.name) || "Error"),
    message: String(isObject && "message" in error ? error.message : error),
    stack: isObject && typeof error.stack === "string" ? error.stack : "",
    scriptId: javaId === undefined ? values.idOf(error) : undefined,
    javaId,
  };
  engine.send({ text: JSON.stringify(["throw", id, described]) });
}

/** @param {Incoming} answer */
function outcome({ message: [kind, , body], bytes }) {
  if (kind === "return") return values.decode(body, bytes);
  if (body.scriptId !== undefined) throw values.withId(body.scriptId);
  const error = new Error(body.message);
  javaErrors.set(error, body.javaId);
  values.hold(body.javaId, error);
  throw error;
}

/**
 * @param {string | number} target a method's name or a function's id
 * @param {any[]} args
 */
function call(target, args) {
  const id = ++clock;
  send(["call", id, blockingCall, target], args);
  awaited.set(id, undefined);
  // These are made while a module is half loaded, which no other call may get to see.
  const servesOthers = !String(target).startsWith("script.");
  let answer;
  while ((answer = awaited.get(id)) === undefined) {
    const held = servesOthers ? postponed.findIndex(isBlockingCall) : -1;
    const incoming = held < 0 ? parse(engine.receive()) : postponed.splice(held, 1)[0];
    const [kind, otherId] = incoming.message;
    if (servesOthers && isBlockingCall(incoming)) serve(incoming);
    else if (kind !== "call" && awaited.has(otherId)) awaited.set(otherId, incoming);
    else if (postponed.push(incoming) === 1) engine.later(resume);
  }
  awaited.delete(id);
  return outcome(answer);
}

/**
 * @param {string | number} target
 * @param {any[]} args
 */
function callAsync(target, args) {
  return new Promise((resolve, reject) => {
    const id = ++clock;
    send(["call", id, 0, target], args);
    asked.set(id, { resolve, reject, began: id });
    engine.callsChanged();
  });
}

/** @param {Incoming} incoming */
function isBlockingCall({ message: [kind, , blocks] }) {
  return kind === "call" && blocks;
}

/** @param {Frame} frame */
function parse(frame) {
  return { message: JSON.parse(frame.text), bytes: frame.bytes };
}

/** @param {Frame} frame one that arrived while the stack was empty */
function deliver(frame) {
  if (postponed.length > 0) postponed.push(parse(frame));
  else handle(parse(frame));
}

function resume() {
  const next = postponed.shift();
  if (postponed.length > 0) engine.later(resume);
  if (next) handle(next);
}

/** @param {Incoming} incoming */
function handle(incoming) {
  const [kind, id] = incoming.message;
  if (kind === "call") return serve(incoming);
  const promise = asked.get(id);
  asked.delete(id);
  engine.callsChanged();
  try {
    promise?.resolve(outcome(incoming));
  } catch (error) {
    promise?.reject(error);
  }
}

/** @param {Incoming} incoming */
function serve({ message: [, id, blocks, target, args], bytes }) {
  const outer = blockingCall;
  blockingCall = blocks ? id : 0;
  const call = { began: ++clock, result: undefined };
  serving.set(id, call);
  try {
    const result = find(target)(...values.decode(args, bytes));
    if (typeof result?.then !== "function") return succeed(id, result);
    call.result = result;
    engine.callsChanged();
    result.then(
      (/** @type {any} */ value) => succeed(id, value),
      (/** @type {any} */ error) => fail(id, error, "THROWN"),
    );
  } catch (error) {
    fail(id, error, "THROWN");
  } finally {
    blockingCall = outer;
  }
}

/** @param {number | [string, string]} target */
function find(target) {
  if (typeof target === "number") return values.withId(target);
  const method = engine.resource(target[0])[target[1]];
  if (typeof method !== "function") throw new Error(`${target[0]} exports no ${target[1]}()`);
  return method;
}

/**
 * @param {number} id
 * @param {any} value
 */
function succeed(id, value) {
  if (!serving.has(id)) return;
  try {
    send(["return", id], value);
  } catch (error) {
    return fail(id, error, "THROWN");
  }
  serving.delete(id);
  engine.callsChanged();
}

/**
 * @param {number} id
 * @param {any} error
 * @param {"THROWN" | "UNCAUGHT" | "NEVER_FINISHED"} kind
 */
function fail(id, error, kind) {
  if (!serving.delete(id)) return;
  sendError(id, error, kind);
  engine.callsChanged();
}

/** @type {Set<(error: any) => boolean>} Each may claim an uncaught error as its own. */
const claimants = new Set();

/** @param {any} error thrown by a timer or the like, or left in a rejected promise */
function reportUncaught(error) {
  for (const claims of claimants) if (claims(error)) return;
  if (serving.size === 0) sendError(0, error, "UNCAUGHT");
  for (const id of [...serving.keys()]) fail(id, error, "UNCAUGHT");
}

/**
 * For an engine with no timer and no I/O left: how long to wait before `abandonStuckCalls`. Java
 * may yet make the call that lets the others finish, the more so while it owes us an answer.
 * @returns {number} milliseconds, or -1 if nothing can be stuck
 */
function patience() {
  if (drained && asked.size === 0) return 0;
  if (stuckCalls().length === 0) return -1;
  return asked.size === 0 ? 2000 : 15000;
}

/** A call that began before our last question to Java may be waiting for the answer. */
function stuckCalls() {
  let lastAsked = 0;
  for (const { began } of asked.values()) lastAsked = began;
  return [...serving].filter(([, { began }]) => began > lastAsked);
}

/** A promise with an `abandon` method is left to settle itself, with a better message. */
function abandonStuckCalls() {
  if (drained) return drained();
  for (const [id, { result }] of stuckCalls()) {
    const error = { message: "it never finished, and nothing is left that could finish it" };
    if (!result?.abandon?.()) fail(id, error, "NEVER_FINISHED");
  }
}

/** @type {(() => void) | undefined} */
let drained;

/** Lets timers and I/O run out, as they would before Node exits, and gives the exit code. */
async function drain() {
  await new Promise((resolve) => (drained = () => resolve(undefined)));
  drained = undefined;
  process.emit("exit", Number(process.exitCode ?? 0));
  process.removeAllListeners("exit");
  return Number(process.exitCode ?? 0);
}

/** @param {number} code what a script gave to `process.exit` */
function reportExit(code) {
  engine.send({ text: JSON.stringify(["exit", code, String(new Error().stack)]) });
}

module.exports = {
  abandonStuckCalls,
  asked,
  call,
  callAsync,
  claimants,
  deliver,
  drain,
  patience,
  reportExit,
  reportUncaught,
  serving,
};
