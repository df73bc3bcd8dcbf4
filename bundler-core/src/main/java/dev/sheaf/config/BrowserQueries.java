package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Evaluates browserslist's query language. */
final class BrowserQueries {
  private static final Pattern JOINER = Pattern.compile("\\s*,\\s*|\\s+or\\s+|(\\s+and\\s+)");
  private static final String VERSION = "([\\d.]+)";
  private static final String NUMBER = "(\\d*\\.?\\d+)";
  private static final String COMPARISON = "\\s*([<>]=?)\\s*";
  private static final double SECONDS_PER_YEAR = 365.25 * 24 * 3600;
  private static final int FIREFOX_ESR = 140;
  private static final int MAINTAINED_NODE_MAJORS = 5;

  private final BrowserData data;
  private final Path folder;
  private final Environment environment;

  BrowserQueries(BrowserData data, Path folder, Environment environment) {
    this.data = data;
    this.folder = folder;
    this.environment = environment;
  }

  List<String> select(List<String> queries) {
    String text = String.join(",", queries).toLowerCase(Locale.ROOT).trim();
    Set<String> selected = new TreeSet<>();
    Matcher joiner = JOINER.matcher(text);
    boolean intersect = false;
    for (int start = 0; start < text.length(); ) {
      boolean more = joiner.find();
      String query = text.substring(start, more ? joiner.start() : text.length());
      if (query.startsWith("not ")) {
        selected.removeAll(Set.copyOf(answer(query.substring("not ".length()).trim())));
      } else if (intersect) {
        selected.retainAll(Set.copyOf(answer(query)));
      } else if (!query.isEmpty()) {
        selected.addAll(answer(query));
      }
      intersect = more && joiner.group(1) != null;
      start = more ? joiner.end() : text.length();
    }
    return List.copyOf(selected);
  }

  private List<String> answer(String query) {
    String meaning =
        switch (query) {
          case "defaults" -> "> 0.5%, last 2 versions, firefox esr, not dead";
          case "dead" -> "ie <= 11, ie_mob <= 11, bb <= 10, op_mob <= 12.1, samsung 4, baidu >= 0";
          case "firefox esr", "ff esr", "fx esr" -> "firefox " + FIREFOX_ESR;
          case "maintained node versions" -> "last " + MAINTAINED_NODE_MAJORS + " node versions";
          case "current node" -> "last 1 node version";
          case "supports es6-module", "fully supports es6-module" ->
              "chrome >= 61, edge >= 16, firefox >= 60, safari >= 11, ios >= 11, opera >= 48, samsung >= 8.2";
          case "supports es6-module-dynamic-import" ->
              "chrome >= 63, edge >= 79, firefox >= 67, safari >= 11.1, ios >= 11, opera >= 50, samsung >= 8.2";
          case "baseline widely available" ->
              "chrome >= 114, edge >= 114, firefox >= 114, safari >= 16.5, ios >= 16.5";
          case "browserslist config" ->
              String.join(
                  ",",
                  Browserslist.choose(
                      Objects.requireNonNullElse(
                          Browserslist.find(folder, environment), Value.of("defaults")),
                      null,
                      environment));
          default -> null;
        };
    if (meaning != null && !meaning.contains(query + ",") && !meaning.equals(query)) {
      return select(List.of(meaning));
    }
    List<String> browsers = byRecency(query);
    browsers = browsers != null ? browsers : byUsage(query);
    browsers = browsers != null ? browsers : byVersion(query);
    if (browsers == null) {
      throw new BuildFailure(
          Diagnostic.error("Sheaf does not understand the browserslist query '" + query + "'")
              .hint("Name browsers and versions instead, as in 'chrome >= 100'."));
    }
    return browsers;
  }

  private @Nullable List<String> byRecency(String query) {
    Matcher years = match("last " + NUMBER + " years?", query);
    if (years != null) {
      return since(
          System.currentTimeMillis() / 1000.0
              - Double.parseDouble(years.group(1)) * SECONDS_PER_YEAR);
    }
    Matcher since = match("since (\\d{4})(?:-(\\d\\d?))?(?:-\\d+)?", query);
    if (since != null) {
      double month = since.group(2) == null ? 0 : Integer.parseInt(since.group(2)) - 1;
      return since((Integer.parseInt(since.group(1)) - 1970 + month / 12) * SECONDS_PER_YEAR);
    }
    if (match("unreleased (\\w+ )?versions?", query) != null) {
      return List.of();
    }
    Matcher last =
        match(
            "last\\s+(\\d{1,6})\\s+(?!major )(?:(\\w+)\\s+)?(major\\s+)?versions?|last (\\d{1,6}) (major) versions?",
            query);
    if (last == null) {
      return null;
    }
    int count = Integer.parseInt(last.group(last.group(1) != null ? 1 : 4));
    boolean majors = last.group(3) != null || last.group(5) != null;
    List<String> result = new ArrayList<>();
    for (String browser :
        last.group(2) == null ? browsersOnly() : List.of(canonical(last.group(2)))) {
      Set<String> seen = new HashSet<>();
      List<BrowserData.Release> releases = releases(browser);
      // The Android browser has followed Chrome for years, so its old versions are not "recent".
      int wanted = browser.equals("android") || browser.equals("op_mob") ? 1 : count;
      for (int i = releases.size() - 1; i >= 0; i--) {
        String version = releases.get(i).version();
        seen.add(majors ? String.valueOf(Versions.major(version)) : version);
        if (seen.size() <= wanted) {
          result.add(browser + " " + version);
        }
      }
    }
    return result;
  }

