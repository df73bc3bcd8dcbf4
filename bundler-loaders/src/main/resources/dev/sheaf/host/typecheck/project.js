"use strict";
// The program of one tsconfig, from one check to the next.
const fs = require("fs");
const path = require("path");
const { transformers } = require("../transpile/compilers.js");
const { readConfig } = require("./config.js");
const { Sources } = require("./sources.js");
const { TypedOutputs } = require("./typed-outputs.js");

/** @typedef {import("./checker.js").Request} Request */

class Project {
  /**
   * @param {{ ts: any, libFolder?: string }} compiler
   * @param {string | undefined} configFile
   * @param {boolean} isMain not one that another refers to
   */
  constructor(compiler, configFile, isMain) {
    this.compiler = compiler;
    this.ts = compiler.ts;
    this.configFile = configFile;
    this.isMain = isMain;
    this.configGeneration = -1;
    this.programGeneration = -1;
    /** @type {any} */
    this.config = undefined;
    this.forget();
  }

  /** Drops all that was made under other options. */
  forget() {
    this.sources = new Sources(this.compiler);
    this.typedOutputs = new TypedOutputs(this);
    /** @type {any} */
    this.builder = undefined;
    /** @type {Map<string, { text: string, source: string }>} by the path of the output */
    this.declarationFiles = new Map();
  }

  get program() {
    return this.builder.getProgram();
  }

  /** @param {Request} request */
  readConfig(request) {
    if (this.configGeneration === request.generation) return;
    const config = readConfig(this.compiler, request, this.configFile, this.isMain);
    if (JSON.stringify(config.options) !== JSON.stringify(this.config?.options)) this.forget();
    this.config = config;
    this.configGeneration = request.generation;
  }

  /** @returns {string[]} */
  referencedConfigs() {
    return (this.config.projectReferences ?? []).map((/** @type {any} */ reference) => this.ts.resolveProjectReferencePath(reference));
  }

  /** @param {Request} request */
  update(request) {
    const { ts, config, sources } = this;
    const bundled = (this.isMain && request.bundled) || { files: [], texts: {}, only: false };
    const isCurrent =
      this.builder &&
      this.programGeneration === request.generation &&
      JSON.stringify(bundled.texts) === JSON.stringify(sources.texts) &&
      bundled.files.every((file) => this.program.getSourceFile(file));
    if (isCurrent) return;

    sources.texts = bundled.texts;
    if (request.vue) sources.components ??= new (require("./vue.js").Components)(request.root, request.vue.compiler);
    const listed = config.fileNames
      .filter((/** @type {string} */ name) => !bundled.only || /\.d\.[cm]?ts$/.test(name))
      .map((/** @type {string} */ name) => (name.endsWith(".vue") && sources.components?.script(name, ts.sys.readFile(name))?.name) || name);
    const roots = [...new Set([...listed, ...bundled.files])];
    const moved = sources.haveMoved();
    if (moved) this.typedOutputs.forget();
    const compilerHost = sources.createHost(config.options, request.root, moved);
    const earlier = this.builder ?? this.readBuildInfo(compilerHost);
    this.builder = ts.createEmitAndSemanticDiagnosticsBuilderProgram(roots, config.options, compilerHost, earlier, undefined, config.projectReferences);
    this.programGeneration = request.generation;
  }

  /**
   * A check that writes files starts afresh, since what it wrote before may be gone.
   * @param {any} compilerHost
   */
  readBuildInfo(compilerHost) {
    if (!this.config.keepsState || this.config.writesFiles) return undefined;
    try {
      return this.ts.readBuilderProgram(this.config.options, compilerHost);
    } catch {
      return undefined; // It is damaged, which only makes this check slower.
    }
  }

  /** @returns {string[]} what the result depends on */
  files() {
    const sources = this.program.getSourceFiles().map((/** @type {any} */ file) => file.fileName);
    return [...this.config.configFiles, ...sources.filter((/** @type {string} */ name) => !this.sources.isEmbedded(name))];
  }

  /**
   * @param {Request} request
   * @returns {any[]}
   */
  diagnostics(request) {
    const { builder, config, sources } = this;
    const wanted = { syntactic: false, semantic: true, declaration: false, global: false, ...request.diagnostics };
    const found = [config.errors, builder.getOptionsDiagnostics()];
    if (wanted.syntactic) found.push(builder.getSyntacticDiagnostics());
    if (wanted.global) found.push(builder.getGlobalDiagnostics());
    if (wanted.semantic) found.push(builder.getSemanticDiagnostics());
    if (wanted.declaration) {
      found.push(builder.getDeclarationDiagnostics());
    } else if (config.writesFiles || this.emitsDeclarations(request)) {
      // A file with such a problem gets no declarations, which must not go unsaid.
      const category = this.ts.DiagnosticCategory.Warning;
      found.push(builder.getDeclarationDiagnostics().map((/** @type {any} */ problem) => ({ ...problem, category })));
    }
    return found.flat().filter((diagnostic) => !sources.components?.isFalse(diagnostic));
  }

  /** @param {Request} request */
  emitsDeclarations(request) {
    const { options, wantsDeclarations } = this.config;
    return Boolean(this.isMain && request.bundled && wantsDeclarations && (options.outDir || options.declarationDir || request.declarationsBesideSources));
  }

  /**
   * @param {Request} request
   * @returns {Record<string, string>} the declaration files that a loader adds to its build
   */
  declarations(request) {
    if (!this.emitsDeclarations(request)) return {};
    /** @type {(name: string, text: string, bom: boolean, onError: any, from?: any[]) => void} */
    const keep = (name, text, _bom, _onError, from) => {
      if (from?.length > 0) this.declarationFiles.set(name, { text, source: from[0].fileName });
    };
    this.builder.emit(undefined, keep, undefined, true, transformers(request, this.program));
    const current = [...this.declarationFiles].filter(([, { source }]) => this.program.getSourceFile(source) && this.ts.sys.fileExists(source));
    return Object.fromEntries(current.map(([name, { text }]) => [name, text]));
  }

  /**
   * Writes what the mode asks for.
   * @param {Request} request
   * @returns {string[]} the files that have changed
   */
  write(request) {
    const { builder, config } = this;
    /** @type {string[]} */
    const written = [];
    /** @type {(name: string, text: string) => void} */
    const writeIfChanged = (name, text) => {
      if (this.ts.sys.readFile(name) === text) return;
      fs.mkdirSync(path.dirname(name), { recursive: true });
      fs.writeFileSync(name, text);
      written.push(name);
    };
    if (config.writesFiles) {
      builder.emit(undefined, writeIfChanged);
    } else if (config.keepsState) {
      try {
        builder.emitBuildInfo?.(writeIfChanged);
      } catch (error) {
        // The bundler warns of a cache that cannot be written.
        if (request.mode !== "readonly") throw error;
      }
    }
    return written;
  }
}

module.exports = { Project };
