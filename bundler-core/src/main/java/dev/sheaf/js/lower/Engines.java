package dev.sheaf.js.lower;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Which syntax the engines of a build's target lack. */
public final class Engines {
  /** The first version of each engine in {@link #NAMES} that has a feature. */
  private record Arrival(Feature feature, List<String> versions) {}

  private static final List<String> NAMES = new ArrayList<>();
  private static final List<Arrival> ARRIVALS = new ArrayList<>();

  static {
    try (InputStream in = requireNonNull(Engines.class.getResourceAsStream("engines.txt"))) {
      for (String line : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
        if (!line.isEmpty() && !line.startsWith("#")) {
          addRow(line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Engines() {}

  private static void addRow(String line) {
    List<String> words = new ArrayList<>();
    for (String word : line.split(" ", -1)) {
      if (!word.isEmpty()) {
        words.add(word);
      }
    }
    String label = words.remove(0);
    if (label.equals("feature")) {
      NAMES.addAll(words);
    } else {
      ARRIVALS.add(new Arrival(Feature.valueOf(label), words));
    }
  }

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
    return lackedBy(engineOf(browser.substring(0, space)), version);
  }

  /** Babel's name for a browser that browserslist names. */
  public static String engineOf(String browser) {
    return switch (browser) {
      case "and_chr" -> "chrome";
      case "and_ff" -> "firefox";
      case "ie_mob" -> "ie";
      case "ios_saf" -> "ios";
      case "op_mob" -> "opera_mobile";
      default -> browser;
    };
  }

  /** What an engine lacks, given by Babel's name for it. One without data lacks nothing. */
  public static Features lackedBy(String engine, String version) {
    if (engine.equals("ie") || engine.equals("rhino")) {
      return Features.newerThan(5);
    }
    int column = NAMES.indexOf(engine.equals("android") ? "chrome" : engine);
    Features lacked = Features.NONE;
    for (int i = 0; column >= 0 && i < ARRIVALS.size(); i++) {
      String first = ARRIVALS.get(i).versions().get(column);
      if (first.equals("-") || rank(version) < rank(first)) {
        lacked = lacked.with(ARRIVALS.get(i).feature());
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
