"use strict";
// Node's `stream`, without back pressure: in a build everything fits in memory. The constructors
// are plain functions, since old packages call them on their own objects.

const EventEmitter = require("./events.js");

const inherit = (child, parent) => Object.setPrototypeOf(child.prototype, parent.prototype);

/** @type {any} */
const Stream = function () {};
inherit(Stream, EventEmitter);

Stream.prototype.pipe = function (target, { end = true } = {}) {
  this.on("data", (chunk) => target.write(chunk));
  if (end) this.once("end", () => target.end());
  target.emit("pipe", this);
  return target;
};

/** @this {any} */
function destroy(error) {
  if (this.destroyed) return this;
  this.destroyed = true;
  const close = (failure) =>
    process.nextTick(() => {
      if (failure) this.emit("error", failure);
      this.emit("close");
    });
  if (this._destroy) this._destroy(error ?? null, close);
  else close(error);
  return this;
}

function closeIfDone(stream) {
  if (!stream.readable && (!stream._writableState || stream.writableFinished)) stream.destroy();
}

function takeMethods(stream, options, names) {
  for (const name of names) if (options[name]) stream[`_${name}`] = options[name];
}

/** @type {any} */
const Readable = function (options = {}) {
  const objectMode = Boolean(options.objectMode || options.readableObjectMode);
  this._readableState = { objectMode, buffer: [], flowing: null, ended: false, reading: false };
  this.readable = true;
  takeMethods(this, options, ["read", "destroy"]);
  if (options.encoding) Readable.prototype.setEncoding.call(this, options.encoding);
};
inherit(Readable, Stream);

/** Moves data on, on a later tick, as far as there is any and somebody wants it. */
function advance(stream) {
  const state = stream._readableState;
  if (state.scheduled) return;
  state.scheduled = true;
  process.nextTick(() => {
    state.scheduled = false;
    if (stream.destroyed) return;
    if (state.buffer.length > 0 || state.ended) stream.emit("readable");
    while (state.flowing && state.buffer.length > 0) stream.emit("data", state.buffer.shift());
    const wanted = state.flowing || stream.listenerCount("readable") > 0;
    if (!wanted || state.buffer.length > 0 || !stream.readable) return;
    if (state.ended) {
      stream.readable = false;
      stream.readableEnded = true;
      stream.emit("end");
      closeIfDone(stream);
    } else if (!state.reading) {
      state.reading = true;
      stream._read(65536);
    }
  });
}

Object.assign(Readable.prototype, {
  destroy,
  _read() {},
  /** @this {any} */
  push(chunk, encoding) {
    const state = this._readableState;
    state.reading = false;
    if (chunk === null) state.ended = true;
    else if (state.objectMode) state.buffer.push(chunk);
    else if (chunk?.length) {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk;
      state.buffer.push(state.decoder?.write(bytes) ?? bytes);
    }
    advance(this);
    return !state.ended;
  },
  /** @this {any} */
  read() {
    const chunk = this._readableState.buffer.shift() ?? null;
    if (chunk !== null) advance(this);
    return chunk;
  },
  /** @this {any} */
  on(event, listener) {
    EventEmitter.prototype.on.call(this, event, listener);
    if (event === "data" && this._readableState.flowing !== false) this.resume();
    if (event === "readable") advance(this);
    return this;
  },
  /** @this {any} */
  resume() {
    this._readableState.flowing = true;
    advance(this);
    return this;
  },
  /** @this {any} */
  pause() {
    this._readableState.flowing = false;
    return this;
  },
  /** @this {any} */
  setEncoding(encoding) {
    this._readableState.decoder = new (require("./text.js").StringDecoder)(encoding);
    return this;
  },
  /** @this {any} */
  async *[Symbol.asyncIterator]() {
    const chunks = [];
    /** @type {any} */
    let outcome;
    let wake = () => {};
    this.on("data", (chunk) => chunks.push(chunk) && wake());
    finished(this, (error) => {
      outcome = { error };
      wake();
    });
    while (chunks.length > 0 || !outcome) {
      if (chunks.length > 0) yield chunks.shift();
      else await new Promise((resolve) => (wake = () => resolve(undefined)));
    }
    if (outcome.error) throw outcome.error;
  },
});

