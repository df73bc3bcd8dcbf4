"use strict";
// webpack.sources: texts that carry a source map through edits. They accept any object with
// `source()` and `map()`, so they mix with those of the webpack-sources package.

/** @typedef {import("./mappings.js").Mark} Mark */

/** Loaded on first use: most plugins never ask for a map. */
const mappings = () => require("./mappings.js");

/** @param {any} source */
const textOf = (source) => source.source().toString();

/** @type {(source: any) => Mark[]} */
const marksOf = (source) => mappings().toMarks(textOf(source), source.map?.({ columns: true }));

class Source {
  /** @returns {string | Buffer} */
  source() {
    throw new Error(`${this.constructor.name} does not define source()`);
  }

  /** @returns {Buffer} */
  buffer() {
    return Buffer.from(/** @type {any} */ (this.source()));
  }

  size() {
    return this.buffer().length;
  }

  /** @returns {any} */
  map() {
    return null;
  }

  sourceAndMap() {
    return { source: this.source(), map: this.map() };
  }

  /** @param {{ update(data: Buffer): any }} hash */
  updateHash(hash) {
    hash.update(this.buffer());
  }
}

class RawSource extends Source {
  /**
   * @param {string | Buffer} value
   * @param {boolean} [asText]
   */
  constructor(value, asText = false) {
    super();
    if (typeof value !== "string" && !(value instanceof Uint8Array)) throw new TypeError("A source takes a string or a Buffer");
    this.value = asText ? value.toString() : value;
  }

  isBuffer() {
    return typeof this.value !== "string";
  }

  source() {
    return this.value;
  }
}

/** A text that is its own origin. */
class OriginalSource extends RawSource {
  /**
   * @param {string | Buffer} value
   * @param {string} name
   */
  constructor(value, name) {
    super(value, true);
    this.name = name;
  }

  getName() {
    return this.name;
  }

  map() {
    const { lineStarts, toMap } = mappings();
    const content = textOf(this);
    const marks = lineStarts(content).map((offset, line) => ({ offset, origin: { source: this.name, content, line, column: 0 } }));
    return toMap(content, marks.filter(({ offset }) => offset < content.length));
  }
}

/** A text with a map, and optionally the map of the text that this one was made from. */
class SourceMapSource extends RawSource {
  /**
   * @param {string | Buffer} value
   * @param {string} name how the map refers to the inner text
   * @param {any} map
   * @param {string | Buffer} [innerText]
   * @param {any} [innerMap]
   */
  constructor(value, name, map, innerText, innerMap) {
    super(value, true);
    /** @param {any} given */
    const parsed = (given) => (typeof given === "string" || given instanceof Uint8Array ? JSON.parse(given.toString()) : given);
    this.name = name;
    this.outerMap = parsed(map);
    this.innerText = innerText?.toString();
    this.innerMap = parsed(innerMap);
  }

  map() {
    if (!this.outerMap || !this.innerMap) return this.outerMap ?? null;
    const { lineStarts, markAt, toMap, toMarks } = mappings();
    const innerText = this.innerText ?? this.outerMap.sourcesContent[this.outerMap.sources.indexOf(this.name)];
    const starts = lineStarts(innerText);
    const inner = toMarks(innerText, this.innerMap);
    const marks = toMarks(textOf(this), this.outerMap).map(({ offset, origin }) => {
      if (origin?.source !== this.name) return { offset, origin };
      const found = markAt(inner, starts[origin.line] + origin.column);
      const onSameLine = found?.origin && found.offset >= starts[origin.line];
      return { offset, origin: onSameLine ? { ...found.origin, name: found.origin.name ?? origin.name } : undefined };
    });
    return toMap(textOf(this), marks);
  }
}

class ConcatSource extends Source {
  /** @param {...any} parts sources and strings */
  constructor(...parts) {
    super();
    /** @type {any[]} */
    this.children = [];
    for (const part of parts) this.add(part);
  }

