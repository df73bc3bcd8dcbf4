"use strict";
// Checks whole programs with the real TypeScript. What did not change since the last call is
// neither parsed nor checked again.
const { toIssue, typescript } = require("../transpile/compilers.js");
const { Project } = require("./project.js");

/**
 * @typedef {object} Request
 * @property {string} name of the check, which keeps its state from call to call
 * @property {number} generation calls with the same number may take the disk to be unchanged
 * @property {string} root
 * @property {string} compiler a package or a path
 * @property {string} [configFile]
 * @property {string} context the folder that the config's paths start from
 * @property {any} overwrite laid over the config
 * @property {boolean} build check the projects that it refers to first
 * @property {"readonly" | "write-tsbuildinfo" | "write-dts" | "write-references"} mode
 * @property {string} [cacheFolder] where to keep what speeds up the next process
 * @property {Record<string, boolean>} [diagnostics] which kinds are wanted
 * @property {{ compiler?: string }} [vue] read single-file components too
 * @property {{ files: string[], options?: any }} [eslint] what to lint as well
 * @property {Bundled} [bundled] given by a loader
 * @property {any} [impliedOptions] the defaults of TypeScript 7, for the embedded compiler
 * @property {any} [getCustomTransformers]
 * @property {boolean} [declarationsBesideSources] wanted even if the config names no folder
 *
 * @typedef {object} Bundled
 * @property {string[]} files
 * @property {Record<string, string>} texts of those that are not compiled as they are on disk
 * @property {boolean} only start from these and the declaration files alone
 */

/** A project and those that it refers to. */
class Solution {
  /** @param {Request} request */
  constructor(request) {
    this.compiler = typescript(request.root, request.compiler);
    /** @type {Map<string, Project>} */
    this.byConfig = new Map();
    /** @type {Project[]} each after those that it refers to, so the main one is last */
    this.projects = [];
  }

  /** @param {Request} request */
  update(request) {
    this.projects = [];
    this.visit(request, request.configFile, new Set());
    return this;
  }

  /**
   * @param {Request} request
   * @param {string | undefined} configFile
   * @param {Set<string>} seen
   */
  visit(request, configFile, seen) {
    const key = configFile ?? "";
    const project = this.byConfig.get(key) ?? new Project(this.compiler, configFile, seen.size === 0);
    this.byConfig.set(key, project);
    seen.add(key);
    project.readConfig(request);
    for (const referenced of request.build ? project.referencedConfigs() : []) {
      if (!seen.has(referenced)) this.visit(request, referenced, seen);
    }
    project.update(request);
    this.projects.push(project);
  }

  get main() {
    return this.projects[this.projects.length - 1];
  }
}

/** @type {Map<string, Solution>} */
const solutions = new Map();

/** @param {Request} request */
function solutionFor(request) {
  if (!solutions.has(request.name)) solutions.set(request.name, new Solution(request));
  return solutions.get(request.name).update(request);
}

/**
 * Reads the program, so that the calls below find that done.
 * @param {Request} request
 */
exports.prepare = (request) => void solutionFor(request).main.program.getTypeChecker();

/**
 * What a bundler needs before it can link: the output of referenced projects, and that of each
 * bundled file which cannot be compiled alone.
 * @param {Request} request
 */
exports.emit = (request) => {
  const { projects, main } = solutionFor(request);
  return {
    written: projects.slice(0, -1).flatMap((project) => project.write(request)),
    outputs: main.typedOutputs.of(request),
  };
};

/** @param {Request} request */
exports.check = async (request) => {
  const { compiler, projects, main } = solutionFor(request);
  const { ts } = compiler;
  const found = projects.flatMap((project) => project.diagnostics(request));
  const declarations = request.bundled ? main.declarations(request) : {};
  for (const project of projects) project.write(request);
  let issues = ts.sortAndDeduplicateDiagnostics(found).map((/** @type {any} */ one) => toIssue(ts, one));
  let files = [...new Set(projects.flatMap((project) => project.files()))];
  if (request.vue) {
    const { componentOf } = require("./vue.js");
    issues = issues.map((/** @type {any} */ issue) => ({ ...issue, file: issue.file && componentOf(issue.file) }));
    files = files.map(componentOf);
  }
  if (request.eslint) issues = issues.concat(await require("./lint.js").lint(request, files));
  return { issues, files, declarations };
};

// TypeScript 7 checks as a program of its own, and leaves these two jobs to this script.

/** @param {Request} request */
exports.declare = (request) => solutionFor(request).main.declarations(request);

/** @param {Request & { files: string[] }} request */
exports.lint = (request) => require("./lint.js").lint(request, request.files);
