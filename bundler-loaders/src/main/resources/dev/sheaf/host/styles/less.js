"use strict";
// Compiles one file with the project's Less, for the built-in less-loader.

const savedText = require("../script/saved-text.js");
const packages = require("./packages.js");

/**
 * @typedef {object} Job
 * @property {string} text
 * @property {string} file
 * @property {string[]} packageFolders
 * @property {any} implementation
 * @property {any} options Less's own
 * @property {boolean} sourceMap
 * @property {((folder: string, request: string) => string | undefined) | undefined} resolve
 */

/** @param {{ contents: any, filename: string }} file as Less has read it */
function decoded(file) {
  if (typeof file.contents !== "string") return file;
  return { ...file, contents: savedText.reread(file.contents, file.filename) };
}

/**
 * Lets an import that Less cannot find go through the bundler's resolver, with its aliases.
 * @param {any} less
 * @param {NonNullable<Job["resolve"]>} resolve
 */
function resolvingPlugin(less, resolve) {
  class ResolvingFileManager extends less.FileManager {
    /** @param {string} request */
    supports(request) {
      return !/^(https?:)?\/\//i.test(request);
    }

    supportsSync() {
      return false;
    }

    /**
     * @param {string} request
     * @param {string} folder
     * @param {any[]} rest
     */
    async loadFile(request, folder, ...rest) {
      try {
        return decoded(await super.loadFile(request, folder, ...rest));
      } catch (failure) {
        const file = resolve(folder, request);
        if (!file) throw failure;
        // Less would take a "?" or a "#" in the path for the end of an address.
        return { filename: file, contents: savedText.decode(require("node:fs").readFileSync(file)) };
      }
    }
  }
  return {
    /**
     * @param {any} _less
     * @param {any} plugins
     */
    install: (_less, plugins) => plugins.addFileManager(new ResolvingFileManager()),
  };
}

/** @param {Job} job */
exports.compile = async (job) => {
  const less = packages.compiler(job.implementation, "less", job.packageFolders);
  const plugins = [...(job.options.plugins ?? [])];
  if (job.resolve) plugins.unshift(resolvingPlugin(less, job.resolve));
  const options = { relativeUrls: true, ...job.options, filename: job.file, plugins };
  if (job.sourceMap) options.sourceMap = { outputSourceFiles: true, disableSourcemapAnnotation: true };
  try {
    const { css, map, imports } = await less.render(job.text, options);
    return { css, map: map && JSON.parse(map), files: imports };
  } catch (/** @type {any} */ failure) {
    if (!failure.filename) throw failure;
    const { message, filename, line, column } = failure;
    return { error: { message, file: filename, line, column: column + 1 } };
  }
};
