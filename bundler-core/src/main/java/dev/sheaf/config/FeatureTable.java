package dev.sheaf.config;

import java.util.List;

/** The first version of each engine that has each feature of {@code output.environment}. */
final class FeatureTable {
  private static final int FIRST_CHROMIUM_ANDROID = 37;

  private final List<List<String>> rows;

  private FeatureTable(List<List<String>> rows) {
    this.rows = rows;
  }

  static FeatureTable load() {
    return new FeatureTable(Resources.rows("features.txt"));
  }

  /** Notes which features one engine has. An engine that the table does not know has none. */
  void describe(String engine, String version, Platform platform) {
    int column = rows.get(0).indexOf(tableName(engine, version));
    for (List<String> row : rows.subList(1, rows.size())) {
      String since = column < 0 ? "-" : row.get(column);
      if (!since.equals("?")) {
        platform.set(row.get(0), !since.equals("-") && Versions.compare(version, since) >= 0);
      }
    }
    if (engine.equals("node") && Versions.major(version) == 15) {
      platform.set("nodePrefixForCoreModules", false); // Added in 16, and later to 14 alone.
    }
  }

  private static String tableName(String engine, String version) {
    return switch (engine) {
      case "and_chr" -> "chrome";
      case "and_ff" -> "firefox";
      case "op_mob" -> "opera";
      case "android" -> Versions.major(version) >= FIRST_CHROMIUM_ANDROID ? "chrome" : engine;
      default -> engine;
    };
  }
}
