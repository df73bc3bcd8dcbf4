package dev.sheaf.cli.serve;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The latest output of each config. Requests wait here while a build is under way. */
final class Outputs {
  /** How many earlier builds a page may lag behind and still get its hot updates. */
  private static final int KEPT_UPDATE_FILES = 200;

  private record Output(String folder, Map<String, Content> files) {}

  private final Map<Integer, Output> byConfig = new TreeMap<>();
  private final Map<String, Content> hotUpdates = new LinkedHashMap<>();
  private final Set<Integer> building = new HashSet<>();

  synchronized void startBuilding(int config) {
    building.add(config);
  }

  synchronized void stopBuilding(int config) {
    building.remove(config);
    notifyAll();
  }

  synchronized void publish(int config, String publicPath, List<Asset> assets) {
    String folder = Urls.asFolder(publicPath);
    Map<String, Content> files = new HashMap<>();
    for (Asset asset : assets) {
      String name = Urls.withoutQuery(asset.name()).replaceFirst("^\\.?/", "");
      files.put(name, asset.content());
      if (asset.info().get("hotModuleReplacement").isTruthy() || name.contains(".hot-update.")) {
        hotUpdates.put(folder + name, asset.content());
      }
    }
    for (Iterator<String> oldest = hotUpdates.keySet().iterator();
        hotUpdates.size() > KEPT_UPDATE_FILES;
        oldest.remove()) {
      oldest.next();
    }
    byConfig.put(config, new Output(folder, files));
  }

  /** Returns the file at a decoded path, once no build is under way. */
  synchronized @Nullable Content find(String path) throws InterruptedException {
    while (!building.isEmpty()) {
      wait();
    }
    for (Output output : byConfig.values()) {
      String name = Urls.below(output.folder(), path);
      Content content = name == null ? null : output.files().get(name);
      if (content != null) {
        return content;
      }
    }
    return hotUpdates.get(path);
  }
}
