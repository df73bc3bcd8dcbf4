"use strict";
// A compilation's assets. They live in Java, and their bytes cross only when a plugin reads them.

const { ConcatSource, Source } = require("./sources/index.js");

/** @typedef {import("./compilation.js").Compilation} Compilation */

const TEXT_FILE = /\.([cm]?js|css|html?|json|map|txt)(\?|$)/;

/** An asset's content in Java, known by a number. */
class JavaSource extends Source {
  /**
   * @param {Compilation} compilation
   * @param {number} id
   * @param {boolean} isText
   */
  constructor(compilation, id, isText) {
    super();
    this.id = id;
    this.isText = isText;
    Object.defineProperty(this, "compilation", { value: compilation });
    /** @type {Buffer | undefined} */
    this.bytes = undefined;
  }

  /** @param {string} method */
  ask(method) {
    return /** @type {any} */ (this).compilation.send(method, this.id);
  }

  buffer() {
    return (this.bytes ??= this.ask("contentBytes"));
  }

  source() {
    return this.isText ? this.buffer().toString() : this.buffer();
  }

  size() {
    return this.bytes?.length ?? this.ask("contentSize");
  }

  map() {
    const map = this.ask("contentMap");
    return map ? { version: 3, file: "x", ...map } : null;
  }
}

class Assets {
  /** @param {Compilation} compilation */
  constructor(compilation) {
    this.compilation = compilation;
    /** @type {Map<number, any>} The source object for each content that Java has named. */
    this.sources = new Map();
    this.byName = new Proxy(
      {},
      {
        ownKeys: () => this.names(),
        has: (_, name) => this.get(name) !== undefined,
        get: (plain, name) => this.get(name)?.source ?? plain[name],
        set: (_, name, source) => {
          this.put("setAsset", String(name), source);
          return true;
        },
        deleteProperty: (_, name) => {
          compilation.send("removeAsset", name);
          return true;
        },
        getOwnPropertyDescriptor: (_, name) => {
          const asset = this.get(name);
          return asset && { value: asset.source, configurable: true, enumerable: true, writable: true };
        },
      },
    );
  }

  /** @returns {string[]} */
  names() {
    return this.compilation.send("assetNames");
  }

  /** @param {string | symbol} name */
  get(name) {
    const asset = typeof name === "string" ? this.compilation.send("asset", name) : undefined;
    return asset && this.view(asset);
  }

  all() {
    return this.compilation.send("assets").map((/** @type {any} */ asset) => this.view(asset));
  }

  /** @param {{ name: string, content: number, info: object }} asset */
  view({ name, content, info }) {
    if (!this.sources.has(content)) {
      this.sources.set(content, new JavaSource(this.compilation, content, TEXT_FILE.test(name)));
    }
    return { name, source: this.sources.get(content), info };
  }

  /**
   * @param {"emitAsset" | "setAsset"} method
   * @param {string} name
   * @param {any} source
   * @param {object} [info]
   */
  put(method, name, source, info) {
    const id = this.compilation.send(method, name, this.describe(source), info);
    if (id !== undefined) this.sources.set(id, source);
  }

  /**
   * Text added around one of Java's contents is sent as just that, so the chunk keeps its fast path.
   * @param {any} source
   */
  describe(source) {
    const parts = source instanceof ConcatSource ? source.getChildren() : [source];
    /** @param {any} part */
    const isOurs = (part) => part instanceof JavaSource && /** @type {any} */ (part).compilation === this.compilation;
    const index = parts.findIndex(isOurs);
    const others = parts.filter((_, at) => at !== index);
    if (index >= 0 && others.every((part) => !isOurs(part) && !part.map?.())) {
      /** @param {any[]} some */
      const textOf = (some) => some.map((part) => part.source().toString()).join("");
      return { before: textOf(parts.slice(0, index)), content: parts[index].id, after: textOf(parts.slice(index + 1)) };
    }
    const map = this.compilation.send("wantsSourceMaps") ? source.map?.({ columns: true }) : undefined;
    return { bytes: Buffer.from(source.source()), map: map && { ...map } };
  }
}

module.exports = { Assets };
