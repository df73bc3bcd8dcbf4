"use strict";
// `util.inspect` and `util.format`: values as text for people.

const CUSTOM = Symbol.for("nodejs.util.inspect.custom");
const LINE_WIDTH = 76;

/** @param {string} text */
function quote(text) {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"');
  return text.includes("'") ? JSON.stringify(text) : `'${escaped}'`;
}

/** @returns {string | undefined} the text of a value that has no parts to list */
function atom(value) {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") {
    if (Function.prototype.toString.call(value).startsWith("class")) return `[class ${value.name}]`;
    return value.name ? `[Function: ${value.name}]` : "[Function (anonymous)]";
  }
  if (typeof value !== "object" || value === null) {
    return Object.is(value, -0) ? "-0" : String(value);
  }
  if (value instanceof RegExp) return String(value);
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (value instanceof Error) return value.stack ?? String(value);
  if (value instanceof Uint8Array && Buffer.isBuffer(value)) {
    return `<Buffer ${value.toString("hex", 0, 50).replace(/..(?!$)/g, "$& ")}>`;
  }
  return undefined;
}

/**
 * @param {any} value
 * @param {number} depth how many more levels to show
 * @param {object[]} ancestors
 * @returns {string}
 */
function describe(value, depth, ancestors) {
  if (typeof value?.[CUSTOM] === "function") {
    const custom = value[CUSTOM](depth, { depth, stylize: (text) => text }, inspect);
    if (typeof custom === "string") return custom;
    if (custom !== value) return describe(custom, depth, ancestors);
  }
  const simple = atom(value);
  if (simple !== undefined) return simple;
  if (ancestors.includes(value)) return "[Circular]";
  const name = value.constructor?.name ?? "[Object: null prototype]";
  if (depth < 0) return `[${name}]`;
  const parts = partsOf(value, (part) => describe(part, depth - 1, [...ancestors, value]));
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const size = value instanceof Map || value instanceof Set ? `(${value.size})` : "";
  const prefix = name === "Object" || name === "Array" ? "" : `${name}${size} `;
  const [open, close] = isList ? "[]" : "{}";
  if (parts.length === 0) return prefix + open + close;
  const line = parts.join(", ");
  const fits = line.length + ancestors.length * 2 < LINE_WIDTH && !line.includes("\n");
  if (fits) return `${prefix}${open} ${line} ${close}`;
  return `${prefix}${open}\n  ${parts.join(",\n").replaceAll("\n", "\n  ")}\n${close}`;
}

/** @param {(part: any) => string} show */
function partsOf(value, show) {
  if (value instanceof Map) return [...value].map(([key, item]) => `${show(key)} => ${show(item)}`);
  if (value instanceof Set || Array.isArray(value) || ArrayBuffer.isView(value)) {
    return Array.from(/** @type {any} */ (value), show);
  }
  return Object.keys(value).map((key) => {
    const property = Object.getOwnPropertyDescriptor(value, key);
    const label = /^[a-z_$][\w$]*$/i.test(key) ? key : quote(key);
    return `${label}: ${property?.get ? "[Getter]" : show(property?.value)}`;
  });
}

function inspect(value, options, oldStyleDepth) {
  const { depth = oldStyleDepth === undefined ? 2 : oldStyleDepth } = options || {};
  return describe(value, depth ?? Infinity, []);
}
Object.assign(inspect, { custom: CUSTOM, colors: {}, styles: {}, defaultOptions: { depth: 2 } });

const plain = (value) => (typeof value === "string" ? value : inspect(value));

const CONVERSIONS = {
  s: (value) => (value?.toString === Object.prototype.toString ? inspect(value) : String(value)),
  d: (value) => (typeof value === "bigint" ? `${value}n` : String(Number(value))),
  i: (value) => String(parseInt(value, 10)),
  f: (value) => String(parseFloat(value)),
  j: (value) => JSON.stringify(value),
  o: (value) => inspect(value, { depth: 4 }),
  O: (value) => inspect(value),
  c: () => "",
};

function format(...args) {
  if (typeof args[0] !== "string" || args.length === 1) return args.map(plain).join(" ");
  const text = args.shift().replace(/%([sdifjoOc%])/g, (whole, letter) => {
    if (letter === "%") return "%";
    return args.length > 0 ? CONVERSIONS[letter](args.shift()) : whole;
  });
  return [text, ...args.map(plain)].join(" ");
}

module.exports = { format, inspect };
