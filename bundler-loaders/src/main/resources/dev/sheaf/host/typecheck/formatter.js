"use strict";
// Calls ts-loader's `errorFormatter`.

/**
 * Stands in for chalk: any chain of styles leaves the text as it is, since Sheaf colours it.
 * @type {any}
 */
const colors = new Proxy((/** @type {any[]} */ ...texts) => texts.join(" "), { get: () => colors });

/**
 * @param {Function} formatter
 * @param {any[]} issues
 * @param {string} context
 * @returns {string[]}
 */
exports.format = (formatter, issues, context) =>
  issues.map(({ code, severity, message, file = "", location }) => {
    const { line, column } = location?.start ?? { line: 0, column: 0 };
    return String(formatter({ code: Number(code.slice(2)), severity, content: message, file, line, character: column, context }, colors));
  });
