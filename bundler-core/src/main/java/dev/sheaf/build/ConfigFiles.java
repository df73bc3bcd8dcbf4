package dev.sheaf.build;

import dev.sheaf.api.Value;
import dev.sheaf.config.ConfigEdits;
import dev.sheaf.config.Configs;
import dev.sheaf.config.JsonConfig;
import dev.sheaf.config.Merge;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.ConfigScript;
import dev.sheaf.script.Scripts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads config files as data, with their plugins applied and the command line's edits made. */
public final class ConfigFiles {
  /**
   * What to load.
   *
   * @param files none for a build without a config
   * @param merge whether several files make one config
   * @param processArguments what a script sees in {@code process.argv} after the program's name
   * @param env the first argument of a config function
   * @param argv its second argument
   */
  public record Request(
      List<Path> files,
      boolean merge,
      List<String> processArguments,
      Value env,
      Value argv,
      ConfigEdits edits) {}

  /** One config as it was written, and the file in which to show its mistakes. */
  public record Written(Value value, @Nullable Path file) {}

  /**
   * The configs that were asked for.
   *
   * @param isArray whether the user gave several, even if only one was selected
   * @param parallelism the array's limit on configs that build at once, or 0
   * @param filesRead the config files and the modules that they loaded
   */
  public record Loaded(
      List<Written> configs, boolean isArray, int parallelism, List<Path> filesRead) {

    public Loaded withConfigs(List<Written> others) {
      return new Loaded(others, isArray, parallelism, filesRead);
    }
  }

  private ConfigFiles() {}

  static Loaded load(Request request, Scripts scripts) {
    int jsonFiles = 0;
    for (Path file : request.files()) {
      jsonFiles += file.toString().endsWith(".json") ? 1 : 0;
    }
    if (jsonFiles == request.files().size()) {
      return fromJson(request);
    }
    if (jsonFiles > 0) {
      throw new BuildFailure("JSON configs and script configs cannot be given together");
    }
    return fromScripts(request, scripts);
  }

  private static Loaded fromJson(Request request) {
    List<Value> values = new ArrayList<>();
    boolean isArray = request.files().size() > 1;
    for (Path file : request.files()) {
      Value content = JsonConfig.read(file);
      isArray |= content instanceof Value.Array;
      values.addAll(content instanceof Value.Array ? content.items() : List.of(content));
    }
    if (request.files().isEmpty() || request.merge()) {
      Value merged = Value.emptyDict();
      for (Value value : values) {
        merged = Merge.joining(merged, value);
      }
      values = List.of(merged);
      isArray = false;
    }
    List<Written> configs = new ArrayList<>();
    for (Value value : request.edits().select(values)) {
      configs.add(new Written(request.edits().apply(value), onlyFile(request)));
    }
    return new Loaded(configs, isArray, 0, request.files());
  }

  private static Loaded fromScripts(Request request, Scripts scripts) {
    ConfigEdits edits = request.edits();
    Path file = onlyFile(request);
    ConfigScript.Result result =
        ConfigScript.evaluate(
            scripts,
            new ConfigScript.Request(
                request.files(),
                request.merge(),
                request.processArguments(),
                request.env(),
                request.argv(),
                scriptContext(edits, file, scripts)));
    return fromScriptResult(result.value(), edits, file, result.files());
  }

  /** Returns the second argument of {@code create} in {@code host/webpack/compilers.js}. */
  public static Value scriptContext(ConfigEdits edits, @Nullable Path file, Scripts scripts) {
    Value.Function edit = arguments -> edits.apply(arguments.get(0));
    Value.Function complete =
        arguments -> Configs.read(arguments.get(0), file, scripts.environment()).options();
    return Value.dict()
        .put("names", Value.ofStrings(edits.names()))
        .put("edit", edit)
        .put("complete", complete)
        .build();
  }

  /** Reads what {@code create} in {@code host/webpack/compilers.js} returned. */
  public static Loaded fromScriptResult(
      Value result, ConfigEdits edits, @Nullable Path file, List<Path> filesRead) {
    List<Value> values = new ArrayList<>();
    for (Value created : result.get("configs").items()) {
      Value config = created.get("config");
      values.add(created.get("edited").isTruthy() ? config : edits.apply(config));
    }
    List<Written> configs = new ArrayList<>();
    for (Value value : edits.select(values)) {
      configs.add(new Written(value, file));
    }
    int parallelism = (int) result.get("parallelism").number(0);
    return new Loaded(configs, result.get("isArray").isTruthy(), parallelism, filesRead);
  }

  private static @Nullable Path onlyFile(Request request) {
    return request.files().size() == 1 ? request.files().get(0) : null;
  }
}
