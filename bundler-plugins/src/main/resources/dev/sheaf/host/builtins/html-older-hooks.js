"use strict";
// Up to version 3, html-webpack-plugin put its hooks on the compilation, under other names. Each is
// run here from the hook that took its place.

const host = require("../script/host.js");

/** The newer hook for each older one. */
const SUCCESSORS = {
  htmlWebpackPluginBeforeHtmlGeneration: "beforeAssetTagGeneration",
  htmlWebpackPluginAlterAssetTags: "alterAssetTagGroups",
  htmlWebpackPluginBeforeHtmlProcessing: "afterTemplateExecution",
  htmlWebpackPluginAfterHtmlProcessing: "beforeEmit",
  htmlWebpackPluginAfterEmit: "afterEmit",
};

/**
 * Plugins choose between the two sets of hooks by testing for these, so a newer project has none.
 * @param {string} folder
 */
function hasNewerVersion(folder) {
  try {
    return parseInt(host.requireFrom(folder)("html-webpack-plugin/package.json").version) >= 4;
  } catch {
    return false;
  }
}

/**
 * @param {any} compilation
 * @param {string} successor
 */
function createHook(compilation, successor) {
  const { Hook } = require("../webpack/hooks.js");
  const { create } = require("./html-tags.js");
  /** @param {any[]} tags */
  const older = (tags) => tags.map((tag) => ({ ...tag, closeTag: !tag.voidTag }));
  /** @param {any[]} tags */
  const newer = (tags) => tags.map((tag) => create(tag.tagName, tag.attributes, tag.innerHTML));

  const hook = new Hook("waterfall");
  const newerHooks = require("./html.js").HtmlWebpackPlugin.getCompilationHooks(compilation);
  newerHooks[successor].tapPromise("older hooks", async (/** @type {any} */ data) => {
    if (successor !== "alterAssetTagGroups") return hook.promise(data);
    const { head, body } = await hook.promise({ ...data, head: older(data.headTags), body: older(data.bodyTags) });
    return { ...data, headTags: newer(head), bodyTags: newer(body) };
  });
  return hook;
}

/**
 * Adds the older hooks to a compilation's. Each is made when it is first asked for.
 * @param {Record<string, any>} hooks
 * @param {any} compilation
 */
exports.addOlderHtmlHooks = (hooks, compilation) => {
  for (const [name, successor] of Object.entries(SUCCESSORS)) {
    /** @type {any} */
    let hook;
    Object.defineProperty(hooks, name, {
      get: () => (hasNewerVersion(compilation.options.context) ? undefined : (hook ??= createHook(compilation, successor))),
    });
  }
};