  /** @param {any} part */
  add(part) {
    if (part instanceof ConcatSource) this.children.push(...part.children);
    else this.children.push(typeof part === "string" ? new RawSource(part) : part);
  }

  getChildren() {
    return this.children;
  }

  source() {
    return this.children.map(textOf).join("");
  }

  buffer() {
    return Buffer.concat(this.children.map((child) => Buffer.from(child.source())));
  }

  map() {
    /** @type {Mark[]} */
    const marks = [];
    let start = 0;
    for (const child of this.children) {
      const own = marksOf(child);
      if (marks.at(-1)?.origin && own[0]?.offset !== 0) marks.push({ offset: start });
      for (const { offset, origin } of own) marks.push({ offset: start + offset, origin });
      start += textOf(child).length;
    }
    return mappings().toMap(this.source(), marks);
  }
}

/** A source seen through another object. It stands for the wrappers that only cache or adapt. */
class WrappedSource extends Source {
  /** @param {any} inner a source, or a function that makes one */
  constructor(inner) {
    super();
    this.inner = inner;
  }

  /** @param {any} inner */
  static from(inner) {
    return inner instanceof Source ? inner : new WrappedSource(inner);
  }

  original() {
    return typeof this.inner === "function" ? (this.inner = this.inner()) : this.inner;
  }

  source() {
    return this.original().source();
  }

  map() {
    return this.original().map?.({ columns: true }) ?? null;
  }
}

class ReplaceSource extends WrappedSource {
  /** @param {any} inner */
  constructor(inner) {
    super(inner);
    /** @type {{ start: number, end: number, content: string }[]} `end` is the last offset replaced */
    this.replacements = [];
  }

  /** @type {(start: number, end: number, content: string) => void} */
  replace(start, end, content) {
    this.replacements.push({ start, end, content });
  }

  /** @type {(position: number, content: string) => void} */
  insert(position, content) {
    this.replace(position, position - 1, content);
  }

  getReplacements() {
    return this.replacements.sort((a, b) => a.start - b.start || a.end - b.end);
  }

  /** @returns {{ text: string, from: number, kept: boolean }[]} the result, piece by piece */
  pieces() {
    const text = textOf(this.original());
    const pieces = [];
    let position = 0;
    for (const { start, end, content } of this.getReplacements()) {
      if (start > position) pieces.push({ text: text.slice(position, start), from: position, kept: true });
      pieces.push({ text: content, from: start, kept: false });
      position = Math.max(position, start, end + 1);
    }
    return [...pieces, { text: text.slice(position), from: position, kept: true }];
  }

  source() {
    return this.pieces().map((piece) => piece.text).join("");
  }

  map() {
    const { markAt, toMap } = mappings();
    const original = marksOf(this.original());
    /** @type {Mark[]} */
    const marks = [];
    let start = 0;
    let next = 0;
    for (const { text, from, kept } of this.pieces()) {
      if (text) marks.push({ offset: start, origin: markAt(original, from)?.origin });
      for (; kept && original[next]?.offset < from + text.length; next++) {
        const { offset, origin } = original[next];
        if (offset > from) marks.push({ offset: start + offset - from, origin });
      }
      start += text.length;
    }
    return toMap(this.source(), marks);
  }
}

class PrefixSource extends ReplaceSource {
  /**
   * @param {string} prefix put before each line
   * @param {any} inner
   */
  constructor(prefix, inner) {
    super(typeof inner === "string" ? new RawSource(inner) : inner);
    const text = textOf(this.original());
    for (const start of mappings().lineStarts(text)) if (start === 0 || start < text.length) this.insert(start, prefix);
  }
}

class SizeOnlySource extends Source {
  /** @param {number} size */
  constructor(size) {
    super();
    this.size = () => size;
  }
}

module.exports = {
  CachedSource: WrappedSource,
  CompatSource: WrappedSource,
  ConcatSource,
  OriginalSource,
  PrefixSource,
  RawSource,
  ReplaceSource,
  SizeOnlySource,
  Source,
  SourceMapSource,
};
