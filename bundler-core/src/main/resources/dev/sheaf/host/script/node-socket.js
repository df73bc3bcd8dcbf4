"use strict";
// The worker thread that owns the socket to Java, so that the main thread can block on an answer.
// A frame is the two lengths of its JSON and of its bytes, as 32-bit numbers, followed by both.
// An empty one says that the work is over.

const net = require("node:net");
const { workerData } = require("node:worker_threads");

const HEADER = 8;
const WAIT_FOR_GUARD_MILLIS = 1500;

/** @type {{ address: string, port: import("node:worker_threads").MessagePort, signal: Int32Array }} */
const { address, port, signal } = workerData;

/** @param {import("./engine.js").Frame | null} frame null once Java is gone */
function pass(frame) {
  port.postMessage(frame);
  Atomics.add(signal, 0, 1);
  Atomics.notify(signal, 0);
}

function leave() {
  pass(null);
  // The main thread may be in an endless loop, and must not outlive the build.
  if (workerData.ownsProcess) setTimeout(() => process.kill(process.pid, "SIGKILL"), 500);
}

/** @type {Buffer[]} */
let pieces = [];
let available = 0;
let needed = HEADER;

/** @param {Buffer} piece */
function read(piece) {
  pieces.push(piece);
  available += piece.length;
  while (available >= needed) {
    const data = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    const textEnd = HEADER + data.readUInt32BE(0);
    needed = textEnd + data.readUInt32BE(4);
    pieces = [data];
    if (available < needed) return;
    const bytes = needed > textEnd ? new Uint8Array(data.subarray(textEnd, needed)) : undefined;
    if (textEnd === HEADER) leave();
    else pass({ text: data.toString("utf8", HEADER, textEnd), bytes });
    available -= needed;
    pieces = available > 0 ? [data.subarray(needed)] : [];
    needed = HEADER;
  }
}

const socket = net.connect(address);
socket.on("data", read);
socket.on("error", () => socket.destroy());
socket.on("close", () => {
  // Java was killed. Our guard can find the processes that scripts started only while we live.
  if (workerData.ownsProcess) setTimeout(leave, WAIT_FOR_GUARD_MILLIS);
  else leave();
});

port.on("message", (/** @type {import("./engine.js").Frame} */ { text, bytes }) => {
  const length = Buffer.byteLength(text);
  const head = Buffer.allocUnsafe(HEADER + length);
  head.writeUInt32BE(length, 0);
  head.writeUInt32BE(bytes?.length ?? 0, 4);
  head.write(text, HEADER);
  socket.write(head);
  if (bytes?.length) socket.write(bytes);
});