  private List<String> since(double seconds) {
    List<String> result = where(browsersOnly(), release -> release.date() >= seconds);
    if (result.isEmpty()) {
      throw new BuildFailure(
          Diagnostic.error("A browserslist query by date found no browser")
              .hint("Install or update caniuse-lite, which holds the release dates."));
    }
    return result;
  }

  /** Shares in one region are not known, so the world's stand in for them. */
  private @Nullable List<String> byUsage(String query) {
    Matcher share = match(COMPARISON + NUMBER + "%(?: in .+)?", query);
    if (share != null) {
      double limit = Double.parseDouble(share.group(2));
      return where(
          browsersOnly(), release -> holds(Double.compare(release.usage(), limit), share.group(1)));
    }
    Matcher cover = match("cover " + NUMBER + "%(?: in .+)?", query);
    if (cover == null) {
      return null;
    }
    List<Double> shares = new ArrayList<>();
    for (String browser : browsersOnly()) {
      releases(browser).forEach(release -> shares.add(release.usage()));
    }
    shares.sort(Comparator.reverseOrder());
    double left = Double.parseDouble(cover.group(1));
    int index = 0;
    while (left > shares.get(index) && index + 1 < shares.size() && shares.get(index + 1) > 0) {
      left -= shares.get(index++);
    }
    double least = shares.get(index);
    return where(browsersOnly(), release -> release.usage() >= least);
  }

  private @Nullable List<String> byVersion(String query) {
    Matcher open = match("(\\w+)" + COMPARISON + VERSION, query);
    if (open != null) {
      String browser = canonical(open.group(1));
      List<String> result =
          where(
              List.of(browser),
              release -> holds(Versions.compare(release.version(), open.group(3)), open.group(2)));
      // The bound itself may be newer than the data, or lie between two of its versions.
      if (open.group(2).equals(">=")
          && (result.isEmpty() || browser.equals("node") || browser.equals("electron"))) {
        result.add(browser + " " + open.group(3));
      }
      return result;
    }
    Matcher range = match("(\\w+)\\s+" + VERSION + "\\s*-\\s*" + VERSION, query);
    if (range != null) {
      return where(
          List.of(canonical(range.group(1))),
          release ->
              Versions.compare(release.version(), range.group(2)) >= 0
                  && Versions.compare(release.version(), range.group(3)) <= 0);
    }
    Matcher one = match("(\\w+)\\s+([\\d.]+|all|tp)", query);
    if (one == null) {
      return null;
    }
    String browser = canonical(one.group(1));
    String version = one.group(2).equals("tp") ? "TP" : one.group(2);
    List<String> listed =
        where(List.of(browser), release -> Versions.compare(release.version(), version) == 0);
    return listed.isEmpty() ? List.of(browser + " " + version) : listed;
  }

  private List<String> where(List<String> browsers, Predicate<BrowserData.Release> test) {
    List<String> result = new ArrayList<>();
    for (String browser : browsers) {
      for (BrowserData.Release release : releases(browser)) {
        if (test.test(release)) {
          result.add(browser + " " + release.version());
        }
      }
    }
    return result;
  }

  private List<BrowserData.Release> releases(String browser) {
    return data.browsers.getOrDefault(browser, List.of());
  }

  private List<String> browsersOnly() {
    List<String> names = new ArrayList<>(data.browsers.keySet());
    names.remove("node");
    return names;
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
    if (!data.browsers.containsKey(browser) && !browser.equals("electron")) {
      throw new BuildFailure(
          Diagnostic.error("Unknown browser '" + name + "' in a browserslist query")
              .hint(Suggestions.didYouMean(name, data.browsers.keySet())));
    }
    return browser;
  }

  private static boolean holds(int order, String comparison) {
    return (order == 0 && comparison.endsWith("="))
        || (comparison.startsWith(">") ? order > 0 : order < 0);
  }

  private static @Nullable Matcher match(String pattern, String query) {
    Matcher matcher = Pattern.compile(pattern).matcher(query);
    return matcher.matches() ? matcher : null;
  }
}
