package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The built-in plugins that replace names in modules, or requests: they make {@link Substitutions}.
 */
final class SubstitutionPlugins {
  final Definitions definitions = new Definitions();
  final List<Diagnostic> errors = new ArrayList<>();

  private final Map<String, List<String>> provides = new LinkedHashMap<>();
  private final List<Substitutions.Ignore> ignores = new ArrayList<>();
  private final List<Substitutions.ModuleReplacement> moduleReplacements = new ArrayList<>();
  private final List<Substitutions.ContextReplacement> contextReplacements = new ArrayList<>();
  private final List<Value.Regex> contextExclusions = new ArrayList<>();
  private final Project project;
  private final Mistakes mistakes;

  SubstitutionPlugins(Project project, Mistakes mistakes) {
    this.project = project;
    this.mistakes = mistakes;
  }

  boolean apply(PluginSpec plugin) {
    switch (plugin.name()) {
      case "DefinePlugin" -> definitions.defineAll("", byName(plugin));
      case "EnvironmentPlugin" -> defineVariables(plugin);
      case "ProvidePlugin" -> provide(byName(plugin));
      case "IgnorePlugin" -> ignore(plugin);
      case "NormalModuleReplacementPlugin" ->
          moduleReplacements.add(
              new Substitutions.ModuleReplacement(
                  pattern(plugin), BuiltInPlugins.argument(plugin, 1)));
      case "ContextReplacementPlugin" -> replaceContext(plugin);
      case "ContextExclusionPlugin" -> contextExclusions.add(pattern(plugin));
      default -> {
        return false;
      }
    }
    return true;
  }

  Substitutions result() {
    return new Substitutions(
        definitions.code(),
        definitions.implied(),
        definitions.computed(),
        Collections.unmodifiableMap(provides),
        List.copyOf(ignores),
        List.copyOf(moduleReplacements),
        List.copyOf(contextReplacements),
        List.copyOf(contextExclusions));
  }

  /** Adds the definitions that {@code dotenv} and {@code optimization.nodeEnv} ask for. */
  void defineMode(Value config) {
    String mode = config.get("mode").string("");
    if (config.get("dotenv").isTruthy()) {
      for (Map.Entry<String, String> variable :
          Dotenv.read(config.get("dotenv"), mode, project).entrySet()) {
        definitions.defineVariable(variable.getKey(), Json.quote(variable.getValue()));
      }
    }
    String nodeEnv = config.get("optimization").get("nodeEnv").stringOrNull();
    if (nodeEnv == null || provides.containsKey("process.env.NODE_ENV")) {
      return;
    }
    definitions.define("process.env.NODE_ENV", Json.quote(nodeEnv), project.webpackMajor() >= 5);
    String publicPath = config.get("output").get("publicPath").string("");
    boolean development = mode.equals("development");
    definitions.define("import.meta.env.NODE_ENV", Json.quote(nodeEnv), false);
    definitions.define("import.meta.env.MODE", Json.quote(nodeEnv), false);
    definitions.define("import.meta.env.DEV", String.valueOf(development), false);
    definitions.define("import.meta.env.PROD", String.valueOf(!development), false);
    definitions.define(
        "import.meta.env.SSR",
        String.valueOf(
            config.get("externalsPresets").get("node").isTruthy()
                && !config.get("externalsPresets").get("web").isTruthy()),
        false);
    definitions.define(
        "import.meta.env.BASE_URL",
        Json.quote(publicPath.isEmpty() || publicPath.equals("auto") ? "/" : publicPath),
        false);
  }

  private void defineVariables(PluginSpec plugin) {
    Map<String, Value> fallbacks = new LinkedHashMap<>(plugin.options().entries());
    for (Value argument : plugin.arguments()) {
      for (String name : argument.strings()) {
        fallbacks.put(name, Value.UNDEFINED);
      }
    }
    for (Map.Entry<String, Value> entry : fallbacks.entrySet()) {
      Value value = Value.of(project.environment.variable(entry.getKey())).or(entry.getValue());
      if (value == Value.UNDEFINED) {
        errors.add(
            Diagnostic.error(
                    "EnvironmentPlugin: the environment variable " + entry.getKey() + " is not set")
                .hint("Set it, or give the plugin an object with a default for it."));
      }
      definitions.defineVariable(
          entry.getKey(), value == Value.UNDEFINED ? "undefined" : Json.stringify(value));
    }
  }

  private void provide(Value names) {
    for (Map.Entry<String, Value> entry : names.entries().entrySet()) {
      if (entry.getValue().strings().isEmpty()) {
        mistakes.add(
            entry.getKey(), "ProvidePlugin needs a request for '" + entry.getKey() + "'", null);
      }
      provides.putIfAbsent(entry.getKey(), entry.getValue().strings());
    }
  }

  private void ignore(PluginSpec plugin) {
    Value options = plugin.options();
    mistakes.checkKeys(
        plugin.name(), options, List.of("resourceRegExp", "contextRegExp", "checkResource"));
    Substitutions.Ignore ignore =
        new Substitutions.Ignore(
            Values.regex(options.get("resourceRegExp").or(options)),
            Values.regex(options.get("contextRegExp").or(BuiltInPlugins.argument(plugin, 1))),
            Values.function(options.get("checkResource")));
    if (ignore.resource() == null && ignore.check() == null) {
      mistakes.add(plugin.name(), "IgnorePlugin needs 'resourceRegExp' or 'checkResource'", null);
    }
    ignores.add(ignore);
  }

  /** After the first, each argument is optional and is told by its type. */
  private void replaceContext(PluginSpec plugin) {
    Value.Regex resource = pattern(plugin);
    String folder = null;
    Boolean recursive = null;
    Value.Regex files = null;
    Map<String, String> requests = null;
    Value.Function callback = null;
    for (Value argument : plugin.arguments().subList(1, plugin.arguments().size())) {
      if (argument instanceof Value.Str text) {
        folder = text.value();
      } else if (argument instanceof Value.Bool flag) {
        recursive = flag.value();
      } else if (argument instanceof Value.Regex regex) {
        files = regex;
      } else if (argument instanceof Value.Dict) {
        requests = Values.stringMap(argument);
      } else if (argument instanceof Value.Function function && folder == null) {
        callback = function;
      } else if (argument.isPresent()) {
        mistakes.add(
            plugin.name(),
            "ContextReplacementPlugin takes a context's map as an object, not "
                + Validator.describe(argument),
            null);
      }
    }
    contextReplacements.add(
        new Substitutions.ContextReplacement(
            resource, folder, recursive, files, requests, callback));
  }

  private Value byName(PluginSpec plugin) {
    if (!(plugin.options() instanceof Value.Dict)) {
      mistakes.add(
          plugin.name(),
          plugin.name() + " needs an object, not " + Validator.describe(plugin.options()),
          null);
    }
    return plugin.options();
  }

  private Value.Regex pattern(PluginSpec plugin) {
    if (plugin.options() instanceof Value.Regex regex) {
      return regex;
    }
    throw mistakes.fail(
        plugin.name(), plugin.name() + " needs a regular expression as its first argument", null);
  }
}
