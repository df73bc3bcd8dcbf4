"use strict";
// What differs between Node and GraalJS. Each engine's start-up file fills this object in.

/**
 * One message: its JSON, and the bytes that the JSON points into.
 * @typedef {{ text: string, bytes?: Uint8Array }} Frame
 */

/**
 * @typedef {object} Engine
 * @property {"node" | "graal"} name
 * @property {(frame: Frame) => void} send
 * @property {() => Frame} receive blocks until Java sends something
 * @property {(task: () => void) => void} later runs a task on a later turn of the event loop
 * @property {() => void} callsChanged says that a call, in either direction, began or ended
 * @property {(id: string) => any} resource loads one of our own modules, such as "webpack/index.js"
 * @property {(file: string) => Promise<any>} importFile loads a user's ES module
 * @property {() => string[]} loadedFiles the users' modules that were loaded so far
 * @property {(name: string, ...args: any[]) => any} system GraalJS only: see `SystemCalls`
 * @property {Timers | undefined} timers GraalJS only, and only once a script has used one
 */

/**
 * @typedef {object} Timers
 * @property {() => number} millisToNext
 * @property {() => boolean} keepAlive whether any timer would keep Node from exiting
 * @property {() => void} runNext runs the first timer, if it is due
 */

module.exports = /** @type {Engine} */ ({});
