// Types for configs, loaders, plugins and the Node API. They name the common keys; the others are
// checked when a config is loaded, and are listed in docs/config.md.

declare function sheaf(config: sheaf.Configuration, callback?: sheaf.Callback<sheaf.Stats>): sheaf.Compiler;
declare function sheaf(
  configs: sheaf.Configuration[],
  callback?: sheaf.Callback<sheaf.MultiStats>,
): sheaf.MultiCompiler;

declare namespace sheaf {
  type Callback<T> = (error: Error | null, result?: T) => void;
  type Falsy = false | 0 | "" | null | undefined;
  type Options = Record<string, any>;
  type Text = string | Uint8Array;

  type EntryDescription = { import: string | string[]; dependOn?: string | string[] } & Options;
  type Entry = string | string[] | Record<string, string | string[] | EntryDescription>;

  interface Configuration extends Options {
    name?: string;
    mode?: "development" | "production" | "none";
    context?: string;
    entry?: Entry | (() => Entry | Promise<Entry>);
    target?: string | string[] | false;
    devtool?: string | false;
    output?: Output;
    module?: { rules?: (RuleSetRule | Falsy)[] } & Options;
    resolve?: ResolveOptions;
    resolveLoader?: ResolveOptions;
    plugins?: (Plugin | Falsy)[];
    optimization?: { minimize?: boolean; minimizer?: (Plugin | "..." | Falsy)[] } & Options;
    dependencies?: string[];
    devServer?: Options;
    watch?: boolean;
    watchOptions?: WatchOptions;
  }

  interface Output extends Options {
    path?: string;
    publicPath?: string | ((data: Options) => string);
    filename?: string | ((data: Options) => string);
    chunkFilename?: string | ((data: Options) => string);
    clean?: boolean | Options;
    library?: string | string[] | Options;
  }

  interface ResolveOptions extends Options {
    alias?: Record<string, string | string[] | false> | Options[];
    extensions?: string[];
    fallback?: Record<string, string | string[] | false> | Options[];
    mainFields?: (string | string[])[];
    modules?: string[];
  }

  interface WatchOptions extends Options {
    aggregateTimeout?: number;
    ignored?: string | string[] | RegExp;
    poll?: boolean | number;
  }

  type Condition =
    | string
    | RegExp
    | ((value: string) => boolean)
    | Condition[]
    | { and?: Condition[]; or?: Condition[]; not?: Condition };
  type UseItem = string | { loader: string; options?: string | Options; ident?: string };

  interface RuleSetRule extends Options {
    test?: Condition;
    include?: Condition;
    exclude?: Condition;
    resourceQuery?: Condition;
    issuer?: Condition;
    enforce?: "pre" | "post";
    type?: string;
    loader?: string;
    options?: string | Options;
    use?: UseItem | (UseItem | Falsy)[] | ((data: Options) => UseItem | UseItem[]);
    oneOf?: (RuleSetRule | Falsy)[];
    rules?: (RuleSetRule | Falsy)[];
    sideEffects?: boolean;
  }

  type Logger = Record<"error" | "warn" | "info" | "log" | "debug", (...args: unknown[]) => void>;
  type LoaderCallback = (error?: Error | null, content?: Text, map?: object | string, meta?: any) => void;

  interface LoaderContext<LoaderOptions = Options> {
    context: string;
    rootContext: string;
    resource: string;
    resourcePath: string;
    resourceQuery: string;
    resourceFragment: string;
    request: string;
    remainingRequest: string;
    mode: "development" | "production" | "none";
    target: string;
    sourceMap: boolean;
    hot?: boolean;
    data: any;
    fs: any;
    callback: LoaderCallback;
    async(): LoaderCallback;
    getOptions(schema?: object): LoaderOptions;
    cacheable(flag?: boolean): void;
    addDependency(file: string): void;
    addBuildDependency(file: string): void;
    addContextDependency(folder: string): void;
    addMissingDependency(file: string): void;
    emitError(error: Error): void;
    emitWarning(warning: Error): void;
    emitFile(name: string, content: Text, map?: object | string, info?: Options): void;
    getLogger(name?: string): Logger;
    resolve(folder: string, request: string, callback: Callback<string | false>): void;
    getResolve(options?: ResolveOptions): (folder: string, request: string) => Promise<string | false>;
    loadModule(request: string, callback: (error: Error | null, source?: string, map?: object) => void): void;
    importModule<Exports = any>(request: string, options?: Options): Promise<Exports>;
    utils: {
      absolutify(folder: string, request: string): string;
      contextify(folder: string, request: string): string;
      createHash(algorithm?: string): { update(data: Text): any; digest(encoding?: string): any };
    };
  }

