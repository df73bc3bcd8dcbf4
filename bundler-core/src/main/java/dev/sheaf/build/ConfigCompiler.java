package dev.sheaf.build;

import dev.sheaf.api.Compiler;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.PluginSpec;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.hook.PluginFailure;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.SharedObjects;
import dev.sheaf.resolve.Resolvers;
import dev.sheaf.script.ScriptException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One config with its plugins, and all that is kept from one of its builds to the next. */
public final class ConfigCompiler implements Compiler {
  private final Session session;
  private final Value written;
  private final Config config;
  private final @Nullable ConfigCompiler parent;
  private final CompilerHookSet hooks = new CompilerHookSet();
  private final SharedObjects attachments = new SharedObjects();
  private final Plugins plugins;
  private final CompilerMemory memory;
  private final Pipeline pipeline;
  private final Emitter emitter = new Emitter();
  private volatile @Nullable Build current;
  private volatile boolean watching;
  private int buildCount;

  /** Makes the compiler of a session's config, with an earlier session's memory if there is one. */
  ConfigCompiler(
      Session session, Value written, Config config, @Nullable CompilerMemory inherited) {
    this.session = session;
    this.written = written;
    this.config = config;
    this.parent = null;
    List<Path> pluginPath = new ArrayList<>(session.options().pluginPath());
    pluginPath.addAll(config.run().pluginPath());
    this.plugins = new Plugins(pluginPath);
    Resolvers resolvers = new Resolvers(new FileCache(), config.context().toString());
    this.memory =
        inherited != null
            ? inherited
            : new CompilerMemory(session, config, resolvers, plugins.classLoader());
    this.pipeline = memory.pipeline();
  }

  /** Makes a child compiler. */
  ConfigCompiler(ConfigCompiler parent, Value written, Config config) {
    this.session = parent.session;
    this.written = written;
    this.config = config;
    this.parent = parent;
    this.plugins = parent.plugins;
    this.memory = new CompilerMemory(session, config, parent.resolvers(), plugins.classLoader());
    this.pipeline = memory.pipeline();
  }

  void applyPlugins() {
    for (PluginSpec spec : config.plugins()) {
      apply(spec);
    }
  }

  /** Applies a plugin that does more than set options. */
  public void apply(PluginSpec spec) {
    plugins.apply(spec, this);
  }

  /** Builds once. Whatever goes wrong with the user's input is an error in the result. */
  public Build run() {
    return buildAndEmit(memory.findChanges());
  }

  /**
   * Builds in watch mode.
   *
   * @param changedPaths what {@link #files()} found changed; empty for the first build
   */
  public Build rebuild(Set<String> changedPaths) {
    watching = true;
    Build build = buildAndEmit(changedPaths);
    session.scripts().releaseUnused();
    return build;
  }

  private Build buildAndEmit(Set<String> changedPaths) {
    Build build = newBuild(changedPaths);
    pipeline.expect(changedPaths);
    try {
      if (watching) {
        hooks.watchRun().call(this);
      } else {
        hooks.beforeRun().call(this);
        hooks.run().call(this);
      }
      pipeline.compile(build);
      session.scripts().throwUncaught();
      if (emitter.emit(build)) {
        pipeline.publish(build);
      }
      build.end();
      announceDone(build);
    } catch (BuildFailure failure) {
      build.problems().addAll(failure.diagnostics());
      fail(build, failure.diagnostics().get(0));
    } catch (Bailed bailed) {
      fail(build, build.errors().get(0));
    }
    session.options().progress().report(1, "done");
    return build;
  }

  /** Many configs end with {@code process.exit} in a tap of these hooks, which loses nothing. */
  private void announceDone(Build build) {
    try {
      hooks.done().call(build);
      hooks.afterDone().call(build);
    } catch (PluginFailure failure) {
      if (!(failure.thrown() instanceof ScriptException script)
          || script.exitCode().isEmpty()
          || watching) {
        throw failure;
      }
      // The engine remembers the code, and the session's end asks it.
    }
  }

  private void fail(Build build, Diagnostic reason) {
    build.end();
    try {
      hooks.failed().call(reason);
    } catch (BuildFailure another) {
      build.problems().addAll(another.diagnostics());
    }
  }

  /** Runs the stages of a nested build, which writes nothing itself. */
  Build compile() {
    Build build = newBuild(Set.of());
    pipeline.compile(build);
    build.end();
    return build;
  }

  private synchronized Build newBuild(Set<String> changedPaths) {
    Build build = new Build(this, ++buildCount, changedPaths);
    current = build;
    memory.start(build);
    return build;
  }

  /** Returns the build in progress, or else the last one; null before the first. */
  public @Nullable Build latestBuild() {
    return current;
  }

  /** Writes only the assets whose names pass, and leaves the rest for a server to read. */
  public void keepOutputInMemory(Predicate<String> writtenAnyway) {
    emitter.writeOnly(writtenAnyway);
  }

  boolean isChild() {
    return parent != null;
  }

  /** Keeps the output from replacing the config's file, or cleaning it away. */
  void protect(@Nullable Path configFile) {
    emitter.protect(configFile);
  }

  public boolean isWatching() {
    return parent != null ? parent.isWatching() : watching;
  }

  @Override
  public CompilerHookSet hooks() {
    return hooks;
  }

  @Override
  public Path context() {
    return config.context();
  }

  @Override
  public Path outputPath() {
    return config.output().path();
  }

  @Override
  public Value options() {
    return config.options();
  }

  @Override
  public Environment environment() {
    return session.environment();
  }

  @Override
  public Logger logger(String name) {
    return new TerminalLogger(name, config.run().infrastructureLogging(), environment());
  }

  public Config config() {
    return config;
  }

  /** Returns the config as the user wrote it, with its plugins as data. */
  public Value written() {
    return written;
  }

  public Session session() {
    return session;
  }

  public Resolvers resolvers() {
    return memory.resolvers();
  }

  public LoaderServices loaderServices() {
    return memory.services();
  }

  public FileCache files() {
    return resolvers().files();
  }

  /** Returns the place for what plugins keep for as long as this compiler is reachable. */
  public SharedObjects attachments() {
    return attachments;
  }

  /** Returns the objects that loaders and the graph builder see too. */
  public SharedObjects sharedWithGraph() {
    return memory.shared();
  }

  /** Returns what loaders work with, for a plugin that shares code with one. */
  public LoaderServices services() {
    return memory.services();
  }

  CompilerMemory memory() {
    return memory;
  }

  Pipeline pipeline() {
    return pipeline;
  }

  ScriptViews scriptViews() {
    return attachments.get(
        ScriptViews.class, () -> ServiceLoader.load(ScriptViews.class).findFirst().orElseThrow());
  }

  void close() {
    memory.stopLoaders();
  }
}
