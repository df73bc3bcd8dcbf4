package dev.sheaf.script;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.script.plain.NeedsEngine;
import dev.sheaf.script.plain.PlainConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Evaluates config files that are JavaScript or TypeScript, on the engine that suits them. */
public final class ConfigScript {
  /**
   * What to evaluate.
   *
   * @param files absolute paths; several make an array of configs
   * @param merge whether they make one config instead
   * @param processArguments the command line after the program's name, for {@code process.argv}
   * @param env the first argument of a config function
   * @param argv its second argument; {@code env} is added to it
   * @param context for {@code create(configOrArray, context)} in {@code host/webpack/compilers.js},
   *     which gets the plain config objects and applies their plugins
   */
  public record Request(
      List<Path> files,
      boolean merge,
      List<String> processArguments,
      Value env,
      Value argv,
      Value context) {}

  /**
   * What came of it.
   *
   * @param value what {@code create} returned
   * @param files the modules that were loaded on the way, the config files among them
   */
  public record Result(Value value, List<Path> files) {}

  static final String MODULE = "script/config.js";

  private ConfigScript() {}

  /**
   * Evaluates the files, on the main host unless they are plain. Afterwards {@link
   * Scripts#environment} has what they did to {@code process.env}.
   *
   * @throws ScriptException if a config fails, or ends the command with {@code process.exit}
   */
  public static Result evaluate(Scripts scripts, Request request) {
    Value answer = null;
    if (scripts.mayGoWithoutEngine()) {
      try {
        answer = withoutEngine(scripts, request);
      } catch (NeedsEngine notPlain) {
        scripts.noteNotPlain(notPlain.getMessage());
      }
    }
    if (answer == null) {
      answer = onEngine(scripts, request);
    }
    scripts.useVariables(answer.get("variables"));
    List<Path> files = new ArrayList<>();
    for (String file : answer.get("files").strings()) {
      files.add(Path.of(file));
    }
    return new Result(answer.get("result"), files);
  }

  private static Value withoutEngine(Scripts scripts, Request request) {
    Environment before = scripts.environment();
    Value answer = PlainConfig.evaluate(request, before);
    Value.DictBuilder variables = Value.dict();
    for (Map.Entry<String, String> variable : before.variables().entrySet()) {
      variables.put(variable.getKey(), variable.getValue());
    }
    scripts.replayOnMain(toValue(request).with("variables", variables.build()));
    return answer;
  }

  private static Value onEngine(Scripts scripts, Request request) {
    ScriptHost host =
        scripts.main(
            scripts.isUndecided() && EngineRule.needsNode(request.files(), scripts.environment()));
    try {
      return host.callFor(
          "the config " + nameOf(request, scripts), MODULE, "evaluate", toValue(request));
    } catch (ScriptException failure) {
      throw failure.blaming("The config " + nameOf(request, scripts));
    }
  }

  private static Value.Dict toValue(Request request) {
    List<String> files = new ArrayList<>();
    for (Path file : request.files()) {
      files.add(file.toString());
    }
    return Value.dict()
        .put("files", Value.ofStrings(files))
        .put("merge", request.merge())
        .put("processArguments", Value.ofStrings(request.processArguments()))
        .put("env", request.env())
        .put("argv", request.argv())
        .put("context", request.context())
        .build();
  }

  private static String nameOf(Request request, Scripts scripts) {
    List<String> names = new ArrayList<>();
    for (Path file : request.files()) {
      names.add(scripts.environment().directory().relativize(file).toString());
    }
    return String.join(" or ", names);
  }
}