Readable.from = (source) => {
  const stream = new Readable({ objectMode: true });
  const items = typeof source === "string" || Buffer.isBuffer(source) ? [source] : source;
  (async () => {
    for await (const item of items) stream.push(item);
    stream.push(null);
  })().catch((error) => stream.destroy(error));
  return stream;
};

/** @type {any} */
const Writable = function (options = {}) {
  const objectMode = Boolean(options.objectMode || options.writableObjectMode);
  const keepsStrings = objectMode || options.decodeStrings === false;
  this._writableState = { objectMode, keepsStrings, queue: Promise.resolve() };
  this.writable = true;
  takeMethods(this, options, ["write", "final", "destroy"]);
};
inherit(Writable, Stream);

/** Runs a step that takes a callback, once the steps before it are done. */
function enqueue(stream, step, callback) {
  const state = stream._writableState;
  const run = (resolve) => {
    const done = (error) => {
      if (error) stream.destroy(error);
      resolve();
      callback?.(error);
    };
    if (stream.destroyed) resolve();
    else step(done);
  };
  state.queue = state.queue.then(() => new Promise(run)).catch((error) => stream.destroy(error));
}

const writableMethods = {
  destroy,
  cork() {},
  uncork() {},
  /** @this {any} */
  write(chunk, ...rest) {
    const encoding = /** @type {any} */ (rest.find((one) => typeof one === "string"));
    const decodes = typeof chunk === "string" && !this._writableState.keepsStrings;
    const data = decodes ? Buffer.from(chunk, encoding) : chunk;
    const callback = rest.find((one) => typeof one === "function");
    enqueue(this, (done) => this._write(data, decodes ? "buffer" : encoding, done), callback);
    return true;
  },
  /** @this {any} */
  end(...args) {
    if (typeof args.at(-1) === "function") this.once("finish", args.pop());
    if (args[0] !== undefined && args[0] !== null) this.write(...args);
    if (this.writableEnded) return this;
    Object.assign(this, { writable: false, writableEnded: true });
    const finish = (error) => {
      if (error) return;
      this.writableFinished = true;
      this.emit("finish");
      closeIfDone(this);
    };
    enqueue(this, (done) => (this._final ? this._final(done) : done()), finish);
    return this;
  },
};
Object.assign(Writable.prototype, writableMethods);

/** @type {any} */
const Duplex = function (options) {
  Readable.call(this, options);
  Writable.call(this, options);
};
inherit(Duplex, Readable);
Object.assign(Duplex.prototype, writableMethods);

/** @type {any} */
const Transform = function (options = {}) {
  Duplex.call(this, options);
  takeMethods(this, options, ["transform", "flush"]);
};
inherit(Transform, Duplex);

const passOn = (stream, done) => (error, result) => {
  if (!error && result !== undefined && result !== null) stream.push(result);
  done(error);
};
Transform.prototype._write = function (chunk, encoding, done) {
  this._transform(chunk, encoding, passOn(this, done));
};
Transform.prototype._final = function (done) {
  const end = passOn(this, (error) => {
    this.push(null);
    done(error);
  });
  if (this._flush) this._flush(end);
  else end();
};

/** @type {any} */
const PassThrough = function (options) {
  Transform.call(this, options);
};
inherit(PassThrough, Transform);
PassThrough.prototype._transform = (chunk, _encoding, done) => done(null, chunk);

function finished(stream, callback, event = stream._readableState ? "end" : "finish") {
  let called = false;
  const once = (error) => {
    if (!called) callback(error);
    called = true;
  };
  stream.on("error", once).on(event, once).on("close", once);
}

function pipeline(...args) {
  let callback = args.pop();
  const once = (error) => {
    callback?.(error);
    callback = undefined;
  };
  const streams = args.flat();
  if (!streams[0].pipe) streams[0] = Readable.from(streams[0]);
  for (const stream of streams) stream.on("error", once);
  const last = streams.reduce((source, target) => source.pipe(target));
  finished(last, once, "finish");
  return last;
}

const promised =
  (action) =>
  (...args) =>
    new Promise((resolve, reject) => {
      action(...args, (error) => (error ? reject(error) : resolve(undefined)));
    });

module.exports = Object.assign(Stream, {
  ...{ Stream, Readable, Writable, Duplex, Transform, PassThrough, finished, pipeline },
  promises: { finished: promised(finished), pipeline: promised(pipeline) },
});
