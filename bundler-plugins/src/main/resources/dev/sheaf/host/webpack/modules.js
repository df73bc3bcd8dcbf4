"use strict";
// Read-only views of modules, and of the graph between them.

const { Hook, refusedHooks } = require("./hooks.js");
const { refuseProperties, unsupported } = require("./unsupported.js");

/** @type {WeakMap<object, Record<string, Hook>>} */
const loaderHooks = new WeakMap();

class Module {
  /** @param {any} facts as Java describes a module */
  constructor(facts) {
    if (typeof facts?.identifier !== "string") throw unsupported(`creating modules, as ${new.target.name} does`);
    this.facts = facts;
    this.debugId = facts.index;
    this.type = facts.type;
    this.layer = facts.layer ?? null;
    this.resource = facts.resource;
    this.userRequest = facts.resource;
    this.request = facts.request;
    this.rawRequest = facts.rawRequest;
    this.context = facts.resource ? require("node:path").dirname(this.nameForCondition()) : null;
    this.buildInfo = {};
    this.buildMeta = {};
  }

  get id() {
    return this.facts.id ?? null;
  }

  set id(_) {
    throw unsupported("setting module.id; optimization.moduleIds chooses ids");
  }

  identifier() {
    return this.facts.identifier;
  }

  readableIdentifier() {
    return this.facts.name;
  }

  libIdent() {
    return this.facts.name;
  }

  nameForCondition() {
    return this.resource?.replace(/\?.*/s, "") ?? null;
  }

  size() {
    return this.facts.size;
  }
}

class NormalModule extends Module {
  /**
   * @param {object} compilation
   * @returns {Record<string, Hook>} `loader` is called with the context of each JavaScript loader
   */
  static getCompilationHooks(compilation) {
    if (!loaderHooks.has(compilation)) {
      const refused = refusedHooks("NormalModule", "beforeLoaders beforeParse beforeSnapshot needBuild processResult readResource readResourceForScheme");
      loaderHooks.set(compilation, { ...refused, loader: new Hook() });
    }
    return loaderHooks.get(compilation);
  }
}

/** `compilation.moduleGraph`. A dependency is `{ request, type }`. */
class ModuleGraph {
  /** @param {() => Map<string, any>} modules the views by identifier */
  constructor(modules) {
    this.modules = modules;
  }

  /** @param {any} dependency */
  getModule(dependency) {
    return this.modules().get(dependency.target) ?? null;
  }

  /** @param {any} dependency */
  getResolvedModule(dependency) {
    return this.getModule(dependency);
  }

  /** @param {any} module */
  getIssuer(module) {
    return this.getIncomingConnections(module)[0]?.originModule ?? null;
  }

  /** @param {any} originModule */
  getOutgoingConnections(originModule) {
    return originModule.dependencies.map((/** @type {any} */ dependency) => {
      const module = this.getModule(dependency);
      return { dependency, module, resolvedModule: module, originModule, weak: dependency.weak };
    });
  }

  /** @param {any} module */
  getIncomingConnections(module) {
    const all = [...this.modules().values()].flatMap((origin) => this.getOutgoingConnections(origin));
    return all.filter((connection) => connection.module === module);
  }
}

Object.defineProperty(Module.prototype, "dependencies", {
  get() {
    return this.facts.dependencies;
  },
});
refuseProperties(Module.prototype, "module", ["originalSource", "addDependency", "blocks", "parser", "generator"]);
refuseProperties(ModuleGraph.prototype, "moduleGraph", ["getExportsInfo", "getUsedExports", "getProvidedExports"]);

module.exports = { Module, ModuleGraph, NormalModule };
