package dev.sheaf.cli.serve;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.CompilerGroup;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.build.ConfigFiles;
import dev.sheaf.build.Session;
import dev.sheaf.config.Config;
import dev.sheaf.config.Configs;
import dev.sheaf.plugins.report.Browsers;
import dev.sheaf.plugins.typecheck.LateProblems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A server together with the compilers whose output it serves. Its user drives the builds. */
public final class ServedBuilds implements AutoCloseable {
  private final CompilerGroup group;
  private final DevServer server;
  private final ServerOptions options;
  private final Map<ConfigCompiler, Build> announced = new HashMap<>();

  /** The results of checks that ended before their build had been announced. */
  private final Map<ConfigCompiler, List<Diagnostic>> early = new HashMap<>();

  private ServedBuilds(CompilerGroup group, DevServer server, ServerOptions options) {
    this.group = group;
    this.server = server;
    this.options = options;
    for (ConfigCompiler compiler : group.compilers()) {
      compiler
          .attachments()
          .get(LateProblems.class, LateProblems::new)
          .listen(found -> checked(compiler, found));
    }
  }

  /** Returns the first {@code devServer} object among the configs. */
  public static Value optionsOf(ConfigFiles.Loaded loaded) {
    Value found = Value.UNDEFINED;
    for (ConfigFiles.Written written : loaded.configs()) {
      Value options = written.value().get("devServer");
      // Flags give every config an object, so the fullest is the one that the user wrote.
      found = options.entries().size() > found.entries().size() ? options : found;
    }
    return found;
  }

  /** Adds the client to the configs, makes their compilers and starts to listen. */
  public static ServedBuilds start(
      Session session, ConfigFiles.Loaded loaded, Value devServer, Consumer<String> log)
      throws InterruptedException {
    ServerOptions options = ServerOptions.read(devServer, session.environment().directory());
    List<ConfigFiles.Written> configs = new ArrayList<>();
    for (ConfigFiles.Written written : loaded.configs()) {
      Config plain = Configs.read(written.value(), written.file(), session.environment());
      boolean served = !written.value().get("devServer").isFalse();
      configs.add(
          served
              ? new ConfigFiles.Written(
                  ClientEntries.addTo(written.value(), plain, configs.size(), options),
                  written.file())
              : written);
    }
    CompilerGroup group = session.compilers(loaded.withConfigs(configs));
    Value writeToDisk = options.written().get("devMiddleware").get("writeToDisk");
    for (ConfigCompiler compiler : group.compilers()) {
      if (writeToDisk instanceof Value.Function wanted) {
        compiler.keepOutputInMemory(
            name ->
                wanted.call(Value.of(compiler.outputPath().resolve(name).toString())).isTruthy());
      } else if (!writeToDisk.isTruthy() && !compiler.written().get("devServer").isFalse()) {
        compiler.keepOutputInMemory(name -> false);
      }
    }
    DevServer server = new DevServer(options, configs.size(), session.environment());
    try {
      server.start(session.scripts(), log);
    } catch (RuntimeException | InterruptedException failure) {
      server.close();
      throw failure;
    }
    return new ServedBuilds(group, server, options);
  }

  public CompilerGroup group() {
    return group;
  }

  /** The address to open in a browser. */
  public String url() {
    return server.url();
  }

  /** Opens the pages that {@code devServer.open} asks for. */
  public void openBrowser(Consumer<String> log) {
    Environment environment = group.compilers().get(0).environment();
    Browsers.open(options.written().get("open"), url(), environment, log);
  }

  /** Holds requests until the compiler's build has finished. */
  public synchronized void started(ConfigCompiler compiler) {
    announced.remove(compiler);
    early.remove(compiler);
    server.building(group.compilers().indexOf(compiler));
  }

  public synchronized void finished(Build build) {
    boolean usable = !build.hasErrors() || build.config().optimization().emitOnErrors();
    server.built(group.compilers().indexOf(build.compiler()), build, usable);
    announced.put(build.compiler(), build);
    checked(build.compiler(), early.getOrDefault(build.compiler(), List.of()));
  }

  private synchronized void checked(ConfigCompiler compiler, List<Diagnostic> found) {
    Build build = announced.get(compiler);
    if (build == null) {
      early.put(compiler, found);
    } else if (!found.isEmpty()) {
      server.checked(group.compilers().indexOf(compiler), build, found);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
