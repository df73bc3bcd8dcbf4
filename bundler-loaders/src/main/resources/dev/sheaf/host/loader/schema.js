"use strict";
// Checks a loader's options against the JSON Schema that it gives to `getOptions`. A keyword that
// is not known here accepts everything, so no valid option is ever refused.

/** @param {any} value */
function typeOf(value) {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

/**
 * @param {any} value
 * @param {any} schema
 * @returns {string | undefined} what the value itself should be and is not
 */
function unmet(value, schema) {
  const types = [schema.type ?? []].flat();
  const isType = (type) => (type === "integer" ? Number.isInteger(value) : type === typeOf(value));
  if (types.length > 0 && !types.some(isType)) return `of type ${types.join(" or ")}`;
  const allowed = schema.enum ?? ("const" in schema ? [schema.const] : undefined);
  if (allowed && !allowed.some((one) => JSON.stringify(one) === JSON.stringify(value))) {
    return allowed.map((one) => JSON.stringify(one)).join(" or ");
  }
  const classes = [schema.instanceof ?? []].flat();
  const isInstance = (name) => !globalThis[name] || value instanceof globalThis[name];
  if (classes.length > 0 && !classes.some(isInstance)) return `a ${classes.join(" or a ")}`;
  if (typeof value === "number" && value < schema.minimum) return `at least ${schema.minimum}`;
  if (typeof value === "number" && value > schema.maximum) return `at most ${schema.maximum}`;
  const shortest = { string: schema.minLength, array: schema.minItems }[typeOf(value)];
  if (shortest > 0 && value.length < shortest) return `of length ${shortest} or more`;
  const pattern = typeof value === "string" && schema.pattern;
  return pattern && !new RegExp(pattern, "u").test(value) ? `a match for ${pattern}` : undefined;
}

/**
 * @param {any} value
 * @param {any} schema
 * @param {string} place
 * @param {any} root the schema that references start from
 * @returns {string[]}
 */
function problems(value, schema, place, root) {
  if (schema === false) return [`${place} is not a known option`];
  if (value === undefined || typeof schema !== "object" || schema === null) return [];
  const check = (part) => problems(value, part, place, root);
  if (schema.$ref?.startsWith("#")) {
    const keys = schema.$ref.split("/").slice(1);
    return check(keys.reduce((inside, key) => inside?.[key], root));
  }
  const expected = unmet(value, schema);
  if (expected) return [`${place} should be ${expected}`];
  const choices = (schema.anyOf ?? schema.oneOf)?.map(check);
  if (choices?.every((found) => found.length > 0)) return [choices.flat().join(", or ")];
  return [...(schema.allOf ?? []).flatMap(check), ...partProblems(value, schema, place, root)];
}

/** @type {typeof problems} */
function partProblems(value, schema, place, root) {
  if (Array.isArray(value)) {
    const schemaAt = (index) => (Array.isArray(schema.items) ? schema.items[index] : schema.items);
    return value.flatMap((item, at) => problems(item, schemaAt(at), `${place}[${at}]`, root));
  }
  if (typeOf(value) !== "object") return [];
  const others = schema.patternProperties ? true : schema.additionalProperties;
  const absent = (schema.required ?? []).filter((key) => value[key] === undefined);
  return [
    ...absent.map((key) => `${place}.${key} is missing`),
    ...Object.keys(value).flatMap((key) =>
      problems(value[key], schema.properties?.[key] ?? others, `${place}.${key}`, root),
    ),
  ];
}

/**
 * @param {object} options
 * @param {object} schema
 * @param {string} [owner] whose options they are, if the error would not tell
 */
exports.check = (options, schema, owner) => {
  const found = problems(options, schema, "options", schema);
  if (found.length > 0) {
    throw Object.assign(new Error(`Invalid options${owner ? ` for ${owner}` : ""}: ${found.join("; ")}`), { hideStack: true });
  }
};
