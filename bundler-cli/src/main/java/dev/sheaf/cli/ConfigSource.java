package dev.sheaf.cli;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.build.ConfigFiles;
import dev.sheaf.build.Session;
import dev.sheaf.build.SessionOptions;
import dev.sheaf.build.Sessions;
import dev.sheaf.cli.node.NodeApi;
import dev.sheaf.config.ConfigEdits;
import dev.sheaf.config.Configs;
import dev.sheaf.script.EngineChoice;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns the flags into a session and the configs that they mean. */
final class ConfigSource {
  private final Arguments arguments;
  private final Environment environment;

  /** The config files, known before they are evaluated. */
  final List<Path> files = new ArrayList<>();

  ConfigSource(Arguments arguments, Environment given) {
    this.arguments = arguments;
    Map<String, String> variables = new LinkedHashMap<>(given.variables());
    if (arguments.has(Flag.NODE_ENV)) {
      variables.put("NODE_ENV", arguments.value(Flag.NODE_ENV));
    }
    if (arguments.serving) {
      variables.put("WEBPACK_SERVE", "true");
    }
    this.environment = given.withVariables(variables);
    if (arguments.has(Flag.EXTENDS)) {
      files.addAll(ConfigSearch.find(arguments.values(Flag.EXTENDS), given.directory()));
    }
    files.addAll(ConfigSearch.find(arguments.values(Flag.CONFIG), given.directory()));
  }

  Session openSession(Sessions sessions) {
    List<Path> pluginPath = new ArrayList<>();
    for (String item : arguments.values(Flag.PLUGIN_PATH)) {
      pluginPath.add(environment.directory().resolve(item).normalize());
    }
    String engine = arguments.value(Flag.JS_ENGINE);
    return sessions.open(
        environment,
        new SessionOptions(
            engine == null ? EngineChoice.AUTO : EngineChoice.parse(engine),
            Set.copyOf(arguments.values(Flag.REAL_LOADER)),
            pluginPath,
            arguments.count(Flag.PARALLEL),
            ProgressBar.create(arguments, environment)));
  }

  ConfigFiles.Loaded load(Session session, boolean watching) {
    String shardText = arguments.value(Flag.SHARD);
    Shard shard = shardText == null ? null : Shard.parse(shardText, environment);
    boolean merge = arguments.has(Flag.MERGE) || arguments.has(Flag.EXTENDS);
    if (!files.isEmpty() && !files.get(0).toString().endsWith(".json")) {
      new NodeApi(session).register(); // A script may call webpack() itself.
    }
    ConfigEdits edits = new ConfigEdits(arguments.values(Flag.CONFIG_NAME), edits());
    ConfigFiles.Loaded loaded =
        session.load(
            new ConfigFiles.Request(
                files, merge, arguments.typed, env(watching), arguments.argv(), edits));
    if (shard == null) {
      return loaded;
    }
    BitSet share = shard.select(loaded.configs().stream().map(ConfigFiles.Written::value).toList());
    return loaded.withConfigs(share.stream().mapToObj(loaded.configs()::get).toList());
  }

  /** What webpack-cli adds to {@code env}, by which configs tell the commands apart. */
  private Value env(boolean watching) {
    List<String> settings = arguments.values(Flag.ENV);
    boolean oneWord =
        settings.size() == 1
            && !settings.get(0).contains("=")
            && arguments.typed.stream().noneMatch(word -> word.startsWith("--env."));
    if (oneWord && Configs.expectsOldCommandLine(environment)) {
      return Value.of(settings.get(0)); // There, "--env production" gave the config that string.
    }
    Value.DictBuilder command = Value.dict();
    if (arguments.serving || watching) {
      command.put(arguments.serving ? "WEBPACK_SERVE" : "WEBPACK_WATCH", true);
    } else {
      command.put("WEBPACK_BUNDLE", true).put("WEBPACK_BUILD", true);
    }
    return command.build().withAll(arguments.env());
  }

  private List<ConfigEdits.Edit> edits() {
    List<ConfigEdits.Edit> edits = arguments.edits();
    String nodeEnv = environment.variable("NODE_ENV");
    if (nodeEnv != null
        && List.of("development", "production", "none").contains(nodeEnv)
        && !Configs.expectsOldCommandLine(environment)) {
      edits.add(new ConfigEdits.Edit(List.of("mode"), Value.of(nodeEnv), ConfigEdits.How.FILL));
    }
    if (arguments.serving && (arguments.has(Flag.HOT) || arguments.isNegated(Flag.HOT))) {
      Value hot = Value.of(arguments.value(Flag.HOT)).or(Value.of(arguments.has(Flag.HOT)));
      edits.add(new ConfigEdits.Edit(List.of("devServer", "hot"), hot, ConfigEdits.How.SET));
    } else if (arguments.has(Flag.HOT)) {
      edits.add(addPlugin("HotModuleReplacementPlugin", Value.UNDEFINED));
    }
    if (arguments.has(Flag.TYPE_CHECK)) {
      edits.add(addPlugin("sheaf:type-check", Value.UNDEFINED));
    }
    if (arguments.has(Flag.ANALYZE)) {
      edits.add(
          addPlugin(
              "webpack-bundle-analyzer",
              Value.dict()
                  .put("analyzerMode", "static")
                  .put("openAnalyzer", environment.terminal())
                  .build()));
    }
    return edits;
  }

  private static ConfigEdits.Edit addPlugin(String name, Value options) {
    return new ConfigEdits.Edit(
        List.of("plugins"),
        Value.dict().put("name", name).put("options", options).build(),
        ConfigEdits.How.APPEND);
  }
}
