// Helpers for ES modules lowered to CommonJS.

/** @param {any} exported what `require` gave */
export function withDefault(exported) {
  return exported && exported.__esModule ? exported : { default: exported };
}

/** @param {any} exported what `require` gave */
export function toNamespace(exported) {
  if (exported && exported.__esModule) return exported;
  var namespace = { default: exported };
  if (Object(exported) === exported) exportAll(namespace, exported);
  return namespace;
}

/**
 * `export * from`: passes on every name that `target` does not have itself.
 * @param {object} target
 * @param {any} source
 */
export function exportAll(target, source) {
  Object.keys(source).forEach(function (key) {
    if (key === "default" || key === "__esModule" || Object.prototype.hasOwnProperty.call(target, key)) return;
    Object.defineProperty(target, key, {
      enumerable: true,
      configurable: true,
      get: function () {
        return source[key];
      },
    });
  });
}
