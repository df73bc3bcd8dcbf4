package dev.sheaf.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The released versions of each browser, with their share of use. */
final class BrowserData {
  /**
   * One version, or one range of versions that caniuse does not tell apart.
   *
   * @param usage percent of all use in the world
   * @param date seconds since 1970; 0 when not known
   */
  record Release(String version, double usage, long date) {}

  private static final Pattern PAIR = Pattern.compile("\"?([\\w$.-]+)\"?:\"?([^\",}]*)\"?");

  /** Oldest first. */
  final Map<String, List<Release>> browsers = new TreeMap<>();

  static BrowserData load(Path start) {
    BrowserData data = new BrowserData();
    data.readOurTable();
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (data.readCaniuse(folder.resolve("node_modules/caniuse-lite/data"))) {
        break;
      }
    }
    return data;
  }

  /** A row is a browser and its versions. {@code 4..9} counts up, and {@code =0.5} is a share. */
  private void readOurTable() {
    for (List<String> row : Resources.rows("browsers.txt")) {
      List<Release> releases = browsers.computeIfAbsent(row.get(0), name -> new ArrayList<>());
      for (String word : row.subList(1, row.size())) {
        int equals = word.indexOf('=');
        String version = equals < 0 ? word : word.substring(0, equals);
        double usage = equals < 0 ? 0 : Double.parseDouble(word.substring(equals + 1));
        int dots = version.indexOf("..");
        if (dots < 0) {
          releases.add(new Release(version, usage, 0));
          continue;
        }
        for (int major = Versions.major(version);
            major <= Versions.major(version.substring(dots + 2));
            major++) {
          releases.add(new Release(String.valueOf(major), usage, 0));
        }
      }
    }
  }

  /**
   * Reads caniuse-lite's packed object literals, in which short keys stand for names and versions.
   */
  private boolean readCaniuse(Path folder) {
    String agents = Project.readText(folder.resolve("agents.js"));
    String names = Project.readText(folder.resolve("browsers.js"));
    String versions = Project.readText(folder.resolve("browserVersions.js"));
    if (agents == null || names == null || versions == null) {
      return false;
    }
    Map<String, String> browserNames = pairs(names);
    Map<String, String> versionNames = pairs(versions);
    Matcher agent =
        Pattern.compile(
                "\"?(\\w+)\"?:\\{A:\\{([^}]*)},B:\"[^\"]*\",C:\\[([^]]*)],E:\"[^\"]*\",F:\\{([^}]*)}")
            .matcher(agents);
    while (agent.find()) {
      Map<String, String> usage = pairs(agent.group(2));
      Map<String, String> dates = pairs(agent.group(4));
      List<Release> releases = new ArrayList<>();
      for (String key : agent.group(3).replace("\"", "").split(",", -1)) {
        String date = dates.getOrDefault(key, "null");
        if (!date.equals("null")) {
          releases.add(
              new Release(
                  versionNames.getOrDefault(key, key),
                  Double.parseDouble(usage.getOrDefault(key, "0")),
                  (long) Double.parseDouble(date)));
        }
      }
      browsers.put(browserNames.getOrDefault(agent.group(1), agent.group(1)), releases);
    }
    return true;
  }

  private static Map<String, String> pairs(String literal) {
    Map<String, String> pairs = new HashMap<>();
    for (Matcher pair = PAIR.matcher(literal); pair.find(); ) {
      pairs.put(pair.group(1), pair.group(2));
    }
    return pairs;
  }
}
