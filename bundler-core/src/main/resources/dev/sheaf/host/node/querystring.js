"use strict";
// Node's `querystring`.

/** @param {string} text */
function unescape(text) {
  return text.replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll("%", ""), "hex").toString(),
  );
}

/** @returns {[string, string][]} */
function pairsOf(/** @type {string} */ text, separator = "&", equals = "=") {
  const decode = (/** @type {string} */ part) => unescape(part.replaceAll("+", " "));
  return text
    .split(separator)
    .filter(Boolean)
    .map((pair) => {
      const [key, ...value] = pair.split(equals);
      return [decode(key), decode(value.join(equals))];
    });
}

function parse(text, separator, equals) {
  const result = Object.create(null);
  for (const [key, value] of pairsOf(text ?? "", separator || "&", equals || "=")) {
    result[key] = key in result ? [result[key], value].flat() : value;
  }
  return result;
}

function stringify(object, separator, equals) {
  const text = (value) => (Object(value) === value || value == null ? "" : String(value));
  const pair = (key, value) =>
    encodeURIComponent(key) + (equals || "=") + encodeURIComponent(text(value));
  return Object.entries(object ?? {})
    .flatMap(([key, values]) => [values].flat().map((value) => pair(key, value)))
    .join(separator || "&");
}

module.exports = {
  decode: parse,
  encode: stringify,
  escape: encodeURIComponent,
  pairsOf,
  parse,
  stringify,
  unescape,
};
