package dev.sheaf.script.plain;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Does for a plain Babel config what {@code host/transpile/babel-config.js} does on an engine. */
public final class PlainBabelConfig {
  private static final Datum DOES_NOTHING =
      new Datum.Native(arguments -> Datum.Primitive.UNDEFINED, Map.of());

  private final Interpreter run;
  private final Value context;

  private PlainBabelConfig(Value context, Environment environment) {
    this.run = new Interpreter(environment, List.of());
    this.context = context;
  }

  /**
   * Returns the config's options and the files that it is made of, as the script would.
   *
   * @param context holds {@code envName} and {@code caller}
   * @throws NeedsEngine if the file is not plain, or has a mistake for an engine to report
   */
  public static Value evaluate(String file, Value context, Environment environment) {
    if (File.separatorChar != '/') {
      throw new NeedsEngine("the paths of Windows");
    }
    try {
      return new PlainBabelConfig(context, environment).answer(file);
    } catch (BuildFailure | InvalidPathException mistake) {
      throw new NeedsEngine("a file that cannot be read");
    }
  }

  private Value answer(String file) {
    Datum config = run.modules.exportsOfConfig(Path.of(file));
    if (config instanceof Datum.Dict exports && exports.has("default")) {
      config = exports.get("default");
    }
    if (config instanceof Datum.Closure function) {
      config = run.resultOf(function, List.of(api()));
    }
    List<String> files = new ArrayList<>(List.of(file));
    for (Path read : run.modules.files()) {
      files.add(read.toString());
    }
    return Value.dict()
        .put("options", Conversions.toValue(config))
        .put("files", Value.ofStrings(files))
        .build();
  }

  /** The config is evaluated afresh for each command, so {@code cache} has nothing to do. */
  private Datum api() {
    Datum using = new Datum.Native(this::compute, Map.of());
    Datum cache =
        new Datum.Native(
            this::compute,
            Map.of(
                "forever",
                DOES_NOTHING,
                "never",
                DOES_NOTHING,
                "using",
                using,
                "invalidate",
                using));
    return new Datum.Native(
        arguments -> {
          throw new NeedsEngine("a call of Babel's API object");
        },
        Map.of(
            "cache",
            cache,
            "env",
            new Datum.Native(this::env, Map.of()),
            "caller",
            new Datum.Native(this::caller, Map.of()),
            "assertVersion",
            DOES_NOTHING));
  }

  private Datum compute(List<Datum> arguments) {
    return Datum.at(arguments, 0) instanceof Datum.Closure function
        ? run.call(function, List.of())
        : Datum.Primitive.UNDEFINED;
  }

  private Datum env(List<Datum> arguments) {
    String name = context.get("envName").string("");
    Datum test = Datum.at(arguments, 0);
    if (test.isUndefined()) {
      return Datum.of(name);
    }
    return test instanceof Datum.Closure
        ? run.call(test, List.of(Datum.of(name)))
        : Datum.of(Conversions.toValue(test).strings().contains(name));
  }

  private Datum caller(List<Datum> arguments) {
    return run.call(Datum.at(arguments, 0), List.of(Conversions.fromValue(context.get("caller"))));
  }
}
