"use strict";
// Views of chunks and chunk groups. Each reads Java's latest description of itself.

/** @typedef {import("./compilation.js").Compilation} Compilation */

/** A set that can also be read as the array that webpack 4 had in its place. */
class ListSet extends Set {
  get length() {
    return this.size;
  }

  /** @param {Iterable<any>} items */
  static of(items) {
    return Object.assign(new ListSet(items), [...items]);
  }
}
for (const method of ["concat", "every", "filter", "find", "includes", "indexOf", "join", "map", "reduce", "slice", "some"]) {
  ListSet.prototype[method] = function (/** @type {any[]} */ ...args) {
    return [...this][method](...args);
  };
}

class Chunk {
  #compilation;
  #index;

  /**
   * @param {Compilation} compilation
   * @param {number} index
   */
  constructor(compilation, index) {
    this.#compilation = compilation;
    this.#index = index;
  }

  get #facts() {
    return this.#compilation.views.layout().chunks[this.#index];
  }

  get name() {
    return this.#facts.name;
  }

  get id() {
    return this.#facts.id ?? null;
  }

  set id(id) {
    this.#compilation.change("setChunkId", this.#index, id);
  }

  get ids() {
    return this.id === null ? null : [this.id];
  }

  set ids(ids) {
    this.id = ids[0];
  }

  get hash() {
    return this.#facts.hash;
  }

  get renderedHash() {
    return this.#facts.hash;
  }

  get contentHash() {
    return this.#facts.contentHash;
  }

  get files() {
    return this.#fileSet("files");
  }

  get auxiliaryFiles() {
    return this.#fileSet("auxiliaryFiles");
  }

  /** @param {"files" | "auxiliaryFiles"} kind */
  #fileSet(kind) {
    const files = ListSet.of(this.#facts[kind]);
    for (const method of ["add", "delete"]) {
      const value = (/** @type {string} */ file) => {
        const result = Set.prototype[method].call(files, file);
        this.#compilation.change("setChunkFiles", this.#index, kind, [...files]);
        return result;
      };
      Object.defineProperty(files, method, { value });
    }
    return files;
  }

  get groupsIterable() {
    return this.#compilation.chunkGroups.filter((group) => group.chunks.includes(this));
  }

  get modulesIterable() {
    return this.getModules();
  }

  /** @returns {any[]} */
  getModules() {
    const modules = this.#compilation.views.modules();
    return this.#compilation.send("chunkModules", this.#index).map((/** @type {string} */ id) => modules.get(id));
  }

  /** @returns {any[]} */
  getEntryModules() {
    const modules = this.#compilation.views.modules();
    return this.#facts.entryModules.map((/** @type {string} */ id) => modules.get(id));
  }

  hasEntryModule() {
    return this.#facts.entryModules.length > 0;
  }

  hasRuntime() {
    return this.#facts.hasRuntime;
  }

  canBeInitial() {
    return this.#facts.initial;
  }

  isInitial() {
    return this.#facts.initial;
  }

  isOnlyInitial() {
    return this.groupsIterable.every((group) => group.isInitial());
  }

  getAllInitialChunks() {
    return new Set(this.groupsIterable.filter((group) => group.isInitial()).flatMap((group) => group.chunks));
  }

  getAllReferencedChunks() {
    const groups = new Set(this.groupsIterable);
    for (const group of groups) for (const child of group.getChildren()) groups.add(child);
    return new Set([...groups].flatMap((group) => group.chunks));
  }

  getAllAsyncChunks() {
    const initial = this.getAllInitialChunks();
    return new Set([...this.getAllReferencedChunks()].filter((chunk) => !initial.has(chunk)));
  }
}

class ChunkGroup {
  #compilation;
  #facts;

  /**
   * @param {Compilation} compilation
   * @param {any} facts
   */
  constructor(compilation, facts) {
    this.#compilation = compilation;
    this.#facts = facts;
    this.name = facts.name;
    this.options = facts.options;
    /** @type {Chunk[]} */
    this.chunks = facts.chunks.map((/** @type {number} */ index) => compilation.views.chunks()[index]);
  }

  get id() {
    return this.chunks.map((chunk) => chunk.id).join("+");
  }

  get origins() {
    const modules = this.#compilation.views.modules();
    return this.#facts.origins.map((/** @type {any} */ origin) => ({ ...origin, module: modules.get(origin.module) }));
  }

  get childrenIterable() {
    return this.getChildren();
  }

  isInitial() {
    return this.#facts.initial;
  }

  getFiles() {
    return [...new Set(this.chunks.flatMap((chunk) => [...chunk.files]))];
  }

  /** @returns {ChunkGroup[]} */
  getChildren() {
    return this.#facts.children.map((/** @type {number} */ index) => this.#compilation.chunkGroups[index]);
  }

  getParents() {
    return this.#compilation.chunkGroups.filter((group) => group.getChildren().includes(this));
  }

  getRuntimeChunk() {
    return this.chunks.find((chunk) => chunk.hasRuntime()) ?? null;
  }

  getEntrypointChunk() {
    return this.chunks.findLast((chunk) => chunk.hasEntryModule()) ?? this.chunks.at(-1);
  }
}

/** `compilation.chunkGraph`. */
class ChunkGraph {
  /** @param {Compilation} compilation */
  constructor(compilation) {
    /** @type {(chunk: Chunk) => any[]} */
    this.getChunkModules = (chunk) => chunk.getModules();
    this.getChunkModulesIterable = this.getChunkModules;
    this.getOrderedChunkModules = this.getChunkModules;
    /** @type {(chunk: Chunk) => any[]} */
    this.getChunkEntryModulesIterable = (chunk) => chunk.getEntryModules();
    /** @type {(chunk: Chunk) => number} */
    this.getNumberOfChunkModules = (chunk) => chunk.getModules().length;
    /** @type {(chunk: Chunk) => number} */
    this.getNumberOfEntryModules = (chunk) => chunk.getEntryModules().length;
    /** @type {(module: any, chunk: Chunk) => boolean} */
    this.isModuleInChunk = (module, chunk) => chunk.getModules().includes(module);
    /** @type {(module: any) => Chunk[]} */
    this.getModuleChunks = (module) => compilation.views.chunks().filter((chunk) => this.isModuleInChunk(module, chunk));
    this.getModuleChunksIterable = this.getModuleChunks;
    /** @type {(module: any) => string | number | null} */
    this.getModuleId = (module) => compilation.views.modules().get(module.identifier()).id;
  }
}

module.exports = { Chunk, ChunkGraph, ChunkGroup, ListSet };
