"use strict";
// Reads a tsconfig, and changes its options to suit the job.
const path = require("path");

/** "No inputs were found", which does not matter when a bundler supplies the inputs. */
const NO_INPUTS = [18002, 18003];

/**
 * @param {{ ts: any, libFolder?: string }} compiler
 * @param {import("./checker.js").Request} request
 * @param {string | undefined} configFile
 * @param {boolean} isMain not one that another refers to
 * @returns {any} TypeScript's parsed config, with the `configFiles` that were read
 */
exports.readConfig = ({ ts, libFolder }, request, configFile, isMain) => {
  /** @type {string[]} */
  const configFiles = [];
  /** @param {string} file */
  const readFile = (file) => {
    configFiles.push(file);
    return ts.sys.readFile(file);
  };
  const { config = {}, error } = configFile ? ts.readConfigFile(configFile, readFile) : { config: { files: [] }, error: undefined };
  const overwrite = isMain ? request.overwrite : {};
  const implied = libFolder && isMain ? request.impliedOptions : undefined;
  const merged = { ...config, ...overwrite, compilerOptions: { ...config.compilerOptions, ...overwrite.compilerOptions, ...implied } };
  const folder = isMain ? request.context : path.dirname(configFile);
  const components = request.vue ? [{ extension: "vue", isMixedContent: true, scriptKind: ts.ScriptKind.Deferred }] : undefined;
  const parsed = ts.parseJsonConfigFileContent(merged, { ...ts.sys, readFile }, folder, undefined, configFile, undefined, components);
  const { options } = parsed;
  const errors = error ? [error] : parsed.errors.filter((/** @type {any} */ found) => !request.bundled || !NO_INPUTS.includes(found.code));
  const wantsDeclarations = (options.declaration || options.composite) && !options.noEmit;

  if (request.bundled && isMain) {
    options.skipLibCheck ??= true;
    Object.assign(options, { noEmit: false, noEmitOnError: false, emitDeclarationOnly: false, outFile: undefined, sourceMap: true, inlineSourceMap: false });
  } else {
    options.skipLibCheck = overwrite.compilerOptions?.skipLibCheck ?? true;
    if (request.mode === "write-dts") Object.assign(options, { noEmit: false, declaration: true, emitDeclarationOnly: true });
  }
  options.suppressOutputPathCheck = true;
  if (libFolder) options.skipDefaultLibCheck = true;
  const writesFiles = request.mode === "write-dts" || (request.mode === "write-references" && !isMain);
  const keepsState = placeBuildInfo(request, configFile, options, writesFiles || Boolean(request.bundled && wantsDeclarations));
  return { ...parsed, errors, configFiles, wantsDeclarations, writesFiles, keepsState };
};

/**
 * Decides where the state of a check is kept for the next process: in the project's own
 * `.tsbuildinfo` if the mode asks for that, and else in Sheaf's cache.
 * @param {import("./checker.js").Request} request
 * @param {string | undefined} configFile
 * @param {any} options
 * @param {boolean} emits such a check must start afresh, since its earlier output may be gone
 * @returns {boolean} whether it is kept at all
 */
function placeBuildInfo(request, configFile, options, emits) {
  if (!request.bundled && request.mode !== "readonly" && (options.incremental || options.composite)) return true;
  if (request.mode === "write-tsbuildinfo") {
    options.incremental = true;
    return true;
  }
  if (emits || !request.cacheFolder || !configFile) return false;
  const name = require("crypto").createHash("sha256").update(path.relative(request.root, configFile)).digest("hex").slice(0, 16);
  options.incremental = true;
  options.tsBuildInfoFile = `${request.cacheFolder}/${request.bundled ? "loader" : "plugin"}-${name}.sheaf.tsbuildinfo`;
  return true;
}
