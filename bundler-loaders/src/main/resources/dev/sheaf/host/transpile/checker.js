"use strict";
// Checks a whole program with the real TypeScript. What did not change since the last call is
// neither parsed nor checked again.
const path = require("path");
const host = require("../script/host.js");
const { toIssue, typescript } = require("./compilers.js");
const { emitByTypes } = require("./type-directed.js");

/** "No inputs were found", which does not matter when a bundler supplies the inputs. */
const NO_INPUTS = [18002, 18003];

/**
 * @typedef {object} Request
 * @property {string} root
 * @property {string} compiler
 * @property {string} [configFile]
 * @property {string} [context] the folder that the config's paths start from
 * @property {any} [overwrite] laid over the config
 * @property {string[]} [extraRoots]
 * @property {boolean} [onlyBundled] start from the extra roots and declaration files alone
 * @property {boolean} [forLoader] also emit the files whose output depends on types
 * @property {boolean} [build] check the projects that it refers to first
 * @property {string} [mode] what to write: "readonly", "write-dts", "write-references", ...
  * @property {{ files: string[], options?: any }} [eslint] what to lint as well
 * @property {Record<string, boolean>} [diagnostics] which kinds are wanted
 */

/** @type {Map<string, any>} the last program of each config */
const builders = new Map();

/** @type {Map<string, any>} parsed files, by their path and the options that parsing depends on */
const parsedFiles = new Map();

let lastVersion = 0;

/** @param {Request} request */
exports.check = async (request) => {
  const run = new Run(request);
  run.checkProject(request.configFile, true);
  const issues = run.ts.sortAndDeduplicateDiagnostics(run.diagnostics).map((/** @type {any} */ found) => toIssue(run.ts, found));
  return {
    issues: request.eslint ? issues.concat(await lint(request.root, request.eslint)) : issues,
    files: [...run.files],
    emitted: run.emitted,
  };
};

/** @param {Request} request */
exports.listFiles = (request) => {
  const run = new Run(request);
  return { files: [...run.readConfig(request.configFile, true).fileNames, ...run.files] };
};

/**
 * Runs the project's ESLint, as older versions of the checker plugin can.
 * @param {string} root
 * @param {{ files: string[], options?: any }} wanted
 */
async function lint(root, { files, options }) {
  const { ESLint } = host.requireFrom(root)("eslint");
  /** @type {any[]} */
  const results = await new ESLint({ cwd: root, ...options }).lintFiles(files);
  return results.flatMap(({ filePath, messages }) =>
    messages.map((/** @type {any} */ found) => ({
      severity: found.severity === 2 ? "error" : "warning",
      code: found.ruleId ?? "eslint",
      message: found.message,
      file: filePath,
      location: { start: { line: found.line, column: found.column } },
    })),
  );
}

class Run {
  /** @param {Request} request */
  constructor(request) {
    const { ts, libFolder } = typescript(request.root, request.compiler);
    this.request = request;
    this.ts = ts;
    this.libFolder = libFolder;
    /** @type {any[]} */
    this.diagnostics = [];
    /** @type {Set<string>} */
    this.files = new Set();
    this.emitted = {};
  }

  /**
   * @param {string | undefined} configFile
   * @param {boolean} isMain
   */
  checkProject(configFile, isMain) {
    const config = this.readConfig(configFile, isMain);
    if (this.request.build) {
      for (const reference of config.projectReferences ?? []) {
        const referenced = this.ts.resolveProjectReferencePath(reference);
        if (!this.files.has(referenced)) this.checkProject(referenced, false);
      }
    }
    const builder = this.createBuilder(configFile ?? "", config, isMain);
    for (const { fileName } of builder.getSourceFiles()) {
      if (!this.isEmbedded(fileName)) this.files.add(fileName);
    }
    this.collectDiagnostics(builder, config);
    if (this.request.forLoader) this.emitted = emitByTypes(this.ts, builder.getProgram());
    this.write(builder, isMain);
  }