  type LoaderDefinitionFunction<LoaderOptions = Options> = (
    this: LoaderContext<LoaderOptions>,
    content: string,
    map?: object,
    meta?: any,
  ) => Text | Promise<Text | void> | void;

  type TapOptions = string | ({ name: string; stage?: number } & Options);

  interface Hook<Args extends unknown[] = any[]> {
    tap(options: TapOptions, callback: (...args: Args) => unknown): void;
    tapAsync(options: TapOptions, callback: (...args: [...Args, (error?: Error | null) => void]) => void): void;
    tapPromise(options: TapOptions, callback: (...args: Args) => Promise<unknown>): void;
  }

  interface WebpackPluginInstance {
    apply(compiler: Compiler): void;
  }
  type Plugin = WebpackPluginInstance | ((this: Compiler, compiler: Compiler) => void);

  interface Source {
    source(): Text;
    size(): number;
  }

  interface Compilation {
    compiler: Compiler;
    hash?: string;
    hooks: { processAssets: Hook<[Record<string, Source>]> } & Record<string, Hook>;
    assets: Record<string, Source>;
    errors: Error[];
    warnings: Error[];
    chunks: Iterable<any>;
    modules: Iterable<any>;
    entrypoints: Map<string, any>;
    fileDependencies: Set<string>;
    getAssets(): { name: string; source: Source; info: Options }[];
    emitAsset(name: string, source: Source, info?: Options): void;
    updateAsset(name: string, source: Source | ((old: Source) => Source), info?: Options): void;
    renameAsset(name: string, newName: string): void;
    deleteAsset(name: string): void;
    getLogger(name: string): Logger;
  }

  interface MultiStats {
    hash?: string;
    hasErrors(): boolean;
    hasWarnings(): boolean;
    toJson(options?: string | boolean | Options): Options;
    toString(options?: string | boolean | Options): string;
  }

  interface Stats extends MultiStats {
    compilation: Compilation;
  }

  interface Watching {
    invalidate(callback?: Callback<void>): void;
    suspend(): void;
    resume(): void;
    close(callback?: Callback<void>): void;
  }

  interface Runnable<Result> {
    outputPath: string;
    outputFileSystem: any;
    run(callback: Callback<Result>): void;
    watch(options: WatchOptions, handler: Callback<Result>): Watching;
    close(callback: Callback<void>): void;
    getInfrastructureLogger(name: string): Logger;
  }

  interface Compiler extends Runnable<Stats> {
    context: string;
    options: Configuration;
    webpack: typeof sheaf;
    hooks: Record<"thisCompilation" | "compilation" | "make" | "emit" | "afterEmit", Hook<[Compilation]>> &
      Record<"done" | "afterDone", Hook<[Stats]>> &
      Record<string, Hook>;
  }

  interface MultiCompiler extends Runnable<MultiStats> {
    compilers: Compiler[];
    hooks: Record<string, Hook>;
  }

  type PluginClass = new (...options: any[]) => WebpackPluginInstance;

  const version: string;
  const Compilation: Record<`PROCESS_ASSETS_STAGE_${string}`, number>;
  const WebpackError: ErrorConstructor;
  const sources: Record<
    "RawSource" | "OriginalSource" | "SourceMapSource" | "ConcatSource" | "ReplaceSource",
    new (...parts: any[]) => Source
  >;
  const ids: Record<string, PluginClass>;
  const optimize: Record<string, PluginClass>;
  const BannerPlugin: PluginClass;
  const ContextReplacementPlugin: PluginClass;
  const DefinePlugin: PluginClass;
  const DllPlugin: PluginClass;
  const DllReferencePlugin: PluginClass;
  const EntryPlugin: PluginClass;
  const EnvironmentPlugin: PluginClass;
  const HotModuleReplacementPlugin: PluginClass;
  const IgnorePlugin: PluginClass;
  const LoaderOptionsPlugin: PluginClass;
  const NoEmitOnErrorsPlugin: PluginClass;
  const NormalModuleReplacementPlugin: PluginClass;
  const ProgressPlugin: PluginClass;
  const ProvidePlugin: PluginClass;
  const SourceMapDevToolPlugin: PluginClass;
  const WatchIgnorePlugin: PluginClass;
  function defineConfig<T extends Configuration | Configuration[] | Function>(config: T): T;
}

export = sheaf;
