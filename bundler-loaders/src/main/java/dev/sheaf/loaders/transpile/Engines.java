package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.config.Browserslist;
import dev.sheaf.config.Versions;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.transform.CompilerOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The oldest version of each engine that code must run on, under Babel's names for them. */
record Engines(Map<String, String> oldest) {
  private static final Map<String, String> FROM_BROWSERSLIST =
      Map.of(
          "and_chr",
          "chrome",
          "and_ff",
          "firefox",
          "ie_mob",
          "ie",
          "ios_saf",
          "ios",
          "op_mob",
          "opera_mobile");
  private static final Set<String> KNOWN =
      Set.of(
          "android",
          "chrome",
          "deno",
          "edge",
          "electron",
          "firefox",
          "ie",
          "ios",
          "node",
          "opera",
          "opera_mobile",
          "rhino",
          "safari",
          "samsung");
  private static final Map<String, String> WITH_ES_MODULES =
      Map.of(
          "android",
          "61",
          "chrome",
          "61",
          "edge",
          "16",
          "firefox",
          "60",
          "ios",
          "10.3",
          "node",
          "13.2",
          "opera",
          "48",
          "opera_mobile",
          "45",
          "safari",
          "10.1",
          "samsung",
          "8.2");

  /**
   * The Node that "current" stands for: the oldest one still in wide use, which is the safe guess.
   */
  private static final String CURRENT_NODE = "20";

  /** Reads Babel's {@code targets}: a query, several, or an object of versions. */
  static Engines of(Value targets, String folder, Environment environment) {
    Map<String, String> oldest = new TreeMap<>();
    Value queries = targets instanceof Value.Dict ? targets.get("browsers") : targets;
    if (targets.get("esmodules").isTruthy()) {
      oldest.putAll(WITH_ES_MODULES);
    } else if (queries.isPresent()) {
      oldest.putAll(
          of(Browserslist.query(queries.strings(), Path.of(folder), environment)).oldest());
    }
    for (Map.Entry<String, Value> entry : targets.entries().entrySet()) {
      Value version = entry.getValue();
      if (KNOWN.contains(entry.getKey()) && version.isTruthy()) {
        String text =
            version instanceof Value.Num number
                ? Numbers.toString(number.value())
                : version.string("current");
        oldest.put(entry.getKey(), text.equals("current") ? CURRENT_NODE : text);
      }
    }
    return new Engines(oldest);
  }

  /** Reads browserslist's answer. Babel has no data on the browsers that it leaves out. */
  static Engines of(List<String> browsers) {
    Map<String, String> oldest = new TreeMap<>();
    for (String browser : browsers) {
      int space = browser.indexOf(' ');
      String name =
          FROM_BROWSERSLIST.getOrDefault(browser.substring(0, space), browser.substring(0, space));
      String version = browser.substring(space + 1);
      if (KNOWN.contains(name) && Character.isDigit(version.charAt(0))) {
        oldest.merge(name, version, (a, b) -> Versions.compare(a, b) <= 0 ? a : b);
      }
    }
    return new Engines(oldest);
  }

  /**
   * Whether one of them is older than the versions that brought something. No targets means ES5.
   */
  boolean lack(Value since) {
    for (Map.Entry<String, String> engine : oldest.entrySet()) {
      Value first = since.get(engine.getKey());
      if (!first.isPresent() && engine.getKey().equals("android")) {
        first = since.get("chrome");
      }
      if (!(first instanceof Value.Str version)
          || Versions.compare(engine.getValue(), version.value()) < 0) {
        return true;
      }
    }
    return oldest.isEmpty();
  }

  /**
   * The newest edition that all of them have in full, for when Babel's finer data is not installed.
   */
  int edition() {
    int edition = oldest.isEmpty() ? 5 : CompilerOptions.NEWEST;
    for (Map.Entry<String, String> engine : oldest.entrySet()) {
      int reached = 5;
      List<String> firstVersions = Tables.EDITIONS.getOrDefault(engine.getKey(), List.of());
      for (int i = 0;
          i < firstVersions.size()
              && Versions.compare(engine.getValue(), firstVersions.get(i)) >= 0;
          i++) {
        reached = 2015 + i;
      }
      edition = Math.min(edition, reached);
    }
    return edition;
  }
}
