package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.BrowserData.Release;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Picks browsers by version, by recency or by their share of use. */
final class BrowserSelections {
  private static final double SECONDS_PER_YEAR = 365.259641 * 24 * 3600;

  /** From these versions on, two browsers follow Chrome, and caniuse lists only the newest. */
  private static final int FIRST_EVERGREEN_ANDROID = 37;

  private static final int FIRST_EVERGREEN_OPERA_MOBILE = 14;

  /** Each version of these has an entry of its own, so naming one needs no data. */
  private static final List<String> NEVER_IN_RANGES = List.of("chrome", "edge", "firefox", "ie");

  private final BrowserData data;
  private final boolean mobileToDesktop;

  BrowserSelections(BrowserData data, boolean mobileToDesktop) {
    this.data = data;
    this.mobileToDesktop = mobileToDesktop;
  }

  /** Null for a query of another kind. */
  @Nullable List<String> of(BrowserQuery query) {
    return switch (query.word(0)) {
      case "last" -> byRecency(query);
      case "since" -> byDate(query);
      case "cover" -> query.is("cover # %") ? covering(query.number(1)) : null;
      case "<", "<=", ">", ">=" ->
          query.is("< # %") ? byUsage(query.word(0), query.number(1)) : null;
      case "supports", "extends", "baseline", "unreleased" -> null;
      default -> byVersion(query);
    };
  }

  private @Nullable List<String> byRecency(BrowserQuery query) {
    if (query.is("last # year")) {
      return since(System.currentTimeMillis() / 1000.0 - query.number(1) * SECONDS_PER_YEAR);
    }
    if (query.is("last # version") || query.is("last # major version")) {
      return last(data.names(), (int) query.number(1), query.words().contains("major"));
    }
    if (query.is("last # * version") || query.is("last # * major version")) {
      List<String> browser = List.of(canonical(query.word(2)));
      return last(browser, (int) query.number(1), query.words().contains("major"));
    }
    return null;
  }

  private List<String> last(Collection<String> browsers, int count, boolean majors) {
    List<String> selected = new ArrayList<>();
    for (String browser : browsers) {
      List<Release> releases = releases(browser);
      int wanted = count == 0 ? 0 : Math.max(1, count - unlistedReleases(browser));
      Set<String> seen = new HashSet<>();
      for (int i = releases.size() - 1; i >= 0; i--) {
        String version = releases.get(i).version();
        seen.add(majors ? String.valueOf(Versions.major(version)) : version);
        if (seen.size() > wanted) {
          break;
        }
        selected.add(label(browser, version));
      }
    }
    return selected;
  }

  /** How many releases lie between a browser's newest version and the one listed before it. */
  private int unlistedReleases(String browser) {
    boolean isAndroid = browser.equals("android") && !mobileToDesktop;
    if (!isAndroid && !browser.equals("op_mob")) {
      return 0;
    }
    List<Release> releases = data.releases(browser);
    return Versions.major(releases.get(releases.size() - 1).version())
        - (isAndroid ? FIRST_EVERGREEN_ANDROID : FIRST_EVERGREEN_OPERA_MOBILE);
  }

