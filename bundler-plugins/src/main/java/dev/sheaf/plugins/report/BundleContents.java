package dev.sheaf.plugins.report;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Stats;
import dev.sheaf.api.Value;
import dev.sheaf.value.JsRegex;
import dev.sheaf.value.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;

/**
 * Works out what each bundle holds, as a tree of folders and modules in the format of
 * webpack-bundle-analyzer's JSON report. Modules that share a scope share its bytes in proportion
 * to their source sizes.
 */
final class BundleContents {
  private final Compilation compilation;
  private final Value stats;
  private final Value excluded;

  /** A folder, or a module if it has no children. */
  private static final class Node {
    final Map<String, Node> children = new TreeMap<>();
    Value module = Value.UNDEFINED;
    double source;
    double minified;
    double gzipped;
  }

  BundleContents(Stats build, Value excluded) {
    this.compilation = build.compilation();
    this.excluded = excluded;
    Value.DictBuilder wanted = Value.dict().put("all", false);
    for (String key : List.of("chunks", "chunkModules", "nestedModules", "entrypoints", "ids")) {
      wanted.put(key, true);
    }
    this.stats = build.toJson(wanted.build());
  }

  Value describe() {
    List<Value> bundles = new ArrayList<>();
    for (Value chunk : stats.get("chunks").items()) {
      for (String file : chunk.get("files").strings()) {
        Asset asset = compilation.asset(file);
        if (asset != null && file.matches(".*\\.[cm]?js(\\?.*)?") && !isExcluded(file)) {
          bundles.add(describe(asset, chunk));
        }
      }
    }
    return new Value.Array(bundles);
  }

  private boolean isExcluded(String file) {
    for (Value filter : excluded.items()) {
      boolean matches =
          filter instanceof Value.Function function
              ? function.call(Value.of(file)).isTruthy()
              : JsRegex.of(
                      filter instanceof Value.Regex regex
                          ? regex
                          : new Value.Regex(filter.string(""), ""))
                  .test(file);
      if (matches) {
        return true;
      }
    }
    return false;
  }

  private Value describe(Asset asset, Value chunk) {
    byte[] bytes = asset.content().bytes();
    Map<String, Value> modules = new LinkedHashMap<>();
    for (Value module : chunk.get("modules").items()) {
      if (!module.get("sizes").get("css").isPresent()) {
        modules.put(
            module.get("id").isPresent()
                ? module.get("id").string(Json.stringify(module.get("id")))
                : module.get("identifier").string(""),
            module);
      }
    }
    Map<String, FactorySpans.Span> spans = FactorySpans.find(asset, modules.keySet());
    Node root = new Node();
    List<Value> inline = new ArrayList<>();
    modules.forEach(
        (id, module) -> {
          FactorySpans.Span span = spans.get(id);
          if (span == null) {
            inline.addAll(members(module));
          } else {
            share(
                root,
                members(module),
                span.end() - span.start(),
                gzipSize(bytes, span.start(), span.end()));
          }
        });
    // Entry modules run outside the table, and get what is left of the file.
    int gzipped = gzipSize(bytes, 0, bytes.length);
    double rest = bytes.length - root.minified;
    share(root, inline, rest, gzipped * rest / Math.max(1, bytes.length));

    Value.DictBuilder initial = Value.dict();
    stats
        .get("entrypoints")
        .entries()
        .forEach(
            (name, entry) ->
                initial.put(
                    name,
                    entry.get("chunks").items().contains(chunk.get("id")) ? Value.TRUE : null));
    return Value.dict()
        .put("label", asset.name())
        .put("isAsset", true)
        .put("statSize", root.source)
        .put("parsedSize", bytes.length)
        .put("gzipSize", gzipped)
        .put("groups", groups(root, "."))
        .put("isInitialByEntrypoint", initial.build())
        .build();
  }

  private static List<Value> members(Value module) {
    return module.get("modules").or(module).items();
  }

  private static void share(Node root, List<Value> modules, double minified, double gzipped) {
    double total = modules.stream().mapToDouble(module -> module.get("size").number(0)).sum();
    for (Value module : modules) {
      double size = module.get("size").number(0);
      double part = total == 0 ? 0 : size / total;
      List<Node> path = new ArrayList<>(List.of(root));
      String name = module.get("name").string("");
      for (String segment :
          name.substring(name.lastIndexOf('!') + 1).replaceFirst("^\\./", "").split("/", -1)) {
        path.add(path.get(path.size() - 1).children.computeIfAbsent(segment, label -> new Node()));
      }
      path.get(path.size() - 1).module = module;
      for (Node node : path) {
        node.source += size;
        node.minified += minified * part;
        node.gzipped += gzipped * part;
      }
    }
  }

  private static Value groups(Node parent, String parentPath) {
    List<Value> groups = new ArrayList<>();
    parent.children.forEach(
        (label, node) -> {
          String path = parentPath + "/" + label;
          List<Value> chain =
              node.module.get("issuerPath").items().stream()
                  .map(issuer -> issuer.get("name"))
                  .toList();
          groups.add(
              Value.dict()
                  .put("label", label)
                  .put("path", path)
                  .put("id", node.module.get("id"))
                  .put("statSize", node.source)
                  .put("parsedSize", Math.rint(node.minified))
                  .put("gzipSize", Math.rint(node.gzipped))
                  .put("importedBy", chain.isEmpty() ? null : new Value.Array(chain))
                  .put("groups", node.children.isEmpty() ? null : groups(node, path))
                  .build());
        });
    return new Value.Array(groups);
  }

  private static int gzipSize(byte[] bytes, int start, int end) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(bytes, start, end - start);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return packed.size();
  }
}
