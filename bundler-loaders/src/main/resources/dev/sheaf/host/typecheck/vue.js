"use strict";
// Shows TypeScript the script of `App.vue` as a file `App.vue.ts`, which is also where it looks
// when it resolves an import of the component. All else is blanked out, so places stay the same.
const host = require("../script/host.js");
const { tryResolve } = require("../transpile/compilers.js");

const PARSERS = ["vue/compiler-sfc", "@vue/compiler-sfc", "vue-template-compiler"];

/** Only the template uses many names of a `<script setup>`, and it may await at its top level. */
const FALSE_IN_SETUP = [6133, 6192, 6196, 6198, 6199, 1375, 1378];

/** @param {string} file */
exports.componentOf = (file) => file.replace(/\.vue\.[jt]sx?$/, ".vue");

/** @typedef {{ name: string, text: string, hasSetup: boolean }} Script */

exports.Components = class Components {
  /**
   * @param {string} root
   * @param {string | undefined} compiler
   */
  constructor(root, compiler) {
    const name = (compiler ? [compiler] : PARSERS).find((candidate) => tryResolve(root, candidate));
    if (!name) throw new Error(`The option 'vue' needs the package ${compiler ?? "vue or vue-template-compiler"}`);
    this.parser = host.requireFrom(root)(name);
    /** @type {Map<string, Script & { source: string }>} by the component's path */
    this.scripts = new Map();
  }

  /**
   * @param {string} component
   * @param {string | undefined} source
   * @returns {Script | undefined}
   */
  script(component, source) {
    if (source === undefined) return undefined;
    if (this.scripts.get(component)?.source !== source) this.scripts.set(component, { source, ...this.extract(component, source) });
    return this.scripts.get(component);
  }

  /** @param {any} diagnostic */
  isFalse({ file, code }) {
    return FALSE_IN_SETUP.includes(code) && file && this.scripts.get(exports.componentOf(file.fileName))?.hasSetup;
  }

  /**
   * @param {string} component
   * @param {string} source
   * @returns {Script}
   */
  extract(component, source) {
    const { script, scriptSetup } = this.parser.parseComponent?.(source) ?? this.parser.parse(source).descriptor;
    const blocks = [script, scriptSetup].filter(Boolean);
    const language = blocks.map((block) => block.lang).find((lang) => /^tsx?$/.test(lang));
    const name = `${component}.${language ?? "ts"}`;
    if (script?.src) {
      const from = JSON.stringify(script.src.replace(/\.tsx?$/, ""));
      return { name, hasSetup: false, text: `// @ts-nocheck\nexport * from ${from};\nexport { default } from ${from};` };
    }
    let text = "";
    for (const block of blocks.sort((a, b) => rangeOf(a).start - rangeOf(b).start)) {
      const { start, end } = rangeOf(block);
      text += source.slice(text.length, start).replace(/[^\r\n]/g, " ") + source.slice(start, end);
    }
    if (!/\bexport\s+default\b|\bas\s+default\b/.test(script?.content ?? "")) text += "\nexport default {} as any;";
    // A script in JavaScript is there to be imported, not to be checked.
    return { name, hasSetup: Boolean(scriptSetup), text: language ? text : `// @ts-nocheck\n${text}` };
  }
};

/**
 * @param {any} block of Vue 2's parser or of Vue 3's
 * @returns {{ start: number, end: number }}
 */
const rangeOf = (block) => (block.loc ? { start: block.loc.start.offset, end: block.loc.end.offset } : block);
