package dev.sheaf.config;

import dev.sheaf.api.Value;
import dev.sheaf.js.tools.DataModule;
import dev.sheaf.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The released versions of each browser, with their share of use. They come from the packages that
 * the project's browserslist reads, and from our own table where those are missing.
 */
final class BrowserData {
  /**
   * One version, or one range of versions that caniuse does not tell apart.
   *
   * @param usage percent of all use in the world
   * @param date seconds since 1970; 0 when not known
   */
  record Release(String version, double usage, long date) {}

  private static final String FIREFOX_ESR = "firefox 153";
  private static final List<String> DEAD =
      List.of("baidu >= 0", "ie <= 11", "ie_mob <= 11", "bb <= 10", "op_mob <= 12.1", "samsung 4");

  private final Path project;
  private final Map<String, List<Release>> browsers = new TreeMap<>();
  private Value versionNames = Value.UNDEFINED;
  private @Nullable List<Release> node;
  private @Nullable Map<String, Value> electron;

  /** Nothing is read until it is asked for. */
  BrowserData(Path project) {
    this.project = project;
  }

  /** The folder of the project's browserslist package. */
  @Nullable Path browserslist() {
    return findPackage(project, "browserslist");
  }

  private @Nullable Path usedByBrowserslist(String name) {
    Path browserslist = browserslist();
    return findPackage(browserslist == null ? project : browserslist, name);
  }

  private Map<String, List<Release>> browsers() {
    Path caniuse = browsers.isEmpty() ? usedByBrowserslist("caniuse-lite") : null;
    if (caniuse != null) {
      readCaniuse(caniuse.resolve("data"));
    }
    if (browsers.isEmpty()) {
      browsers.putAll(ourTable());
      browsers.remove("node");
    }
    return browsers;
  }

