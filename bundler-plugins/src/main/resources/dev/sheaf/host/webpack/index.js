"use strict";
// What `require("webpack")` and `compiler.webpack` give.

const { builtinClass } = require("./builtin.js");
const { defineLazily } = require("./lazy.js");

/** @typedef {Record<string, () => any>} Makers */

/**
 * @param {string} names separated by white space
 * @param {(name: string) => any} make
 * @returns {Makers}
 */
function each(names, make) {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, () => make(name)]));
}

/** @param {string} names */
const builtins = (names) => each(names, (name) => builtinClass(name));
/** @param {string} names */
const refused = (names) => each(names, (name) => require("./unsupported.js").refusedClass(name));
/** @param {...Makers} makers */
const namespace = (...makers) => () => defineLazily({}, Object.assign({}, ...makers));

/**
 * The Node API.
 * @param {any} options
 * @param {Function} [callback]
 */
function webpack(options, callback) {
  return require("../script/host.js").requireResource("api/compiler.js").create(options, callback);
}

module.exports = defineLazily(webpack, {
  version: () => "5.109.2",
  webpack: () => webpack,
  default: () => webpack,
  defineConfig: () => (/** @type {any} */ config) => config,
  sources: () => require("./sources/index.js"),
  util: () => require("./util.js"),
  Compiler: () => require("./compiler.js").Compiler,
  Compilation: () => require("./compilation.js").Compilation,
  Chunk: () => require("./chunks.js").Chunk,
  Module: () => require("./modules.js").Module,
  NormalModule: () => require("./modules.js").NormalModule,
  Stats: () => require("./stats.js").Stats,
  WebpackError: () => require("./problems.js").WebpackError,
  ModuleFilenameHelpers: () => require("./filename-helpers.js"),
  Template: () => require("./template.js"),
  RuntimeGlobals: () => require("./runtime-globals.json"),
  DefinePlugin: () => require("./define-plugin.js"),
  ProvidePlugin: () => builtinClass("ProvidePlugin", "ProvidePlugin", "definitions"),
  EntryPlugin: () => require("./entry-plugins.js").EntryPlugin,
  EntryOptionPlugin: () => require("./entry-plugins.js").EntryOptionPlugin,
  SingleEntryPlugin: () => module.exports.EntryPlugin,
  ...builtins(`BannerPlugin CleanPlugin ContextExclusionPlugin ContextReplacementPlugin DllPlugin
    DllReferencePlugin DotenvPlugin EnvironmentPlugin EvalDevToolModulePlugin
    EvalSourceMapDevToolPlugin ExternalsPlugin HashedModuleIdsPlugin HotModuleReplacementPlugin
    IgnorePlugin LibManifestPlugin LibraryTemplatePlugin LoaderOptionsPlugin LoaderTargetPlugin
    ManifestPlugin NamedChunksPlugin NamedModulesPlugin NoEmitOnErrorsPlugin NoErrorsPlugin
    NormalModuleReplacementPlugin PrefetchPlugin ProgressPlugin SourceMapDevToolPlugin
    WatchIgnorePlugin`),
  ...refused(`AsyncDependenciesBlock ChunkGraph Dependency DynamicEntryPlugin
    ExternalModule Generator InitFragment ModuleGraph Parser RuntimeModule`),
  ids: namespace(
    builtins(`DeterministicChunkIdsPlugin DeterministicModuleIdsPlugin HashedModuleIdsPlugin
      NamedChunkIdsPlugin NamedModuleIdsPlugin NaturalChunkIdsPlugin NaturalModuleIdsPlugin
      OccurrenceChunkIdsPlugin OccurrenceModuleIdsPlugin`),
  ),
  optimize: namespace(
    builtins(`AggressiveMergingPlugin CommonsChunkPlugin DedupePlugin LimitChunkCountPlugin
      MergeDuplicateChunksPlugin MinChunkSizePlugin ModuleConcatenationPlugin OccurenceOrderPlugin
      OccurrenceOrderPlugin RuntimeChunkPlugin SideEffectsFlagPlugin SplitChunksPlugin
      UglifyJsPlugin`),
    refused("AggressiveSplittingPlugin RealContentHashPlugin"),
  ),
  node: namespace(builtins("NodeTargetPlugin NodeTemplatePlugin ReadFileCompileWasmPlugin")),
  web: namespace(
    builtins("FetchCompileAsyncWasmPlugin FetchCompileWasmPlugin"),
    refused("JsonpChunkLoadingRuntimeModule JsonpTemplatePlugin"),
  ),
  webworker: namespace(builtins("WebWorkerTemplatePlugin")),
  library: namespace(builtins("EnableLibraryPlugin"), refused("AbstractLibraryPlugin")),
  javascript: namespace(refused("EnableChunkLoadingPlugin JavascriptModulesPlugin JavascriptParser")),
  runtime: namespace(refused("GetChunkFilenameRuntimeModule LoadScriptRuntimeModule")),
  dependencies: namespace(refused("ConstDependency ModuleDependency NullDependency")),
  container: namespace(refused("ContainerPlugin ContainerReferencePlugin ModuleFederationPlugin")),
  sharing: namespace(refused("ConsumeSharedPlugin ProvideSharedPlugin SharePlugin")),
});
