"use strict";
// Runs the project's ESLint, as older versions of the checker plugin can.
const host = require("../script/host.js");

/**
 * @param {import("./checker.js").Request} request
 * @param {string[]} programFiles linted if the request names none
 * @returns {Promise<any[]>} issues
 */
exports.lint = async ({ root, eslint: wanted }, programFiles) => {
  const { ESLint, CLIEngine } = host.requireFrom(root)("eslint");
  const options = { cwd: root, ...wanted.options };
  const files = wanted.files.length > 0 ? wanted.files : programFiles.filter(isOwnSource);
  if (files.length === 0) return [];
  // The options are those of CLIEngine in the versions that have one.
  /** @type {any[]} */
  const results = CLIEngine ? new CLIEngine(options).executeOnFiles(files).results : await new ESLint(options).lintFiles(files);
  return results.flatMap(({ filePath, messages }) =>
    messages.filter(isAboutCode).map((/** @type {any} */ found) => ({
      origin: "eslint",
      severity: found.severity === 2 ? "error" : "warning",
      code: found.ruleId ?? "eslint",
      message: found.message,
      file: filePath,
      location: {
        start: { line: found.line, column: found.column },
        end: { line: found.endLine ?? found.line, column: found.endColumn ?? found.column },
      },
    })),
  );
};

/** @param {string} file */
const isOwnSource = (file) => !file.includes("/node_modules/") && !file.endsWith(".json");

/**
 * ESLint also warns that it has ignored a file.
 * @param {any} message
 */
const isAboutCode = (message) => message.line !== undefined || message.severity === 2;