  /** pnpm keeps the packages that a project does not name itself in a folder of its own. */
  private static @Nullable Path findPackage(Path start, String name) {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      for (String packages : List.of("node_modules", "node_modules/.pnpm/node_modules")) {
        Path candidate = folder.resolve(packages).resolve(name);
        if (Files.isDirectory(candidate)) {
          return candidate;
        }
      }
    }
    return null;
  }

  Set<String> names() {
    return browsers().keySet();
  }

  /** Oldest first. */
  List<Release> releases(String browser) {
    return browser.equals("node") ? nodeReleases() : browsers().getOrDefault(browser, List.of());
  }

  private List<Release> nodeReleases() {
    if (node == null) {
      List<Release> listed = new ArrayList<>();
      for (Value release : packageJson("node-releases", "data/processed/envs.json").items()) {
        String version = release.get("version").string("-");
        if (version.indexOf('-') < 0) {
          listed.add(new Release(version, 0, 0));
        }
      }
      node = listed.isEmpty() ? ourTable().getOrDefault("node", listed) : listed;
    }
    return node;
  }

  /** For each version of Electron, oldest first, that of its Chrome. */
  Map<String, Value> electronVersions() {
    if (electron == null) {
      electron = packageJson("electron-to-chromium", "versions.json").entries();
    }
    return electron;
  }

  private Value packageJson(String name, String file) {
    Path folder = usedByBrowserslist(name);
    return folder == null ? Value.UNDEFINED : Project.readJson(folder.resolve(file));
  }

  /** The queries that "dead" stands for, which browserslist has in its code. */
  List<String> dead() {
    List<String> listed = stringsAfter("var dead = [", ']');
    return listed.isEmpty() ? DEAD : listed;
  }

  /** The versions of Firefox with extended support, which browserslist has in its code. */
  List<String> firefoxEsr() {
    List<String> named = stringsAfter("FIREFOX_ESR_VERSION = ", '\n');
    if (!named.isEmpty()) {
      return List.of("firefox ".concat(named.get(0)));
    }
    List<String> listed = stringsAfter("\\s+esr$/i", ']');
    return listed.isEmpty() ? List.of(FIREFOX_ESR) : listed;
  }

  private List<String> stringsAfter(String marker, char end) {
    Path browserslist = browserslist();
    String code = browserslist == null ? null : Project.readText(browserslist.resolve("index.js"));
    int start = code == null ? -1 : code.indexOf(marker);
    List<String> strings = new ArrayList<>();
    if (code != null && start >= 0) {
      String[] parts =
          code.substring(start, Math.max(start, code.indexOf(end, start))).split("'", -1);
      for (int i = 1; i < parts.length; i += 2) {
        strings.add(parts[i]);
      }
    }
    return strings;
  }

  /** A row is a browser and its versions. {@code 4..9} counts up, and {@code =0.5} is a share. */
  private static Map<String, List<Release>> ourTable() {
    Map<String, List<Release>> table = new TreeMap<>();
    for (List<String> row : Resources.rows("browsers.txt")) {
      List<Release> releases = table.getOrDefault(row.get(0), new ArrayList<>());
      table.put(row.get(0), releases);
      for (String word : row.subList(1, row.size())) {
        int equals = word.indexOf('=');
        String version = equals < 0 ? word : word.substring(0, equals);
        double usage = equals < 0 ? 0 : Double.parseDouble(word.substring(equals + 1));
        int dots = version.indexOf("..");
        if (dots < 0) {
          releases.add(new Release(version, usage, 0));
          continue;
        }
        int last = Versions.major(version.substring(dots + 2));
        for (int major = Versions.major(version); major <= last; major++) {
          releases.add(new Release(String.valueOf(major), usage, 0));
        }
      }
    }
    return table;
  }

  /** Reads caniuse-lite's packed data, in which short keys stand for names and fields. */
  private void readCaniuse(Path folder) {
    Value names = exportsOf(folder.resolve("browsers.js"));
    for (Map.Entry<String, Value> entry :
        exportsOf(folder.resolve("agents.js")).entries().entrySet()) {
      Value agent = entry.getValue();
      List<Release> releases =
          agent.get("F") instanceof Value.Array ? fromLists(agent) : fromObjects(agent, folder);
      if (!releases.isEmpty()) {
        browsers.put(names.get(entry.getKey()).string(entry.getKey()), releases);
      }
    }
  }

  /** The newer packing: A has the shares, C the versions and F the days between releases. */
  private static List<Release> fromLists(Value agent) {
    String[] versions = String.join(" ", agent.get("C").strings()).split(" ", -1);
    List<Value> gaps = agent.get("F").items();
    List<Value> shares = agent.get("A").items();
    List<Release> releases = new ArrayList<>();
    long days = 0;
    for (int i = 0; i < versions.length && i < gaps.size(); i++) {
      if (gaps.get(i).isPresent()) {
        days += (long) gaps.get(i).number(0);
        Value share =
            agent.get("A").get(versions[i]).or(i < shares.size() ? shares.get(i) : Value.UNDEFINED);
        releases.add(new Release(versions[i], share.number(0), TimeUnit.DAYS.toSeconds(days)));
      }
    }
    return releases;
  }

  /** The older packing: shares and dates are by version, and versions have short keys too. */
  private List<Release> fromObjects(Value agent, Path folder) {
    if (!versionNames.isPresent()) {
      versionNames = exportsOf(folder.resolve("browserVersions.js"));
    }
    List<Release> releases = new ArrayList<>();
    for (String item : agent.get("C").strings()) {
      for (String key : item.split(" ", -1)) {
        if (agent.get("F").get(key) instanceof Value.Num date) {
          String version = item.contains(" ") ? key : versionNames.get(key).string(key);
          releases.add(
              new Release(version, agent.get("A").get(key).number(0), (long) date.value()));
        }
      }
    }
    return releases;
  }

  private static Value exportsOf(Path file) {
    String code = Project.readText(file);
    return code == null
        ? Value.UNDEFINED
        : DataModule.of(Source.of(file.toString(), code)).exports();
  }
}
