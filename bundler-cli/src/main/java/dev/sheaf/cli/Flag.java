package dev.sheaf.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The flags of {@code build}, {@code watch} and {@code serve} that are not just a config key. */
enum Flag {
  CONFIG("-c", Takes.LIST, "FILE", "The config file; several make an array of configs."),
  CONFIG_NAME(null, Takes.LIST, "NAME", "Build only the configs with these names."),
  EXTENDS("-e", Takes.LIST, "FILE", "Config files that the config is laid over."),
  MERGE("-m", Takes.NOTHING, "", "Merge the config files into one config."),
  ENV(null, Takes.LIST, "KEY[=VALUE]", "Passed to a config function as its first argument."),
  NODE_ENV(null, Takes.VALUE, "VALUE", "Set process.env.NODE_ENV for the config."),
  ENTRY(null, Takes.LIST, "REQUEST", "Add to the main entry."),
  ENTRY_RESET(null, Takes.NOTHING, "", "Drop the config's entries first."),
  JSON("-j", Takes.OPTIONAL_VALUE, "FILE", "Print the stats as JSON, or write them to a file."),
  PROGRESS(null, Takes.OPTIONAL_VALUE, "profile", "Show progress, even when not on a terminal."),
  FAIL_ON_WARNINGS(null, Takes.NOTHING, "", "Exit with 1 when there is a warning."),
  COLOR(null, Takes.NOTHING, "", "Colour the output; --no-color does not."),
  HOT(null, Takes.OPTIONAL_VALUE, "only", "Turn on hot module replacement; --no-hot turns it off."),
  ANALYZE(null, Takes.NOTHING, "", "Write report.html, a map of what the bundles hold."),
  TYPE_CHECK(null, Takes.NOTHING, "", "Check TypeScript's types beside the build."),
  JS_ENGINE(
      null,
      Takes.VALUE,
      "auto|graal|node",
      "Where configs, loaders and plugins in JavaScript run."),
  REAL_LOADER(
      null, Takes.LIST, "NAME", "Run the installed package instead of the built-in loader."),
  PLUGIN_PATH(null, Takes.LIST, "JAR", "Jars or folders with Java loaders and plugins."),
  PARALLEL(null, Takes.VALUE, "N", "Build at most this many configs at once."),
  MAX_RETRIES(null, Takes.VALUE, "N", "Build a config that fails up to N more times."),
  DAEMON(null, Takes.NOTHING, "", "Build in a JVM that stays running between commands."),
  SHARD(null, Takes.VALUE, "I/N|auto", "Build one machine's share of the configs."),
  HELP(
      "-h",
      Takes.OPTIONAL_VALUE,
      "verbose",
      "Show this text; 'verbose' lists the flag of every config key."),
  VERSION("-v", Takes.NOTHING, "", "Show the version.");

  /** What follows a flag. */
  enum Takes {
    NOTHING,
    VALUE,
    OPTIONAL_VALUE,
    LIST
  }

  final @Nullable String shortName;
  final Takes takes;
  final String label;
  final String description;

  Flag(@Nullable String shortName, Takes takes, String label, String description) {
    this.shortName = shortName;
    this.takes = takes;
    this.label = label;
    this.description = description;
  }

  /** The long name, without its dashes. */
  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static @Nullable Flag named(String word) {
    for (Flag flag : values()) {
      if (flag.word().equals(word)) {
        return flag;
      }
    }
    return null;
  }
}
