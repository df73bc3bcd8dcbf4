"use strict";
// The normal and the context module factory: their hooks before and after a request is resolved.

const { Hook, refusedHooks, runTap, tapByOldName } = require("./hooks.js");

/**
 * @typedef {object} ModuleRequest as in Java
 * @property {string} request
 * @property {string} context
 * @property {string} issuer
 * @property {string} [resource]
 * @property {boolean} ignored
 */

/**
 * @param {import("./hooks.js").Tap} tap
 * @param {ModuleRequest} given
 * @returns {Promise<ModuleRequest>}
 */
async function runResolveTap(tap, given) {
  const { request, context, issuer, resource } = given;
  const createData = resource ? { resource, request: resource, userRequest: resource, rawRequest: request, context } : {};
  const data = { request, context, contextInfo: { issuer }, dependencies: [], resource, createData };
  const result = await runTap(tap, [data]);
  // Up to webpack 4 a tap returned the data, or null to leave the request out.
  const changed = typeof result === "object" && result !== null ? result : data;
  const newResource = [changed.createData?.resource, changed.resource].find((one) => one && one !== resource);
  const ignored = result === false || result === null;
  return { request: changed.request, context: changed.context, issuer, resource: newResource ?? resource, ignored };
}

class ModuleFactory {
  /**
   * @param {import("./compilation.js").Compilation} compilation
   * @param {"normalModuleFactory" | "contextModuleFactory"} kind
   */
  constructor(compilation, kind) {
    this.compiler = compilation.compiler;
    this.hooks = refusedHooks(
      kind,
      `alternativeRequests contextModuleFiles createGenerator createModule createParser factorize generator
      module parser resolve resolveForScheme resolveInScheme`,
    );
    for (const name of ["beforeResolve", "afterResolve"]) {
      this.hooks[name] = new Hook("bail", (tap) =>
        compilation.announce(`${kind}.${name}`, tap, (request) => runResolveTap(tap, request)),
      );
    }
  }

  /** @type {(names: string | string[], fn: Function) => void} */
  plugin(names, fn) {
    tapByOldName(this, names, fn, () => true);
  }

  /** @type {(type: string, options?: object) => any} */
  getResolver(type, options) {
    return /** @type {any} */ (this.compiler).resolverFactory.get(type, options);
  }
}

module.exports = { ModuleFactory };
