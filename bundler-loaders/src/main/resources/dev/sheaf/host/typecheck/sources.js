"use strict";
// The files of one project as TypeScript sees them, kept from one program to the next.
const host = require("../script/host.js");

class Sources {
  /** @param {{ ts: any, libFolder?: string }} compiler */
  constructor({ ts, libFolder }) {
    this.ts = ts;
    this.libFolder = libFolder;
    /** @type {Map<string, any>} */
    this.parsed = new Map();
    /** @type {Map<string, { ask: () => unknown, answer: unknown }>} what finding modules has asked the disk */
    this.questions = new Map();
    /** @type {Record<string, string>} texts that stand in for files */
    this.texts = {};
    /** @type {any} reads Vue's components, if those are wanted */
    this.components = undefined;
  }

  /** @param {string} file */
  isEmbedded(file) {
    return this.libFolder !== undefined && file.startsWith(this.libFolder);
  }

  /** Whether an import may now lead elsewhere: a file has come or gone, or a package.json changed. */
  haveMoved() {
    const moved = [...this.questions.values()].some(({ ask, answer }) => ask() !== answer);
    if (moved) this.questions.clear();
    return moved;
  }

  /**
   * @param {string} name
   * @returns {string | undefined} the text of a file that is not on disk as such
   */
  standIn(name) {
    const component = this.components && /^(.*\.vue)\.tsx?$/.exec(name)?.[1];
    const script = component && this.components.script(component, this.ts.sys.readFile(component));
    return script?.name === name ? script.text : this.texts[name];
  }

  /**
   * @param {any} options
   * @param {string} root
   * @param {boolean} moved whether imports must be resolved again
   */
  createHost(options, root, moved) {
    const { ts, libFolder } = this;
    const compilerHost = ts.createCompilerHost(options);
    /** @type {(kind: string, ask: (path: string) => any) => (path: string) => any} */
    const recorded = (kind, ask) => (path) => {
      const answer = ask(path);
      // The last run's state changes with every run, and no import depends on it.
      if (!path.endsWith(".tsbuildinfo")) this.questions.set(`${kind} ${path}`, { ask: () => ask(path), answer });
      return answer;
    };
    Object.assign(compilerHost, {
      getCurrentDirectory: () => root,
      fileExists: recorded("file", (path) => this.standIn(path) !== undefined || ts.sys.fileExists(path)),
      directoryExists: recorded("folder", (path) => ts.sys.directoryExists(path)),
      readFile: recorded("text", (path) => ts.sys.readFile(path)),
      getSourceFile: (/** @type {string} */ name, /** @type {any} */ language) => this.sourceFile(name, language),
      hasInvalidatedResolutions: () => moved,
      hasInvalidatedResolution: () => moved,
      // A project that others refer to is read from its sources, so nothing need be built first.
      useSourceOfProjectReferenceRedirect: () => true,
    });
    if (libFolder) {
      compilerHost.getDefaultLibLocation = () => libFolder;
      compilerHost.getDefaultLibFileName = () => `${libFolder}/${ts.getDefaultLibFileName(options)}`;
    }
    return compilerHost;
  }

  /**
   * @param {string} name
   * @param {any} language
   */
  sourceFile(name, language) {
    const known = this.parsed.get(name);
    const text = this.isEmbedded(name) ? (known?.text ?? host.readResource(name)) : (this.standIn(name) ?? this.ts.sys.readFile(name));
    if (text === undefined) return undefined;
    if (known?.text === text && known.impliedNodeFormat === language?.impliedNodeFormat) return known;
    const parsed = this.ts.createSourceFile(name, text, language);
    // The same hash as tsc's, since the two may read each other's .tsbuildinfo.
    parsed.version = require("crypto").createHash("sha256").update(text).digest("hex");
    this.parsed.set(name, parsed);
    return parsed;
  }
}

module.exports = { Sources };
