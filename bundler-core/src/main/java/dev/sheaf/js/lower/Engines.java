package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import java.util.List;

/** Which syntax the engines of a build's target lack. */
public final class Engines {
  private static final List<String> NAMES = List.of("chrome", "edge", "firefox", "safari", "node");

  /** The first version of each engine in {@link #NAMES} that has the features. */
  private record Arrival(Features features, String... versions) {}

  private static final List<Arrival> ARRIVALS =
      List.of(
          new Arrival(Features.newerThan(5), "51", "15", "54", "10", "6"),
          new Arrival(Features.of(Feature.EXPONENT), "52", "15", "54", "10.1", "7"),
          new Arrival(Features.of(Feature.ASYNC_FUNCTION), "55", "15", "54", "10.1", "7.6"),
          new Arrival(Features.of(Feature.OBJECT_REST_SPREAD), "60", "79", "55", "11.1", "8.3"),
          new Arrival(
              Features.of(Feature.ASYNC_GENERATOR, Feature.FOR_AWAIT),
              "63",
              "79",
              "57",
              "12",
              "10"),
          new Arrival(
              Features.of(Feature.REGEX_DOT_ALL, Feature.REGEX_NAMED_GROUPS),
              "64",
              "79",
              "78",
              "11.1",
              "10"),
          new Arrival(Features.of(Feature.OPTIONAL_CATCH_BINDING), "66", "79", "58", "11.1", "10"),
          new Arrival(
              Features.of(Feature.NULLISH_COALESCING, Feature.OPTIONAL_CHAINING),
              "80",
              "80",
              "74",
              "13.1",
              "14"),
          new Arrival(Features.of(Feature.LOGICAL_ASSIGNMENT), "85", "85", "79", "14", "15"),
          new Arrival(Features.of(Feature.CLASS_FIELD), "72", "79", "75", "14.1", "12"),
          new Arrival(Features.of(Feature.CLASS_PRIVATE), "91", "91", "90", "15", "16.4"),
          new Arrival(Features.of(Feature.CLASS_STATIC_BLOCK), "94", "94", "93", "16.4", "16.11"));

  /** Opera's number is at least this much below that of the Chrome that it is built on. */
  private static final int OPERA_BEHIND_CHROME = 13;

  private Engines() {}

  /**
   * What a target lacks, given as in a config: {@code es2017} or {@code node12.22}. A target with
   * no version lacks nothing.
   */
  public static Features lackedByTarget(String target) {
    int digits = 0;
    while (digits < target.length() && !Character.isDigit(target.charAt(digits))) {
      digits++;
    }
    String version = target.substring(digits);
    if (version.isEmpty()) {
      return Features.NONE;
    }
    return switch (target.substring(0, digits)) {
      case "es" -> {
        int edition = part(version, 0);
        yield Features.newerThan(edition > 5 && edition < 2015 ? edition + 2009 : edition);
      }
      case "node", "async-node" -> lackedBy("node", version);
      default -> Features.NONE;
    };
  }

  /** What a browser lacks, given as browserslist names it: {@code ios_saf 15.2-15.3}. */
  public static Features lackedByBrowser(String browser) {
    int space = browser.indexOf(' ');
    String version = browser.substring(space + 1);
    if (space < 0 || !Character.isDigit(version.charAt(0))) {
      return Features.NONE;
    }
    String name = browser.substring(0, space);
    return switch (name) {
      case "ie", "ie_mob" -> Features.newerThan(5);
      case "and_chr", "android" -> lackedBy("chrome", version);
      case "opera" -> lackedBy("chrome", Integer.toString(part(version, 0) + OPERA_BEHIND_CHROME));
      case "and_ff" -> lackedBy("firefox", version);
      case "ios_saf" -> lackedBy("safari", version);
      default -> NAMES.contains(name) ? lackedBy(name, version) : Features.NONE;
    };
  }

  private static Features lackedBy(String engine, String version) {
    Features lacked = Features.NONE;
    for (Arrival arrival : ARRIVALS) {
      if (rank(version) < rank(arrival.versions()[NAMES.indexOf(engine)])) {
        lacked = lacked.union(arrival.features());
      }
    }
    return lacked;
  }

  private static int rank(String version) {
    return part(version, 0) * 1000 + part(version, 1);
  }

  /** The major or minor number of a version, or of the start of a range. */
  private static int part(String version, int index) {
    int value = 0;
    int dots = 0;
    for (int i = 0; i < version.length() && dots <= index; i++) {
      char c = version.charAt(i);
      if (c == '.') {
        dots++;
      } else if (!Character.isDigit(c)) {
        break;
      } else if (dots == index) {
        value = value * 10 + (c - '0');
      }
    }
    return value;
  }
}
