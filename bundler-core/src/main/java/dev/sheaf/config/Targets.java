package dev.sheaf.config;

import dev.sheaf.diagnostic.Suggestions;
import java.util.Arrays;
import java.util.List;

/** Works out the {@link Platform} from the words of the {@code target} option. */
final class Targets {
  private static final List<String> EXAMPLES =
      List.of(
          "web",
          "webworker",
          "node",
          "async-node",
          "electron-main",
          "electron-preload",
          "electron-renderer",
          "nwjs",
          "deno",
          "bun",
          "es5",
          "es2020",
          "browserslist");

  /** Every host decides each of these. */
  private static final List<String> HOST_TRAITS =
      List.of(
          "node",
          "deno",
          "bun",
          "web",
          "browser",
          "electron",
          "nwjs",
          "document",
          "importScripts",
          "importScriptsInWorker",
          "fetchWasm",
          "nodeBuiltins",
          "require",
          "global");

  private Targets() {}

  static Platform resolve(List<String> names, Project project, Mistakes mistakes) {
    Platform platform = new Platform(names);
    for (String name : names) {
      if (name.equals("universal")) {
        throw mistakes.fail(
            "target",
            "The target 'universal' is not supported",
            "List the targets instead, as in [\"web\", \"node\"].");
      }
      if (name.equals("browserslist") || name.startsWith("browserslist:")) {
        addBrowserslist(name, platform, project, mistakes);
      } else if (!add(name, platform)) {
        String hint = Suggestions.didYouMean(name, EXAMPLES);
        throw mistakes.fail(
            "target",
            "Unknown target '" + name + "'",
            hint != null ? hint : "Use one of: " + String.join(", ", EXAMPLES) + ".");
      }
    }
    return platform;
  }

  private static boolean add(String name, Platform platform) {
    int start = 0;
    while (start < name.length() && !Character.isDigit(name.charAt(start))) {
      start++;
    }
    int end = start;
    while (end < name.length()
        && (Character.isDigit(name.charAt(end)) || name.charAt(end) == '.')) {
      end++;
    }
    String version = name.substring(start, end);
    String host = name.substring(0, start) + name.substring(end);
    switch (host) {
      case "web" -> host(platform, "web browser document importScriptsInWorker fetchWasm");
      case "webworker" ->
          host(platform, "web browser webworker importScripts importScriptsInWorker fetchWasm");
      case "node", "async-node" -> {
        host(
            platform,
            host.equals("node") ? "node nodeBuiltins global require" : "node nodeBuiltins global");
        addLanguage(platform, "node", version);
      }
      case "deno" -> {
        host(platform, "node deno web nodeBuiltins fetchWasm");
        addLanguage(platform, "es", "2022");
        platform.set("nodePrefixForCoreModules", true);
        platform.set(
            "importMetaDirnameAndFilename",
            !version.isEmpty() && Versions.compare(version, "1.40") >= 0);
        platform.set(
            "nodeBuiltinModuleGetter", !version.isEmpty() && Versions.compare(version, "2.1") >= 0);
      }
      case "bun" -> {
        host(platform, "node bun nodeBuiltins fetchWasm");
        addLanguage(platform, "node", "24");
      }
      case "electron-main" -> electron(platform, "electronMain", version);
      case "electron-preload" -> electron(platform, "electronPreload web", version);
      case "electron-renderer" ->
          electron(platform, "electronRenderer web document fetchWasm", version);
      case "nwjs", "node-webkit" -> {
        host(platform, "node web nwjs global nodeBuiltins");
        addLanguage(platform, "nwjs", version);
      }
      case "es" -> {
        int edition = Versions.major(version);
        addLanguage(platform, "es", String.valueOf(edition < 1000 ? edition + 2009 : edition));
        return !version.isEmpty();
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void electron(Platform platform, String traits, String version) {
    host(platform, "node electron global nodeBuiltins require importScriptsInWorker " + traits);
    for (String process : List.of("electronMain", "electronPreload", "electronRenderer")) {
      platform.set(process, traits.startsWith(process));
    }
    addLanguage(platform, "electron", version);
  }

  private static void host(Platform platform, String traits) {
    List<String> held = Arrays.asList(traits.split(" ", -1));
    platform.setAll(traits, true);
    for (String trait : HOST_TRAITS) {
      platform.set(trait, held.contains(trait));
    }
  }

  private static void addLanguage(Platform platform, String engine, String version) {
    if (!version.isEmpty()) {
      FeatureTable.load().describe(engine, version, platform);
    }
  }

  private static void addBrowserslist(
      String name, Platform platform, Project project, Mistakes mistakes) {
    String argument = name.substring(Math.min(name.length(), "browserslist:".length())).trim();
    List<String> browsers = Browserslist.forTarget(argument, project.context, project.environment);
    if (browsers == null) {
      throw mistakes.fail(
          "target",
          "The target 'browserslist' found no browserslist config",
          "Add a 'browserslist' key to package.json, or give a query, as in 'browserslist:last 2 versions'.");
    }
    if (browsers.isEmpty()) {
      throw mistakes.fail(
          "target",
          "The browserslist queries select no browser",
          "A query with 'not' only takes away from those before it.");
    }
    platform.browsers.addAll(browsers);
    FeatureTable features = FeatureTable.load();
    for (String browser : browsers) {
      int space = browser.indexOf(' ');
      String engine = browser.substring(0, space);
      host(
          platform,
          engine.equals("node")
              ? "node nodeBuiltins global require"
              : "web browser document importScriptsInWorker fetchWasm");
      features.describe(engine, browser.substring(space + 1), platform);
    }
  }
}