  /**
   * @param {string | undefined} configFile
   * @param {boolean} isMain
   */
  readConfig(configFile, isMain) {
    const { ts, request } = this;
    /** @param {string} file */
    const readFile = (file) => {
      this.files.add(file);
      return ts.sys.readFile(file);
    };
    const { config = {}, error } = configFile ? ts.readConfigFile(configFile, readFile) : { config: { files: [] }, error: undefined };
    if (error) this.diagnostics.push(error);
    const overwrite = (isMain && request.overwrite) || {};
    const merged = { ...config, ...overwrite, compilerOptions: { ...config.compilerOptions, ...overwrite.compilerOptions } };
    const folder = (isMain && request.context) || (configFile ? path.dirname(configFile) : request.root);
    const parsed = ts.parseJsonConfigFileContent(merged, { ...ts.sys, readFile }, folder, undefined, configFile);
    if (request.forLoader) {
      // The bundler emits most files itself, so an enum that they read must exist at run time.
      Object.assign(parsed.options, { noEmit: false, noEmitOnError: false, emitDeclarationOnly: false, outFile: undefined, preserveConstEnums: true, sourceMap: true, inlineSourceMap: false, suppressOutputPathCheck: true });
      parsed.options.skipLibCheck ??= true;
      parsed.errors = parsed.errors.filter((/** @type {any} */ found) => !NO_INPUTS.includes(found.code));
    } else if (request.mode === "write-dts") {
      Object.assign(parsed.options, { noEmit: false, declaration: true, emitDeclarationOnly: true });
    }
    parsed.options.suppressOutputPathCheck = true;
    return parsed;
  }

  /**
   * @param {string} key
   * @param {any} config
   * @param {boolean} isMain
   */
  createBuilder(key, config, isMain) {
    const { ts, request } = this;
    const listed = config.fileNames.filter((/** @type {string} */ name) => !request.onlyBundled || name.endsWith(".d.ts"));
    const roots = [...new Set([...listed, ...((isMain && request.extraRoots) || [])])];
    const builder = ts.createEmitAndSemanticDiagnosticsBuilderProgram(roots, config.options, this.createHost(config.options), builders.get(key), undefined, config.projectReferences);
    builders.set(key, builder);
    return builder;
  }

  /** @param {string} file */
  isEmbedded(file) {
    return this.libFolder !== undefined && file.startsWith(this.libFolder);
  }

  /** @param {any} options */
  createHost(options) {
    const { ts, libFolder } = this;
    const compilerHost = ts.createCompilerHost(options);
    const optionsKey = JSON.stringify(options);
    compilerHost.getCurrentDirectory = () => this.request.root;
    // A project that others refer to is read from its sources, so nothing need be built first.
    compilerHost.useSourceOfProjectReferenceRedirect = () => true;
    compilerHost.getSourceFile = (/** @type {string} */ name, /** @type {any} */ language) => {
      const key = `${name}\n${language?.impliedNodeFormat}\n${optionsKey}`;
      const known = parsedFiles.get(key);
      const text = this.isEmbedded(name) ? (known?.text ?? host.readResource(name)) : ts.sys.readFile(name);
      if (text === undefined) return undefined;
      if (known?.text === text) return known;
      const parsed = ts.createSourceFile(name, text, language);
      parsed.version = String(++lastVersion);
      parsedFiles.set(key, parsed);
      return parsed;
    };
    if (libFolder) {
      compilerHost.getDefaultLibLocation = () => libFolder;
      compilerHost.getDefaultLibFileName = () => `${libFolder}/${ts.getDefaultLibFileName(options)}`;
      options.skipDefaultLibCheck = true;
    }
    return compilerHost;
  }

  /**
   * @param {any} builder
   * @param {any} config
   */
  collectDiagnostics(builder, config) {
    // Syntax errors are the bundler's to report, unless they are asked for.
    const wanted = { syntactic: false, semantic: true, declaration: false, global: false, ...this.request.diagnostics };
    const found = [config.errors, builder.getOptionsDiagnostics()];
    if (wanted.syntactic) found.push(builder.getSyntacticDiagnostics());
    if (wanted.global) found.push(builder.getGlobalDiagnostics());
    if (wanted.semantic) found.push(builder.getSemanticDiagnostics());
    if (wanted.declaration) found.push(builder.getDeclarationDiagnostics());
    this.diagnostics = this.diagnostics.concat(...found);
  }

  /**
   * @param {any} builder
   * @param {boolean} isMain
   */
  write(builder, isMain) {
    const { ts, request } = this;
    const options = builder.getCompilerOptions();
    const declarationsOnly = request.forLoader ? options.declaration && (options.outDir ?? options.declarationDir) : request.mode === "write-dts";
    if (!declarationsOnly && !(request.mode === "write-references" && !isMain)) return;
    /** @type {(name: string, text: string) => void} */
    const writeIfChanged = (name, text) => {
      if (ts.sys.readFile(name) === text) return;
      require("fs").mkdirSync(path.dirname(name), { recursive: true });
      require("fs").writeFileSync(name, text);
    };
    builder.getProgram().emit(undefined, writeIfChanged, undefined, Boolean(declarationsOnly));
  }
}
