"use strict";
// The JavaScript side of html-webpack-plugin: its class, its hooks, and running a template.

const host = require("../script/host.js");
const { builtinClass } = require("../webpack/builtin.js");
const tags = require("./html-tags.js");

/**
 * @typedef {object} Page what Java sends with each call
 * @property {any} options with their defaults
 * @property {number | undefined} instance
 * @property {number} version
 * @property {string} folder
 * @property {() => any} reference finds the compilation
 */

const HOOKS = [
  "beforeAssetTagGeneration",
  "alterAssetTags",
  "alterAssetTagGroups",
  "afterTemplateExecution",
  "beforeEmit",
  "afterEmit",
];

/** @type {HtmlWebpackPlugin[]} */
const instances = [];
/** @type {WeakMap<object, Record<string, any>>} */
const hooksByCompilation = new WeakMap();
let hooksAreUsed = false;

class HtmlWebpackPlugin extends builtinClass("HtmlWebpackPlugin", "html-webpack-plugin") {
  static version = 5;
  static default = this;
  static createHtmlTagObject = tags.create;
  static getHooks = HtmlWebpackPlugin.getCompilationHooks;

  /** @param {any} [options] */
  constructor(options = {}) {
    super({ filename: "index.html", ...options });
    this.userOptions = options;
    this.version = HtmlWebpackPlugin.version;
  }

  /** @param {object} compilation */
  static getCompilationHooks(compilation) {
    const { Hook } = require("../webpack/hooks.js");
    hooksAreUsed = true;
    if (!hooksByCompilation.has(compilation)) {
      hooksByCompilation.set(compilation, Object.fromEntries(HOOKS.map((name) => [name, new Hook("waterfall")])));
    }
    return /** @type {Record<string, any>} */ (hooksByCompilation.get(compilation));
  }

  toSpec() {
    const { name, options } = super.toSpec();
    return { name, options: { ...this.userOptions, ...options, sheafInstance: instances.push(this) - 1 } };
  }
}
exports.HtmlWebpackPlugin = HtmlWebpackPlugin;

/** @param {Page} page */
function compilationOf(page) {
  const compilation = require("../webpack/compilers.js").compilationOf(page.reference());
  compilation.forgetViews();
  return compilation;
}

/** @param {Page} page */
function pluginOf(page) {
  const plugin = page.instance === undefined ? new HtmlWebpackPlugin() : instances[page.instance];
  return Object.assign(plugin, { options: { ...page.options, ...(page.instance === undefined ? {} : plugin.options) } });
}

/** @param {Page} page */
exports.tappedHooks = (page) => {
  const hooks = hooksAreUsed && hooksByCompilation.get(compilationOf(page));
  return hooks ? HOOKS.filter((name) => hooks[name].isUsed()) : [];
};

/**
 * @param {Page} page
 * @param {[string, any]} call
 */
exports.callHook = async (page, [name, data]) => {
  const hook = HtmlWebpackPlugin.getCompilationHooks(compilationOf(page))[name];
  const result = await hook.promise({ ...data, plugin: pluginOf(page) });
  // Through JSON, since plugins may hand back tags that are instances of their own classes.
  return JSON.parse(JSON.stringify({ ...result, plugin: undefined }));
};

/**
 * @param {Page} page
 * @param {any} files
 * @param {{ headTags: any[], bodyTags: any[] }} groups
 */
async function parametersOf(page, files, groups) {
  const { options } = page;
  const given = options.templateParameters;
  const printable = {
    headTags: tags.printable(groups.headTags, options.xhtml),
    bodyTags: tags.printable(groups.bodyTags, options.xhtml),
  };
  if (typeof given === "function") {
    return page.version < 4
      ? given(compilationOf(page), files, options)
      : given(compilationOf(page), files, printable, options);
  }
  if (given === false) return {};
  const parameters = {
    htmlWebpackPlugin: { tags: printable, files, options },
    get compilation() {
      return compilationOf(page);
    },
    get webpackConfig() {
      return compilationOf(page).options;
    },
  };
  return Object.defineProperties(parameters, Object.getOwnPropertyDescriptors(given ?? {}));
}

/**
 * While a page is built it has no address, so `new URL("./a.png", import.meta.url)` gets an undefined
 * base. Such a URL prints as the file's address alone, which is what the page needs.
 */
class PageUrl extends URL {
  /** @param {[string, string?]} given */
  constructor(...given) {
    const [address, base] = given;
    const lacksBase = given.length === 2 && base === undefined;
    super(address, lacksBase ? "https://page.invalid/" : base);
    if (lacksBase) Object.defineProperties(this, { href: { value: address }, toString: { value: () => address } });
  }
}

/**
 * @param {string} script a CommonJS bundle
 * @param {NodeJS.Require} require for its externals
 */
async function evaluate(script, require) {
  /** @type {{ exports: any }} */
  const module = { exports: {} };
  new Function("module", "exports", "require", "URL", script)(module, module.exports, require, PageUrl);
  const exported = await module.exports;
  return exported?.__esModule ? exported.default : exported;
}

/**
 * @param {Page} page
 * @param {[string | Function, any, any]} call the template, the files and the tags
 * @returns {Promise<string>}
 */
exports.render = async (page, [source, files, groups]) => {
  const require = host.requireFrom(page.folder);
  const template = typeof source === "string" ? await evaluate(source, require) : source;
  if (typeof template === "string") return template;
  if (typeof template !== "function") throw new Error("Its loaders made neither text nor a function of it");

  const parameters = await parametersOf(page, files, groups);
  if (!template.isLodashTemplate) {
    const html = await template(parameters);
    if (typeof html !== "string") throw new Error(`It returned ${typeof html} instead of text`);
    return html;
  }
  let html = "";
  const write = {
    raw: (/** @type {any[]} */ ...values) => (html += values.map((value) => String(value ?? "")).join("")),
    escaped: (/** @type {any} */ value) => (html += tags.escape(String(value ?? ""))),
  };
  // Templates may use lodash as `_`, which is loaded only if they do.
  const lodash = Object.defineProperty({}, "_", { get: () => require("lodash") });
  template(Object.defineProperties(Object.create(lodash), Object.getOwnPropertyDescriptors(parameters)), write);
  return html;
};
