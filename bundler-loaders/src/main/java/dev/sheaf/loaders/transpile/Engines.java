package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.config.Browserslist;
import dev.sheaf.config.Versions;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The oldest version of each engine that code must run on, under Babel's names for them. None at
 * all means ES5.
 */
record Engines(Map<String, String> oldest) {
  static final Engines NONE = new Engines(Map.of());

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

  /** What {@code esmodules: true} stands for. */
  static final List<String> WITH_ES_MODULES =
      List.of(
          "android >= 61, chrome >= 61, edge >= 16, firefox >= 60, ios >= 10.3, node >= 13.2",
          "opera >= 48, op_mob >= 45, safari >= 10.1, samsung >= 8.2");

  /** The Node that "current" stands for: the oldest still in wide use, which is the safe guess. */
  private static final String CURRENT_NODE = "20";

  /** Reads {@code targets}: a query, several, or an object of versions. */
  static Engines of(Value targets, String folder, Environment environment) {
    List<String> queries =
        targets.get("esmodules").isTruthy() ? WITH_ES_MODULES : queriesOf(targets);
    Engines browsers =
        queries.isEmpty()
            ? NONE
            : of(Browserslist.queryAsDesktop(queries, Path.of(folder), environment));
    return browsers.withNamed(targets);
  }

  static List<String> queriesOf(Value targets) {
    return (targets instanceof Value.Dict ? targets.get("browsers") : targets).strings();
  }

  /** Reads browserslist's answer. Babel has no data on the browsers that it leaves out. */
  static Engines of(List<String> browsers) {
    Map<String, String> oldest = new TreeMap<>();
    for (String browser : browsers) {
      int space = browser.indexOf(' ');
      String name = dev.sheaf.js.lower.Engines.engineOf(browser.substring(0, space));
      String version = browser.substring(space + 1);
      String known = oldest.get(name);
      if (KNOWN.contains(name) && (known == null || Versions.compare(version, known) < 0)) {
        oldest.put(name, version);
      }
    }
    return new Engines(oldest);
  }

  /** Lays the versions that {@code targets} gives by name over these. */
  Engines withNamed(Value targets) {
    Map<String, String> all = new TreeMap<>(oldest);
    for (Map.Entry<String, Value> entry : targets.entries().entrySet()) {
      Value version = entry.getValue();
      if (KNOWN.contains(entry.getKey()) && version.isTruthy()) {
        String text =
            version instanceof Value.Num number
                ? Numbers.toString(number.value())
                : version.string("current");
        all.put(entry.getKey(), text.equals("current") ? CURRENT_NODE : text.replace("tp", "TP"));
      }
    }
    return new Engines(all);
  }

  /** The engines that are in both, each in the later of its two versions. */
  Engines intersection(Engines other) {
    Map<String, String> both = new TreeMap<>();
    for (Map.Entry<String, String> engine : oldest.entrySet()) {
      String theirs = other.oldest.get(engine.getKey());
      if (theirs != null) {
        boolean isLater = Versions.compare(engine.getValue(), theirs) > 0;
        both.put(engine.getKey(), isLater ? engine.getValue() : theirs);
      }
    }
    return new Engines(both);
  }

  /** Whether one of them is older than the versions that brought something. */
  boolean lack(Value since) {
    for (Map.Entry<String, String> engine : oldest.entrySet()) {
      Value first = since.get(engine.getKey());
      if (!first.isPresent() && engine.getKey().equals("android")) {
        first = since.get("chrome");
      }
      if (!(first instanceof Value.Str version)
          || Versions.compare(engine.getValue(), version.value().replace("tp", "TP")) < 0) {
        return true;
      }
    }
    return oldest.isEmpty();
  }

  /** The syntax that one of them lacks by our own table, for when Babel's is not installed. */
  Features lacked() {
    Features lacked = oldest.isEmpty() ? Features.newerThan(5) : Features.NONE;
    for (Map.Entry<String, String> engine : oldest.entrySet()) {
      String version = engine.getValue().equals("TP") ? "999" : engine.getValue();
      lacked = lacked.union(dev.sheaf.js.lower.Engines.lackedBy(engine.getKey(), version));
    }
    return lacked;
  }
}
