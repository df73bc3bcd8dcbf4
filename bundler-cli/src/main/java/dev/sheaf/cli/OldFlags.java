package dev.sheaf.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rewrites short flags, and those of webpack-cli 3, as today's long ones. */
final class OldFlags {
  private final List<String> changes = new ArrayList<>();

  /** Returns the arguments in today's spelling. */
  List<String> rewrite(List<String> arguments) {
    List<String> rewritten = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      String argument = arguments.get(i);
      boolean valueFollows = i + 1 < arguments.size() && !arguments.get(i + 1).startsWith("-");
      if (argument.equals("--")) {
        break; // The rest is for the config, which finds it in process.argv.
      }
      if (argument.startsWith("--env.")) {
        String setting = argument.substring("--env.".length());
        rewritten.add(
            "--env="
                + (valueFollows && !setting.contains("=")
                    ? setting + "=" + arguments.get(++i)
                    : setting));
        changes.add("--env.x is now --env x");
        continue;
      }
      int equals = argument.startsWith("-") ? argument.indexOf('=') : -1;
      String name = equals < 0 ? argument : argument.substring(0, equals);
      if (argument.startsWith("-p=")) {
        rewritten.add("--parallel" + argument.substring(equals)); // As parallel-webpack has it.
        continue;
      }
      String old =
          name.equals("-d") && !valueFollows && equals < 0
              ? "--mode=development --devtool=eval-cheap-module-source-map"
              : todaysFor(name);
      if (old != null) {
        changes.add(name + " is now " + (old.isEmpty() ? "not needed" : old));
      }
      String today = old != null ? old : longFor(name);
      if (!today.isEmpty() || old == null) {
        rewritten.addAll(
            old == null
                ? List.of(today + argument.substring(name.length()))
                : withValue(today, argument.substring(name.length())));
      }
    }
    return rewritten;
  }

  private static List<String> withValue(String flags, String value) {
    List<String> parts = new ArrayList<>(Arrays.asList(flags.split(" ", -1)));
    parts.set(parts.size() - 1, parts.get(parts.size() - 1) + value);
    return parts;
  }

  List<String> notices() {
    return changes.isEmpty()
        ? List.of()
        : List.of(
            "These flags are older spellings, which still work: "
                + String.join("; ", new LinkedHashSet<>(changes))
                + ".");
  }

  private static String longFor(String name) {
    for (Flag flag : Flag.values()) {
      if (name.equals(flag.shortName)) {
        return "--" + flag.word();
      }
    }
    return switch (name) {
      case "-o" -> "--output-path";
      case "-d" -> "--devtool";
      case "-t" -> "--target";
      case "-w" -> "--watch";
      case "--config-node-env", "--define-process-env-node-env" -> "--node-env";
      default -> name;
    };
  }

  /**
   * Returns today's flags for an old one: empty if it has no meaning now, null if it is not old.
   */
  private static @Nullable String todaysFor(String name) {
    return switch (name) {
      case "-p" -> "--mode=production";
      case "--colors" -> "--color";
      case "--no-colors" -> "--no-color";
      case "--hide-modules" -> "--no-stats-modules";
      case "--display" -> "--stats";
      case "--verbose" -> "--stats=verbose";
      case "--silent", "--quiet" -> "--stats=none";
      case "--no-info" -> "--stats=errors-warnings";
      case "--display-max-modules" -> "--stats-modules-space";
      case "--display-origins" -> "--stats-chunk-origins";
      case "--sort-modules-by" -> "--stats-modules-sort";
      case "--sort-chunks-by" -> "--stats-chunks-sort";
      case "--sort-assets-by" -> "--stats-assets-sort";
      case "--optimize-minimize" -> "--optimization-minimize";
      case "--output-jsonp-function" -> "--output-chunk-loading-global";
      case "--watch-poll" -> "--watch-options-poll";
      case "--watch-stdin", "--stdin" -> "--watch-options-stdin";
      case "--watch-aggregate-timeout" -> "--watch-options-aggregate-timeout";
      case "--content-base" -> "--static";
      case "--https" -> "--server-type=https";
      case "--hot-only" -> "--hot=only";
      case "--disable-host-check" -> "--allowed-hosts=all";
      case "--overlay" -> "--client-overlay";
      case "--open-page" -> "--open-target";
      case "--client-log-level" -> "--client-logging";
      case "--inline",
          "--debug",
          "--disable-interpret",
          "--optimize-dedupe",
          "--optimize-occurrence-order",
          "--optimize-occurence-order",
          "--watch-content-base" ->
          "";
      default ->
          name.startsWith("--display-") ? "--stats-" + name.substring("--display-".length()) : null;
    };
  }
}
