package dev.sheaf.build;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.cache.MemoryStores;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.Configs;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Diagnostics;
import dev.sheaf.graph.AddedDlls;
import dev.sheaf.hook.PluginFailure;
import dev.sheaf.script.Scripts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the configs of one command share: threads, script engines and the environment. */
public final class Session implements AutoCloseable {
  private final SessionOptions options;
  private final Workers workers;
  private final Scripts scripts;
  private final Inheritance inheritance;
  private final @Nullable Consumer<Inheritance> heir;
  private final MemoryStores memoryStores = new MemoryStores();
  private final List<ConfigCompiler> compilers = new ArrayList<>();

  public Session(Environment environment, SessionOptions options) {
    this(new Scripts(environment, options.engine()), options);
  }

  public Session(Scripts scripts, SessionOptions options) {
    this(Inheritance.none(scripts), options, null);
  }

  Session(Inheritance inheritance, SessionOptions options, @Nullable Consumer<Inheritance> heir) {
    this.options = options;
    this.inheritance = inheritance;
    this.heir = heir;
    this.scripts = inheritance.scripts();
    this.workers = inheritance.workers();
    ScriptUtilities.addTo(scripts);
  }

  /** Throws a {@link BuildFailure} if a file cannot be evaluated. */
  public ConfigFiles.Loaded load(ConfigFiles.Request request) {
    return ConfigFiles.load(request, scripts);
  }

  /** Checks the configs and applies their plugins. One failure lists the mistakes of them all. */
  public CompilerGroup compilers(ConfigFiles.Loaded loaded) {
    if (loaded.configs().size() > 1) {
      memoryStores.want();
    }
    Diagnostics mistakes = new Diagnostics();
    List<ConfigCompiler> group = new ArrayList<>();
    for (ConfigFiles.Written written : loaded.configs()) {
      try {
        ConfigCompiler compiler = compilerOf(written);
        compiler.protect(written.file());
        compilers.add(compiler);
        group.add(compiler);
        compiler
            .sharedWithGraph()
            .get(AddedDlls.class, AddedDlls::new)
            .noteRequired(loaded.filesRead());
        compiler.applyPlugins();
      } catch (BuildFailure failure) {
        mistakes.addAll(failure.diagnostics());
      }
    }
    mistakes.throwIfErrors();
    int limit = options.parallel() > 0 ? options.parallel() : loaded.parallelism();
    return new CompilerGroup(this, group, limit > 0 ? limit : Math.max(4, 2 * workers.count()));
  }

  private ConfigCompiler compilerOf(ConfigFiles.Written written) {
    Config config = Configs.read(written.value(), written.file(), environment());
    if (!mayInherit(written.value(), config)) {
      return new ConfigCompiler(this, written.value(), config, null);
    }
    Value detached = Inheritance.detached(written.value());
    config = Configs.read(detached, written.file(), environment());
    return new ConfigCompiler(this, detached, config, inheritance.take(config));
  }

  private boolean mayInherit(Value written, Config config) {
    return heir != null
        && options.pluginPath().isEmpty()
        && Inheritance.isInheritable(written, config);
  }

  MemoryStores memoryStores() {
    return memoryStores;
  }

  /** Whether a later session may build on this one, so that it pays to keep printed code. */
  boolean hasHeir() {
    return heir != null;
  }

  /** Returns the environment, with what the config did to {@code process.env}. */
  public Environment environment() {
    return scripts.environment();
  }

  public SessionOptions options() {
    return options;
  }

  public Workers workers() {
    return workers;
  }

  public Scripts scripts() {
    return scripts;
  }

  /**
   * Calls the {@code shutdown} hooks, and lets what scripts started run out. Call it last.
   *
   * @return the exit code that a script asked for, or 0
   */
  public int finish() {
    for (ConfigCompiler compiler : compilers) {
      try {
        compiler.hooks().shutdown().call(compiler);
      } catch (PluginFailure failure) {
        // After process.exit no script runs, and that is no fault of the plugin's.
        if (!scripts.hasExited()) {
          throw failure;
        }
      }
    }
    return scripts.finish();
  }

  @Override
  public void close() {
    try {
      for (ConfigCompiler compiler : compilers) {
        compiler.close();
      }
    } finally {
      scripts.close();
      if (heir == null || workers.isCancelled()) {
        workers.close();
      } else {
        heir.accept(bequest());
      }
    }
  }

  private Inheritance bequest() {
    List<CompilerMemory> memories = new ArrayList<>();
    for (ConfigCompiler compiler : compilers) {
      if (mayInherit(compiler.written(), compiler.config()) && compiler.pipeline().isSelfMade()) {
        memories.add(compiler.memory());
      }
    }
    return new Inheritance(scripts, workers, environment().variables(), memories);
  }

  static int threadCount(Environment environment) {
    String given = environment.variable("SHEAF_THREADS");
    if (given == null || given.isEmpty()) {
      return Runtime.getRuntime().availableProcessors();
    }
    if (!given.matches("[1-9][0-9]{0,2}")) {
      throw new BuildFailure(
          Diagnostic.error("SHEAF_THREADS is '" + given + "'")
              .hint("Give a number from 1 to 999, or unset it to use every core."));
    }
    return Integer.parseInt(given);
  }
}
