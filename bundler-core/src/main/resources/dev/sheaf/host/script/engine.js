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
 */

module.exports = /** @type {Engine} */ ({});
