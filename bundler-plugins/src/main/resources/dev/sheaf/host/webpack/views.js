"use strict";
// Fetches a compilation's modules and chunks from Java when a plugin first asks, and keeps each view
// the same object for the whole build, since plugins use them as keys.

const { Chunk, ChunkGroup } = require("./chunks.js");
const { Module, NormalModule } = require("./modules.js");

class Views {
  /** @param {import("./compilation.js").Compilation} compilation */
  constructor(compilation) {
    this.compilation = compilation;
    /** @type {Map<string, any>} */
    this.moduleViews = new Map();
    /** @type {Chunk[]} */
    this.chunkViews = [];
    /** @type {ChunkGroup[]} */
    this.groupViews = [];
    /** @type {any} */
    this.latestLayout = undefined;
    /** How far the build had come when the modules were fetched. */
    this.modulesPhase = -1;
  }

  /** Called whenever Java may have moved on. */
  forget() {
    this.latestLayout = undefined;
  }

  /** @returns {{ phase: number, chunks: any[], groups: any[] }} */
  layout() {
    return (this.latestLayout ??= this.compilation.send("layout"));
  }

  /** @returns {Map<string, any>} by identifier */
  modules() {
    const { phase } = this.layout();
    if (phase !== this.modulesPhase) {
      this.modulesPhase = phase;
      for (const facts of this.compilation.send("modules")) {
        const known = this.moduleViews.get(facts.identifier);
        if (known) known.facts = facts;
        else this.moduleViews.set(facts.identifier, facts.resource ? new NormalModule(facts) : new Module(facts));
      }
    }
    return this.moduleViews;
  }

  chunks() {
    if (this.chunkViews.length === 0) {
      this.chunkViews = this.layout().chunks.map((_, index) => new Chunk(this.compilation, index));
    }
    return this.chunkViews;
  }

  groups() {
    if (this.groupViews.length === 0) {
      this.groupViews = this.layout().groups.map((facts) => new ChunkGroup(this.compilation, facts));
    }
    return this.groupViews;
  }
}

module.exports = { Views };
