// The pieces in this folder are pasted, one after another, into the body of one function. These are
// the names that they share without declaring them. Names that start with a dollar sign are
// replaced by text, and the lines between "// #if FLAG" and "// #end" are kept only if the flag is
// set. Comments must have lines of their own, and are left out of bundles.

type ModuleId = string | number;
type ChunkId = string | number;
type Factory = (module: any, exports: any, require: any) => void;
type Factories = Record<ModuleId, Factory>;

/** The module table, which is the parameter of that function. */
declare var modules: Factories;

declare var __webpack_require__: any;
declare var moduleCache: Record<ModuleId, any>;
declare var chunkStates: Record<ChunkId, any>;
declare var stylesheetStates: Record<ChunkId, any>;
declare var hotState: any;
declare function applyUpdate(options: any): Promise<any>;
declare function checkForUpdate(options: any): Promise<any>;
declare function invalidateModule(id: ModuleId): void;
declare function removeFrom(list: any[], item: unknown): void;
declare function setHotStatus(status: string): Promise<unknown>;
declare function swapStylesheets(swaps: any[]): void;
declare function allowCrossOrigin(element: any, url: string): void;
declare function chunkLoadError(error: Error, what: string, event: any): any;
declare function endWith(status: string, error: unknown): Promise<never>;
declare function importOutput(name: string): Promise<any>;
declare function installChunk(chunkIds: ChunkId[], factories: Factories): void;
declare function makeHot(id: ModuleId, module: any): any;
declare function readOutput(name: string): Promise<{ file: string; bytes: any }>;
declare function requireIntegrity(element: any, hash: string | undefined): void;
declare function runOutput(name: string): Promise<any>;

declare var $AMD_OPTIONS: object;
declare var $BASE_URI: string;
declare var $CHUNK_GLOBAL: string;
declare var $CHUNK_IMPORTERS: Record<ChunkId, () => Promise<any>>;
declare var $CROSS_ORIGIN: string;
declare var $CSS_ATTRIBUTES: Record<string, string>;
declare var $CSS_INSERT: any;
declare var $CSS_LINK_TYPE: string;
declare var $GLOBAL: any;
declare var $HOT_GLOBAL: string;
declare var $IMPORT: (url: string) => Promise<any>;
declare var $IMPORT_META: { url: string };
declare var $LOADED_CHUNKS: Record<ChunkId, any>;
declare var $LOADED_STYLESHEETS: Record<ChunkId, any>;
declare var $POLICY_NAME: string;
declare const $REQUIRE: NodeJS.Require;
declare var $SCRIPT_KEY_PREFIX: string;
declare var $SCRIPT_TYPE: string;
declare var $TIMEOUT: number;
/** The way from the folder of the file that holds the runtime up to the output folder. */
declare var $TO_ROOT: string;
declare var $DIRNAME: string;
declare var $IMPORT_SCRIPTS: (url: string) => void;
declare var $TRUSTED_TYPES: any;

// The library wrappers are functions of their own, with these parameters and values.
declare var factory: Function;
declare var root: any;
declare var source: any;
declare var target: any;
declare var $AMD_ARGUMENTS: unknown;
declare var $COMMONJS2_ARGUMENTS: unknown;
declare var $COMMONJS_ARGUMENTS: unknown;
declare var $COMMONJS_TARGET: unknown;
declare var $CONTAINER: any;
declare var $CONTAINER_HAS_DEFINE: boolean;
declare var $DEFINE: any;
declare var $ROOT_ARGUMENTS: unknown;
declare var $ROOT_TARGET: unknown;
declare var $TARGET: any;
