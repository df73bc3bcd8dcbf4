package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Babel's options for one file, merged from the layers that apply to it, as Babel merges them. */
final class BabelConfig {
  /** One object of options, and the folder that its paths start from. */
  record Layer(Value options, String folder) {}

  /** The keys that pick layers and configs, and so are used up once those are merged. */
  private static final Set<String> STRUCTURAL =
      Set.of(
          "plugins",
          "presets",
          "env",
          "overrides",
          "extends",
          "test",
          "include",
          "exclude",
          "ignore",
          "only",
          "babelrc",
          "babelrcRoots",
          "configFile",
          "root",
          "rootMode",
          "cwd",
          "envName",
          "$schema");

  final List<BabelItem> plugins = new ArrayList<>();
  final List<BabelItem> presets = new ArrayList<>();
  Value.Dict settings = Value.emptyDict();

  BabelConfig(List<Layer> layers) {
    for (Layer layer : layers) {
      merge(plugins, layer, "plugin");
      merge(presets, layer, "preset");
      for (Map.Entry<String, Value> entry : layer.options().entries().entrySet()) {
        String key = entry.getKey();
        if (entry.getValue().isPresent() && !STRUCTURAL.contains(key)) {
          boolean combines =
              key.equals("assumptions") || key.equals("parserOpts") || key.equals("generatorOpts");
          settings =
              settings.with(
                  key,
                  combines
                      ? settings.get(key).asDict().withAll(entry.getValue())
                      : entry.getValue());
        }
      }
    }
    plugins.removeIf(item -> item.options().isFalse());
    presets.removeIf(item -> item.options().isFalse());
  }

  /** An item that is named again keeps its place and takes the later options. */
  private static void merge(List<BabelItem> items, Layer layer, String kind) {
    for (Value entry : layer.options().get(kind + "s").items()) {
      BabelItem item = BabelItem.of(entry, layer.folder(), kind);
      int index = 0;
      while (index < items.size()
          && (item.identity().isEmpty() || !items.get(index).identity().equals(item.identity()))) {
        index++;
      }
      if (index < items.size()) {
        items.set(index, item);
      } else if (entry.isTruthy()) {
        items.add(item);
      }
    }
  }

  /** The form in which the embedded Babel gets it. */
  Value toValue() {
    return Value.dict()
        .put("settings", settings)
        .put("plugins", new Value.Array(plugins.stream().map(BabelItem::toValue).toList()))
        .put("presets", new Value.Array(presets.stream().map(BabelItem::toValue).toList()))
        .build();
  }
}
