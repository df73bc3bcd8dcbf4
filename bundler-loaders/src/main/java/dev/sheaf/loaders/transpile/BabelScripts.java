package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.FileState;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loaders.rewrite.OptionKeys;
import dev.sheaf.script.ScriptException;
import dev.sheaf.script.ScriptHost;
import dev.sheaf.script.plain.NeedsEngine;
import dev.sheaf.script.plain.PlainBabelConfig;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns the parts of a Babel config that are JavaScript into data: config files, and presets that
 * we do not know. An engine starts only for one that is neither plain nor known from before.
 */
final class BabelScripts {
  private static final String SCRIPT = "transpile/babel-config.js";

  /** A config file or preset as data, with the files that making it read. Its own comes first. */
  record Loaded(Value options, List<String> files) {}

  /** An answer, with the state that each of its files was in. */
  record Remembered(Loaded loaded, List<FileState> states) {}

  private final LoaderServices services;
  private final FileCache files;
  private final BabelMemory memory;
  private final Value.Dict context;

  /** {@code context} is what Babel's API tells a script. */
  BabelScripts(LoaderServices services, BabelMemory memory, Value.Dict context) {
    this.services = services;
    this.files = services.resolvers().files();
    this.memory = memory;
    this.context = context;
  }

  /** Only JavaScript can tell which package a function among the options came from. */
  static Value describe(LoaderServices services, Value options) {
    return ScriptHost.owning(options) == null
        ? options
        : Workers.await(services.scripts().callWorker(SCRIPT, "describe", options));
  }

  Loaded loadConfig(String file) {
    return load(Value.of(file), false);
  }

  Loaded expandPreset(BabelItem preset) {
    return load(preset.toValue(), true);
  }

  private Loaded load(Value subject, boolean isPreset) {
    String key = OptionKeys.of(Value.array(subject, context));
    synchronized (memory) {
      Remembered known = memory.scripts.get(key);
      if (known == null || !isCurrent(known)) {
        Value answer = isPreset ? expand(subject, key) : evaluateConfig(subject);
        Loaded loaded = new Loaded(answer.get("options"), answer.get("files").strings());
        List<FileState> states = new ArrayList<>();
        for (String file : loaded.files()) {
          states.add(files.state(file));
        }
        known = new Remembered(loaded, states);
        memory.scripts.put(key, known);
      }
      return known.loaded();
    }
  }

  private boolean isCurrent(Remembered known) {
    for (int i = 0; i < known.states().size(); i++) {
      if (!files.state(known.loaded().files().get(i)).looksLike(known.states().get(i))) {
        return false;
      }
    }
    return true;
  }

  private Value evaluateConfig(Value file) {
    Environment environment = services.scripts().environment();
    if (services.scripts().isAutomatic()) {
      try {
        return PlainBabelConfig.evaluate(file.string(""), context, environment);
      } catch (NeedsEngine notPlain) {
        // An engine runs it below.
      }
    }
    return run(
        "loadConfig",
        file,
        "The Babel config " + FilePaths.relativeRequest(services.root(), file.string("")));
  }

  private Value expand(Value preset, String key) {
    PresetCache cache = new PresetCache(services);
    boolean isData = ScriptHost.owning(preset) == null;
    Value answer = isData ? cache.get(key) : null;
    if (answer == null) {
      answer =
          run(
              "expandPreset",
              preset,
              "The Babel preset " + preset.get("request").string("in the config"));
      if (isData) {
        cache.put(key, answer);
      }
    }
    return answer;
  }

  private Value run(String method, Value argument, String subject) {
    try {
      return Workers.await(services.scripts().callWorker(SCRIPT, method, argument, context));
    } catch (ScriptException failure) {
      throw failure.blaming(subject);
    }
  }
}
