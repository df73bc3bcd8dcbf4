package dev.sheaf.graph;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.DiskSnapshot;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.KeyMixer;
import dev.sheaf.scan.Dependency;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The plain files of an earlier build's graph, and where their requests led.
 *
 * @param settings lists of the files beside their own that scripts were compiled by
 */
record StoredGraph(List<Entry> entries, List<Key> shapes, List<List<String>> settings) {
  /** In place of a target that is no plain file, or that comes with a message. */
  static final int ASK_AGAIN = -1;

  /**
   * One module.
   *
   * @param file its index in the {@link DiskSnapshot}
   * @param requests see {@link #hashRequests}
   * @param targets for each dependency, the index of an entry or {@link #ASK_AGAIN}
   * @param script null unless the module can be had without running its loaders
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Entry(
      int file, int shape, String name, long requests, int[] targets, @Nullable Script script) {}

  /**
   * @param key that of its {@link StoredScript}
   * @param settings an index into those of the graph
   */
  record Script(Key key, int size, int settings) {}

  /** What a module can be restored from. */
  record Restorable(Key key, List<String> settings) {}

  static StoredGraph of(
      List<Node> nodes,
      ModuleShapes known,
      Map<String, Integer> files,
      Function<Module, @Nullable Restorable> restorable) {
    Map<Node, Integer> indexes = new HashMap<>();
    List<Node> plain = new ArrayList<>();
    List<ModuleShape> shapeOfEach = new ArrayList<>();
    for (Node node : nodes) {
      ModuleIdentity identity = node.target.identity();
      ModuleShape shape = files.containsKey(identity.path()) ? known.of(identity) : null;
      if (shape != null) {
        indexes.put(node, plain.size());
        plain.add(node);
        shapeOfEach.add(shape);
      }
    }
    Table<ModuleShape> shapes = new Table<>();
    Table<List<String>> settings = new Table<>();
    List<Entry> entries = new ArrayList<>(plain.size());
    for (int i = 0; i < plain.size(); i++) {
      Module module = plain.get(i).module();
      Restorable from = restorable.apply(module);
      entries.add(
          new Entry(
              files.getOrDefault(module.identity().path(), -1),
              shapes.indexOf(shapeOfEach.get(i)),
              module.name(),
              hashRequests(module),
              targetsOf(plain.get(i), indexes),
              from == null
                  ? null
                  : new Script(from.key(), module.size(), settings.indexOf(from.settings()))));
    }
    List<Key> shapeKeys = new ArrayList<>();
    for (ModuleShape shape : shapes.items) {
      shapeKeys.add(shape.key());
    }
    return new StoredGraph(entries, shapeKeys, settings.items);
  }

  private static int[] targetsOf(Node node, Map<Node, Integer> indexes) {
    int[] targets = new int[node.module().dependencies().size()];
    for (int i = 0; i < targets.length; i++) {
      boolean isQuiet = node.target(i) instanceof Target.Found found && found.warning() == null;
      targets[i] = isQuiet ? indexes.getOrDefault(node.child(i), ASK_AGAIN) : ASK_AGAIN;
    }
    return targets;
  }

  /** Hashes all of a module's dependencies that {@link ModuleFactory#find} goes by. */
  static long hashRequests(Module module) {
    KeyMixer hash = new KeyMixer();
    for (Dependency dependency : module.dependencies()) {
      hash.add(dependency.kind().name()).add(dependency.category()).add(dependency.request());
      hash.add(dependency.context() != null).add(dependency.attributes().size());
      for (Map.Entry<String, String> attribute : dependency.attributes().entrySet()) {
        hash.add(attribute.getKey()).add(attribute.getValue());
      }
    }
    return hash.toKey().low();
  }

  void write(Encoder out) {
    out.number(entries.size());
    for (Entry entry : entries) {
      out.number(entry.file()).number(entry.shape()).text(entry.name());
      out.wide(entry.requests()).numbers(entry.targets());
      Script script = entry.script();
      out.flag(script != null);
      if (script != null) {
        out.key(script.key()).number(script.size()).number(script.settings());
      }
    }
    out.number(shapes.size());
    for (Key shape : shapes) {
      out.key(shape);
    }
    out.number(settings.size());
    for (List<String> files : settings) {
      out.texts(files);
    }
  }

  static StoredGraph read(Decoder in) {
    List<Entry> entries = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      entries.add(readEntry(in));
    }
    List<Key> shapes = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      shapes.add(in.key());
    }
    List<List<String>> settings = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      settings.add(in.texts());
    }
    return new StoredGraph(entries, shapes, settings);
  }

  private static Entry readEntry(Decoder in) {
    return new Entry(
        in.number(),
        in.number(),
        in.text(),
        in.wide(),
        in.numbers(),
        in.flag() ? new Script(in.key(), in.number(), in.number()) : null);
  }

  /** Numbers things in the order in which they come. */
  private static final class Table<T> {
    final List<T> items = new ArrayList<>();
    private final Map<T, Integer> indexes = new HashMap<>();

    int indexOf(T item) {
      Integer known = indexes.putIfAbsent(item, items.size());
      if (known != null) {
        return known;
      }
      items.add(item);
      return items.size() - 1;
    }
  }
}
