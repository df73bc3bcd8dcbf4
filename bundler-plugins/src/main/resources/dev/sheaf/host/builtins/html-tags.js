"use strict";
// Tags as templates see them: objects and arrays that turn into HTML when they are printed.

const VOID_ELEMENTS = "area base br col embed hr img input link meta source track wbr".split(" ");
const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** @param {string} text */
exports.escape = (text) => text.replace(/[&<>"']/g, (character) => ENTITIES[character]);

/**
 * @param {string} tagName
 * @param {object} [attributes]
 * @param {string} [innerHTML]
 * @param {object} [meta]
 */
exports.create = (tagName, attributes = {}, innerHTML, meta = {}) => ({
  tagName,
  voidTag: VOID_ELEMENTS.includes(tagName),
  attributes,
  meta,
  innerHTML,
});

/**
 * @param {any} tag
 * @param {boolean} xhtml
 */
function print({ tagName, voidTag, attributes, innerHTML }, xhtml) {
  const printed = Object.entries(attributes ?? {})
    .filter(([, value]) => value !== false && value !== undefined && value !== null)
    .map(([name, value]) =>
      value === true && !xhtml ? ` ${name}` : ` ${name}="${exports.escape(String(value === true ? name : value))}"`,
    );
  const start = `<${tagName}${printed.join("")}${voidTag && xhtml ? "/" : ""}>`;
  return voidTag ? start : `${start}${innerHTML ?? ""}</${tagName}>`;
}

/** Prints without commas, also after `filter`. */
class TagList extends Array {
  toString() {
    return this.join("");
  }
}

/**
 * @param {any[]} tags
 * @param {boolean} xhtml
 */
exports.printable = (tags, xhtml) =>
  TagList.from(tags, (tag) => ({
    ...tag,
    toString() {
      return print(this, xhtml);
    },
  }));
