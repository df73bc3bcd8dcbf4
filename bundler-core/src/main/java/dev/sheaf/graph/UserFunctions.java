package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.script.ScriptException;
import dev.sheaf.script.ScriptFunction;
import dev.sheaf.script.Scripts;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;

/** Calls those functions of a config that answer in other ways than by returning. */
final class UserFunctions {
  private static final String HELPER = "graph/user-functions.js";

  private UserFunctions() {}

  /** Calls a function that changes its argument, and returns the changed argument. */
  static Value edit(Scripts scripts, String caller, Value.Function function, Value data) {
    if (!(function instanceof ScriptFunction)) {
      return function.call(data).or(data);
    }
    return call(scripts, caller, "edit", function, data);
  }

  /**
   * Asks a function of {@code externals}, and returns {@code {value, type}}.
   *
   * @param resolve takes options, a folder and a request, and gives a resource, false or an error
   */
  static Value external(
      Scripts scripts, Value.Function function, Value data, Value.Function resolve) {
    if (!(function instanceof ScriptFunction)) {
      return Value.dict().put("value", function.call(data)).build();
    }
    return call(scripts, "A function in externals", "external", function, data, resolve);
  }

  /** Calls {@code parser.parse} of a JSON rule. Its result counts as what JSON makes of it. */
  static Value parseJson(Scripts scripts, Value.Function function, Source source) {
    Value text = Value.of(source.text());
    if (!(function instanceof ScriptFunction)) {
      return function.call(text);
    }
    Value json = call(scripts, "The rule's parser.parse", "stringified", function, text);
    return Json.parse(Source.of(source.name(), json.string("null")));
  }

  /** Calls a function of an asset's content and of {@code {filename, module}}. */
  static Value aboutAsset(
      Scripts scripts, String caller, Value.Function function, Value content, Value about) {
    if (!(function instanceof ScriptFunction)) {
      return function.call(content, about);
    }
    return call(scripts, caller, "aboutAsset", function, content, about);
  }

  private static Value call(Scripts scripts, String caller, String method, Value... arguments) {
    try {
      return Workers.await(scripts.callWorker(HELPER, method, arguments));
    } catch (ScriptException failure) {
      throw failure.blaming(caller);
    }
  }
}
