package dev.sheaf.cli;

import dev.sheaf.api.Value;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.build.Session;
import dev.sheaf.build.Sessions;
import dev.sheaf.config.Config;
import dev.sheaf.loader.BuiltInLoaders;
import dev.sheaf.script.EngineChoice;
import dev.sheaf.script.ScriptHost;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code sheaf configtest}: validates the configs, and lists how each loader and plugin will run.
 */
final class ConfigTestCommand {
  /** Starts the names under which a script plugin's taps are listed among the plugins. */
  private static final String INTERNAL = "sheaf:";

  private final Session session;
  private final PrintStream out;
  private final Set<String> nativeLoaders = new HashSet<>();
  private boolean allCanRun = true;

  private ConfigTestCommand(Session session, PrintStream out) {
    this.session = session;
    this.out = out;
    ServiceLoader.load(BuiltInLoaders.class)
        .forEach(family -> nativeLoaders.addAll(family.packages()));
    nativeLoaders.removeAll(session.options().realLoaders());
  }

  static int run(@Nullable String file, Arguments arguments, Terminal terminal) {
    if (file != null) {
      arguments.add(Flag.CONFIG, List.of(file));
    }
    ConfigSource source = new ConfigSource(arguments, terminal.environment);
    try (Session session = source.openSession(Sessions.FRESH)) {
      List<ConfigCompiler> compilers = session.compilers(source.load(session, false)).compilers();
      new Reporter(arguments, terminal).printNotices(compilers);
      ConfigTestCommand command = new ConfigTestCommand(session, terminal.environment.out());
      compilers.forEach(command::describe);
      if (session.scripts().notPlain() != null) {
        terminal
            .environment
            .out()
            .println("An engine ran the config, because of " + session.scripts().notPlain() + ".");
      }
      return command.allCanRun ? Cli.SUCCESS : Cli.BUILD_FAILED;
    }
  }

  private void describe(ConfigCompiler compiler) {
    Config config = compiler.config();
    String name = config.name() == null ? "The config" : "The config '" + config.name() + "'";
    out.println(
        name
            + " is valid: mode "
            + config.mode().word()
            + ", target "
            + String.join(" and ", config.target().names())
            + ".");
    Set<String> loaders = new LinkedHashSet<>();
    config.module().rules().forEach(rule -> collectLoaders(rule, loaders));
    for (String loader : loaders) {
      print("loader", shortName(loader, config), howLoaderRuns(loader, compiler));
    }
    List<Value> plugins = new ArrayList<>(compiler.written().get("plugins").items());
    plugins.addAll(compiler.written().get("optimization").get("minimizer").items());
    Map<String, String> ways = new LinkedHashMap<>();
    for (Value plugin : plugins) {
      String listed = plugin.get("name").string(INTERNAL);
      if (!listed.startsWith(INTERNAL)) {
        ways.put(listed, "native");
      } else if (plugin.get("options").get("name") instanceof Value.Str tapping) {
        ways.put(tapping.value(), "JavaScript, on " + engineName(session.scripts().main()));
      }
    }
    ways.forEach((plugin, how) -> print("plugin", plugin, how));
    SlowPathSurvey.of(compiler).forEach(line -> out.println("  " + line));
  }

  private void print(String kind, String name, String how) {
    out.printf("  %s %-36s %s%n", kind, name, how);
  }

  private static void collectLoaders(Value rule, Set<String> loaders) {
    for (Value use : rule.get("use").or(rule.get("loader")).items()) {
      use.get("loader")
          .or(use)
          .strings()
          .forEach(request -> loaders.add(request.split("\\?", 2)[0]));
    }
    for (String nested : List.of("rules", "oneOf")) {
      rule.get(nested).items().forEach(inner -> collectLoaders(inner, loaders));
    }
  }

  private String howLoaderRuns(String request, ConfigCompiler compiler) {
    if (nativeLoaders.contains(shortName(request, compiler.config()))) {
      return "native";
    }
    if (compiler
            .resolvers()
            .of(compiler.config().resolveLoader(), "loader")
            .pathOf(compiler.context().toString(), request)
        != null) {
      return "JavaScript, on " + engineName(session.scripts().forPackages());
    }
    if (!compiler.config().run().pluginPath().isEmpty()
        || !session.options().pluginPath().isEmpty()) {
      return "not installed, so it must come from the plugin path";
    }
    allCanRun = false;
    return "will not run: "
        + (request.startsWith(".") || Path.of(request).isAbsolute()
            ? "there is no such file"
            : "npm install --save-dev " + request);
  }

  private static String engineName(ScriptHost host) {
    return host.engine() == EngineChoice.NODE ? "Node" : "GraalJS";
  }

  /** A path inside a package stands for the package. */
  private static String shortName(String request, Config config) {
    Matcher inPackage =
        Pattern.compile(".*node_modules/((@[^/]+/)?[^/]+).*").matcher(request.replace('\\', '/'));
    return inPackage.matches()
        ? inPackage.group(1)
        : request.replace(config.context().toString(), ".");
  }
}
