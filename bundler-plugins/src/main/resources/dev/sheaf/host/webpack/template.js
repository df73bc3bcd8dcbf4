"use strict";
// webpack.Template: helpers for putting code together.

/** @param {string | string[]} code */
exports.asString = (code) => (Array.isArray(code) ? code.join("\n") : code);

/** @param {string | string[]} code */
exports.indent = (code) => exports.asString(code).trimEnd().replace(/^(?=.)/gm, "\t");

/** @param {string} text */
exports.toIdentifier = (text) => text.replace(/[^\w$]+/g, "_").replace(/^(?=\d)/, "_");

/** @param {string} text */
exports.toPath = (text) => text.replace(/[^\w!§$()=\-^°]+/g, "-").replace(/^-|-$/g, "");

/** @param {string} text */
exports.toComment = (text) => (text ? `/*! ${text.replaceAll("*/", "* /")} */` : "");

/** @param {string} text */
exports.toNormalComment = (text) => exports.toComment(text).replace("!", "");

/** @param {Function} template */
exports.getFunctionContent = (template) => {
  const text = String(template);
  return text.slice(text.indexOf("{") + 1, text.lastIndexOf("}")).trim();
};