  private @Nullable List<String> byDate(BrowserQuery query) {
    boolean hasDay = query.is("since # - # - #");
    boolean hasMonth = hasDay || query.is("since # - #");
    if (!hasMonth && !query.is("since #")) {
      return null;
    }
    try {
      LocalDate date =
          LocalDate.of(
              (int) query.number(1),
              hasMonth ? (int) query.number(3) : 1,
              hasDay ? (int) query.number(5) : 1);
      return since((double) TimeUnit.DAYS.toSeconds(date.toEpochDay()));
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  private List<String> since(double seconds) {
    List<String> selected = new ArrayList<>();
    for (String browser : data.names()) {
      for (Release release : releases(browser)) {
        if (release.date() >= seconds) {
          selected.add(label(browser, release.version()));
        }
      }
    }
    if (selected.isEmpty()) {
      throw new BuildFailure(
          Diagnostic.error("A browserslist query by date found no browser")
              .hint("Install or update caniuse-lite, which holds the release dates."));
    }
    return selected;
  }

  private record Share(String browser, double percent) {}

  private List<Share> shares() {
    List<Share> shares = new ArrayList<>();
    for (String browser : data.names()) {
      for (Release release : data.releases(browser)) {
        shares.add(new Share(label(browser, release.version()), release.usage()));
      }
    }
    return shares;
  }

  private List<String> byUsage(String comparison, double limit) {
    List<String> selected = new ArrayList<>();
    for (Share share : shares()) {
      if (holds(Double.compare(share.percent(), limit), comparison)) {
        selected.add(share.browser());
      }
    }
    return selected;
  }

  private List<String> covering(double percent) {
    List<Share> shares = shares();
    shares.sort(Comparator.comparingDouble(Share::percent).reversed());
    List<String> selected = new ArrayList<>();
    double covered = 0;
    for (int i = 0; i < shares.size() && covered < percent && shares.get(i).percent() > 0; i++) {
      selected.add(shares.get(i).browser());
      covered += shares.get(i).percent();
    }
    return selected;
  }

  private @Nullable List<String> byVersion(BrowserQuery query) {
    if (query.is("* < #")) {
      return compared(canonical(query.word(0)), query.word(1), query.word(2));
    }
    if (query.is("* # - #")) {
      return between(canonical(query.word(0)), query.word(1), query.word(3));
    }
    if (query.is("* tp") || query.is("* all")) {
      return List.of(label(canonical(query.word(0)), query.is("* tp") ? "TP" : "all"));
    }
    if (!query.is("* #")) {
      return null;
    }
    String version = query.word(1);
    if (NEVER_IN_RANGES.contains(query.word(0)) && version.indexOf('.') < 0) {
      return List.of(label(query.word(0), version));
    }
    String browser = canonical(query.word(0));
    List<String> matching = between(browser, version, version);
    if (matching.isEmpty()) {
      // A browser of which only the newest version is listed stands for all of its versions.
      List<Release> releases = releases(browser);
      return List.of(label(browser, releases.size() == 1 ? releases.get(0).version() : version));
    }
    // "node 14" is the newest of that line, and "electron 13" all of it.
    return browser.equals("electron")
        ? matching
        : List.of(matching.get(browser.equals("node") ? matching.size() - 1 : 0));
  }

  private List<String> compared(String browser, String comparison, String bound) {
    List<String> selected = new ArrayList<>();
    for (Release release : releases(browser)) {
      String version = release.version();
      String end = comparison.startsWith(">") ? endOf(version) : version;
      int order =
          hasThreeParts(browser)
              ? Versions.compare(version, bound)
              : Double.compare(Versions.asNumber(end), Versions.asNumber(bound));
      if (holds(order, comparison) && !version.equals("all")) {
        selected.add(label(browser, version));
      }
    }
    // The bound may be newer than the data.
    return selected.isEmpty() && comparison.equals(">=") && !browser.equals("op_mini")
        ? List.of(label(browser, bound))
        : selected;
  }

  private List<String> between(String browser, String from, String to) {
    List<String> selected = new ArrayList<>();
    for (Release release : releases(browser)) {
      String version = release.version();
      boolean inside =
          hasThreeParts(browser)
              ? Versions.compare(version, from) >= 0
                  && (Versions.compare(version, to) <= 0 || version.startsWith(to.concat(".")))
              : Versions.asNumber(endOf(version)) >= Versions.asNumber(from)
                  && Versions.asNumber(version) <= Versions.asNumber(to);
      if (inside) {
        selected.add(label(browser, version));
      }
    }
    return selected;
  }

  private static boolean hasThreeParts(String browser) {
    return browser.equals("node") || browser.equals("electron");
  }

  private static String endOf(String range) {
    return range.substring(range.indexOf('-') + 1);
  }

  private List<Release> releases(String browser) {
    if (browser.equals("electron")) {
      List<Release> releases = new ArrayList<>();
      for (String version : data.electronVersions().keySet()) {
        releases.add(new Release(version, 0, 0));
      }
      return releases;
    }
    return switch (mobileToDesktop ? browser : "") {
      case "and_chr" -> data.releases("chrome");
      case "and_ff" -> data.releases("firefox");
      case "ie_mob" -> data.releases("ie");
      case "android" -> androidAsChrome();
      default -> data.releases(browser);
    };
  }

  private List<Release> androidAsChrome() {
    List<Release> releases = new ArrayList<>();
    for (String browser : List.of("android", "chrome")) {
      for (Release release : data.releases(browser)) {
        boolean evergreen = Versions.major(release.version()) >= FIRST_EVERGREEN_ANDROID;
        if (evergreen == browser.equals("chrome")) {
          releases.add(release);
        }
      }
    }
    return releases;
  }

  /** Electron counts as the Chrome that it holds, where that is known. */
  private String label(String browser, String version) {
    Map<String, Value> chromes = browser.equals("electron") ? data.electronVersions() : Map.of();
    return chromes.get(version) instanceof Value.Str chrome
        ? "chrome ".concat(chrome.value())
        : browser.concat(" ").concat(version);
  }

  private String canonical(String name) {
    String browser =
        switch (name) {
          case "ff", "fx" -> "firefox";
          case "ios" -> "ios_saf";
          case "explorer" -> "ie";
          case "explorermobile" -> "ie_mob";
          case "blackberry" -> "bb";
          case "operamini" -> "op_mini";
          case "operamobile" -> "op_mob";
          case "chromeandroid" -> "and_chr";
          case "firefoxandroid" -> "and_ff";
          case "ucandroid" -> "and_uc";
          case "qqandroid" -> "and_qq";
          default -> name;
        };
    if (!data.names().contains(browser) && !hasThreeParts(browser)) {
      throw new BuildFailure(
          Diagnostic.error("Unknown browser '" + name + "' in a browserslist query")
              .hint(Suggestions.didYouMean(name, data.names())));
    }
    return browser;
  }

  private static boolean holds(int order, String comparison) {
    return (order == 0 && comparison.endsWith("="))
        || (comparison.startsWith(">") ? order > 0 : order < 0);
  }
}
