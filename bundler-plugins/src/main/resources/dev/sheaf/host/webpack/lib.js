"use strict";
// The paths inside the webpack package that popular packages require.

const webpack = require("./index.js");

/** Where the module is not simply the member of the `webpack` object that has its file's name. */
const OTHERS = {
  package: () => ({ name: "webpack", version: webpack.version, main: "lib/index.js" }),
  "lib/webpack": () => webpack,
  "lib/ModuleError": () => require("./problems.js").ModuleError,
  "lib/ModuleWarning": () => require("./problems.js").ModuleWarning,
  "lib/RequestShortener": () => require("./util.js").RequestShortener,
  "lib/dependencies/SingleEntryDependency": () => require("./unsupported.js").refusedClass("SingleEntryDependency"),
  "lib/util/createHash": () => webpack.util.createHash,
  "lib/util/identifier": () => require("./util.js").identifier,
  "lib/util/makeSerializable": () => () => {},
};

/**
 * @param {string} request such as "webpack/lib/optimize/LimitChunkCountPlugin.js"
 * @returns {any}
 */
exports.load = (request) => {
  const path = request.slice("webpack/".length).replace(/\.(js|json)$/, "");
  if (Object.hasOwn(OTHERS, path)) return OTHERS[path]();
  const [folder, ...members] = path.split("/");
  const root = members[0] === "rules" ? { rules: require("./rule-set.js") } : webpack;
  const found = folder === "lib" && members.reduce((owner, member) => owner?.[member], root);
  if (found) return found;
  const error = new Error(`Cannot find module '${request}': Sheaf does not have this part of webpack`);
  throw Object.assign(error, { code: "MODULE_NOT_FOUND" });
};
