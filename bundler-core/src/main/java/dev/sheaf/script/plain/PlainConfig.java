package dev.sheaf.script.plain;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.ConfigScript;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Does for plain config files what {@code host/script/config.js} does on an engine. */
public final class PlainConfig {
  private final Interpreter run;
  private final List<Datum> functionArguments;

  private PlainConfig(ConfigScript.Request request, Environment environment) {
    run = new Interpreter(environment, request.processArguments());
    Datum env = Conversions.fromValue(request.env());
    Datum argv = Conversions.fromValue(request.argv());
    argv.fields().put("env", env);
    functionArguments = List.of(env, argv);
  }

  /**
   * Returns the answer that an engine would give.
   *
   * @throws NeedsEngine if the files are not plain, or have a mistake for an engine to report
   */
  public static Value evaluate(ConfigScript.Request request, Environment environment) {
    if (request.merge() || File.separatorChar != '/') {
      throw new NeedsEngine(request.merge() ? "merged configs" : "the paths of Windows");
    }
    try {
      return new PlainConfig(request, environment).answer(request.files());
    } catch (BuildFailure | InvalidPathException mistake) {
      throw new NeedsEngine("a file that cannot be read");
    }
  }

  private Value answer(List<Path> files) {
    boolean isArray = files.size() > 1;
    List<Datum> configs = new ArrayList<>();
    for (Path file : files) {
      Datum given = settle(withoutDefault(run.modules.exportsOfConfig(file)));
      if (given instanceof Datum.Array array) {
        isArray = true;
        for (Datum item : List.copyOf(array.items())) {
          Datum settled = settle(item);
          configs.addAll(settled instanceof Datum.Array inner ? inner.items() : List.of(settled));
        }
      } else {
        configs.add(given);
      }
    }
    List<Value> created = new ArrayList<>();
    for (Datum config : configs) {
      created.add(Value.dict().put("config", toData(config)).build());
    }
    List<String> filesRead = new ArrayList<>();
    for (Path file : run.modules.files()) {
      filesRead.add(file.toString());
    }
    return Value.dict()
        .put(
            "result",
            Value.dict().put("configs", new Value.Array(created)).put("isArray", isArray).build())
        .put("files", Value.ofStrings(filesRead))
        .put("variables", Conversions.toValue(run.node.variables))
        .build();
  }

  private static Datum withoutDefault(Datum exports) {
    Datum inner =
        exports instanceof Datum.Dict dict && dict.has("default") ? dict.get("default") : exports;
    if (inner instanceof Datum.Dict dict && dict.has("default")) {
      throw new NeedsEngine("two layers of 'default'");
    }
    return inner;
  }

  private Datum settle(Datum exported) {
    if (!(exported instanceof Datum.Closure function)) {
      return exported;
    }
    Datum.Dict argv = new Datum.Dict();
    Properties.copy(functionArguments.get(1), argv);
    return run.resultOf(function, List.of(functionArguments.get(0), argv));
  }

  private static Value toData(Datum config) {
    if (config.fields().containsKey("extends")) {
      throw new NeedsEngine("'extends'");
    }
    Datum.Dict copy = new Datum.Dict();
    Properties.copy(withSpecs(config, "plugins"), copy);
    for (Map.Entry<String, Datum> field : copy.fields().entrySet()) {
      switch (field.getKey()) {
        case "optimization" -> field.setValue(withSpecs(field.getValue(), "minimizer"));
        case "resolve" -> field.setValue(withSpecs(field.getValue(), "plugins"));
        default -> {}
      }
    }
    return Conversions.toValue(copy);
  }

  /** Returns a copy of an object in which a list of plugins holds only data. */
  private static Datum withSpecs(Datum owner, String key) {
    if (!(owner instanceof Datum.Dict dict) || !(dict.get(key) instanceof Datum.Array plugins)) {
      return owner;
    }
    List<Datum> specs = new ArrayList<>();
    for (Datum plugin : plugins.items()) {
      if (plugin.isTruthy()) {
        specs.add(
            plugin instanceof Datum.Plugin builtIn
                ? Conversions.fromValue(PluginClasses.toSpec(builtIn))
                : plugin);
      }
    }
    Datum.Dict copy = new Datum.Dict();
    Properties.copy(dict, copy);
    copy.put(key, new Datum.Array(specs));
    return copy;
  }
}
