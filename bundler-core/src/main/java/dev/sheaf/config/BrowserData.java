package dev.sheaf.config;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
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

  private static final Pattern BARE_KEY = Pattern.compile("([{,])([\\w$]+):");

  private Value versionNames = Value.UNDEFINED;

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

  /** Reads caniuse-lite's packed data, in which short keys stand for names and fields. */
  private boolean readCaniuse(Path folder) {
    Value agents = literal(folder.resolve("agents.js"));
    Value names = literal(folder.resolve("browsers.js"));
    for (Map.Entry<String, Value> entry : agents.entries().entrySet()) {
      Value agent = entry.getValue();
      List<Release> releases =
          agent.get("F") instanceof Value.Array ? fromLists(agent) : fromObjects(agent, folder);
      if (!releases.isEmpty()) {
        browsers.put(names.get(entry.getKey()).string(entry.getKey()), releases);
      }
    }
    return agents.isPresent();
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
    versionNames =
        versionNames.isPresent() ? versionNames : literal(folder.resolve("browserVersions.js"));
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

  /** Reads a module that exports one object literal; undefined if it is absent or anything else. */
  private static Value literal(Path file) {
    String code = Project.readText(file);
    if (code == null || code.indexOf('{') < 0 || code.lastIndexOf('}') < code.indexOf('{')) {
      return Value.UNDEFINED;
    }
    String json =
        BARE_KEY
            .matcher(code.substring(code.indexOf('{'), code.lastIndexOf('}') + 1))
            .replaceAll("$1\"$2\":");
    try {
      return Json.parseLenient(Source.of(file.toString(), json));
    } catch (BuildFailure unknownPacking) {
      return Value.UNDEFINED;
    }
  }
}
