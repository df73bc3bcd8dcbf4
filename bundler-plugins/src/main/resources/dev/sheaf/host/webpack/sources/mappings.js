"use strict";
// Source maps as a flat list of marks, the form in which sources combine them.

/**
 * @typedef {object} Origin
 * @property {string} source
 * @property {string | null} content
 * @property {number} line from 0
 * @property {number} column
 * @property {string} [name]
 *
 * @typedef {object} Mark from this offset of the generated text on, it comes from `origin`
 * @property {number} offset
 * @property {Origin} [origin]
 */

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** @param {string} segment */
function decodeNumbers(segment) {
  const numbers = [];
  let value = 0;
  let shift = 0;
  for (const character of segment) {
    const digit = DIGITS.indexOf(character);
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit < 32) {
      numbers.push(value & 1 ? -(value >>> 1) : value >>> 1);
      value = shift = 0;
    }
  }
  return numbers;
}

/** @param {number} number */
function encodeNumber(number) {
  let rest = number < 0 ? (-number << 1) | 1 : number << 1;
  let text = "";
  for (; rest >= 32; rest >>>= 5) text += DIGITS[(rest & 31) | 32];
  return text + DIGITS[rest];
}

/** @param {string} text */
function lineStarts(text) {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

/**
 * @param {string} text
 * @param {any} map a version 3 source map, or nothing
 * @returns {Mark[]}
 */
function toMarks(text, map) {
  if (!map) return [];
  const starts = lineStarts(text);
  const root = map.sourceRoot ? map.sourceRoot.replace(/\/?$/, "/") : "";
  const marks = [];
  const totals = [0, 0, 0, 0, 0];
  for (const [line, segments] of map.mappings.split(";").entries()) {
    totals[0] = 0;
    for (const segment of segments ? segments.split(",") : []) {
      const numbers = decodeNumbers(segment);
      numbers.forEach((number, field) => (totals[field] += number));
      const [column, source, originLine, originColumn, name] = totals;
      const origin = numbers.length < 4 ? undefined : {
        source: root + map.sources[source],
        content: map.sourcesContent?.[source] ?? null,
        line: originLine,
        column: originColumn,
        name: numbers.length > 4 ? map.names[name] : undefined,
      };
      if (line < starts.length) marks.push({ offset: starts[line] + column, origin });
    }
  }
  return marks;
}

/**
 * @param {Map<string, number>} indexes
 * @param {string} key
 */
function indexIn(indexes, key) {
  if (!indexes.has(key)) indexes.set(key, indexes.size);
  return indexes.get(key);
}

/**
 * @param {string} text
 * @param {Mark[]} marks in order
 * @returns {any} a version 3 source map, or null if nothing is mapped
 */
function toMap(text, marks) {
  const starts = lineStarts(text);
  const sources = new Map();
  const names = new Map();
  const sourcesContent = [];
  const lines = starts.map(() => /** @type {string[]} */ ([]));
  const totals = [0, 0, 0, 0, 0];
  let line = 0;
  for (const { offset, origin } of marks) {
    for (; starts[line + 1] <= offset; line++) totals[0] = 0;
    const fields = [offset - starts[line]];
    if (origin) {
      fields.push(indexIn(sources, origin.source), origin.line, origin.column);
      sourcesContent[fields[1]] = origin.content;
      if (origin.name !== undefined) fields.push(indexIn(names, origin.name));
    }
    lines[line].push(fields.map((value, field) => encodeNumber(value - totals[field])).join(""));
    Object.assign(totals, fields);
  }
  if (sources.size === 0) return null;
  const mappings = lines.map((segments) => segments.join(",")).join(";");
  return { version: 3, file: "x", sources: [...sources.keys()], sourcesContent, names: [...names.keys()], mappings };
}

/**
 * @param {Mark[]} marks
 * @param {number} offset
 * @returns {Mark | undefined} the last one at or before the offset
 */
function markAt(marks, offset) {
  let low = 0;
  for (let high = marks.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (marks[middle].offset <= offset) low = middle + 1;
    else high = middle;
  }
  return marks[low - 1];
}

module.exports = { lineStarts, markAt, toMap, toMarks };
