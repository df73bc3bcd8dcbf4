package dev.sheaf.emit;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.codegen.EvalDevtool;
import dev.sheaf.codegen.JoinedContent;
import dev.sheaf.codegen.MapFile;
import dev.sheaf.codegen.QuotedSources;
import dev.sheaf.codegen.Rendered;
import dev.sheaf.codegen.SourceNames;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.SourceMapOptions;
import dev.sheaf.config.Template;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.HashOptions;
import dev.sheaf.naming.HashValue;
import dev.sheaf.naming.PathData;
import dev.sheaf.naming.UrlText;
import dev.sheaf.sourcemap.MapPiece;
import dev.sheaf.sourcemap.MappingWriter;
import dev.sheaf.sourcemap.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The step at {@code DEV_TOOLING}: writes each asset's map into a file or a data URL. One instance
 * serves a compiler's builds in turn, and keeps the maps of assets that do not change.
 */
public final class SourceMapFiles {
  /** An asset that may have a map, and the JSON that each request has made of it. */
  private record Mapped(Content content, @Nullable MapPiece map, Map<Integer, Written> written) {}

  private record Written(List<String> sources, @Nullable String debugId, JoinedContent json) {}

  private static final String ANY_ROOT = "/out";

  private final QuotedSources quoted = new QuotedSources();
  private Map<String, Mapped> earlier = Map.of();

  /** Returns the assets under the same names, followed by the map files. */
  public List<Asset> run(List<Asset> assets, Config config, Rendered rendered, Workers workers) {
    List<SourceMapOptions> requests = new ArrayList<>();
    for (SourceMapOptions request : config.sourceMaps()) {
      if (!EvalDevtool.isEval(request)) {
        requests.add(request);
      }
    }
    if (requests.isEmpty()) {
      return assets;
    }
    Map<String, Asset> result = new LinkedHashMap<>();
    List<Asset> wanted = new ArrayList<>();
    for (Asset asset : assets) {
      result.put(asset.name(), asset);
      for (SourceMapOptions request : requests) {
        if (applies(request, asset.name())) {
          wanted.add(asset);
          break;
        }
      }
    }
    List<Mapped> joined = workers.map(wanted, this::join);
    Map<String, Mapped> current = new LinkedHashMap<>();
    for (int i = 0; i < wanted.size(); i++) {
      current.put(wanted.get(i).name(), joined.get(i));
    }
    for (int i = 0; i < requests.size(); i++) {
      new Request(i, requests.get(i), config, rendered, quoted, workers).applyTo(current, result);
    }
    earlier = current;
    return new ArrayList<>(result.values());
  }

  private Mapped join(Asset asset) {
    Mapped known = earlier.get(asset.name());
    if (known != null && known.content().equals(asset.content())) {
      return known;
    }
    return new Mapped(asset.content(), Contents.mapOf(asset.content()), new HashMap<>());
  }

  private static boolean applies(SourceMapOptions request, String name) {
    boolean wanted =
        Contents.isStylesheet(name)
            ? request.styles()
            : request.scripts() && (Contents.isScript(name) || !request.filter().test().isEmpty());
    return wanted && request.filter().accepts(name);
  }

  /** The work of one {@code devtool} or one plugin. */
  private record Request(
      int number,
      SourceMapOptions options,
      Config config,
      Rendered rendered,
      QuotedSources quoted,
      Workers workers) {
    void applyTo(Map<String, Mapped> candidates, Map<String, Asset> assets) {
      Map<String, MapPiece> maps = new LinkedHashMap<>();
      Set<String> origins = new LinkedHashSet<>();
      for (Map.Entry<String, Mapped> candidate : candidates.entrySet()) {
        MapPiece map = mapOf(candidate.getKey(), candidate.getValue());
        if (map != null && applies(options, candidate.getKey())) {
          maps.put(candidate.getKey(), map);
          for (Origin origin : map.origins()) {
            origins.add(origin.name());
          }
        }
      }
      Map<String, String> names =
          new SourceNames(config.context(), options).distinct(origins, options.namespace());
      List<Map.Entry<String, MapPiece>> all = List.copyOf(maps.entrySet());
      List<Written> written =
          workers.map(
              all,
              map -> {
                Mapped mapped = Objects.requireNonNull(candidates.get(map.getKey()));
                return write(map.getKey(), mapped, map.getValue(), names);
              });
      for (int i = 0; i < all.size(); i++) {
        attach(Objects.requireNonNull(assets.get(all.get(i).getKey())), written.get(i), assets);
      }
    }

    /** A chunk of nothing but our own code has an empty map, so that every chunk has one. */
    private @Nullable MapPiece mapOf(String name, Mapped mapped) {
      if (mapped.map() == null && rendered.placeholdersOf(name) != null) {
        return new MappingWriter().finish();
      }
      return mapped.map();
    }

    private Written write(String name, Mapped mapped, MapPiece map, Map<String, String> names) {
      List<String> sources = new ArrayList<>(map.origins().size());
      PathData data = options.namespace().contains("[") ? dataOf(name) : null;
      String namespace =
          data == null ? options.namespace() : FileNameTemplate.expand(options.namespace(), data);
      for (Origin origin : map.origins()) {
        String source = Objects.requireNonNull(names.get(origin.name()));
        sources.add(data == null ? source : source.replace(options.namespace(), namespace));
      }
      Written known = mapped.written().get(number);
      if (known == null || !known.sources().equals(sources)) {
        String debugId = options.debugIds() ? MapFile.debugIdOf(mapped.content().bytes()) : null;
        known =
            new Written(
                sources,
                debugId,
                new MapFile(name, map, sources, debugId, options).toJson(quoted, workers));
        mapped.written().put(number, known);
      }
      return known;
    }

    private void attach(Asset asset, Written map, Map<String, Asset> assets) {
      Template filename = options.filename();
      Asset result = asset;
      String url;
      if (filename == null) {
        url = MapFile.dataUrl(map.json().bytes());
      } else {
        String name = mapName(asset.name(), filename, map.json());
        assets.put(
            name, new Asset(name, map.json(), Value.dict().put("development", true).build()));
        result = withRelated(asset, name);
        url = urlOf(asset.name(), name);
      }
      String comments =
          map.debugId() == null ? "" : comment(asset.name(), "debugId=" + map.debugId());
      if (!options.hidden()) {
        comments += linkComment(asset.name()).replace("[url]", url);
      }
      assets.put(
          asset.name(),
          comments.isEmpty() ? result : result.withContent(asset.content().surround("", comments)));
    }

    private static Asset withRelated(Asset asset, String mapName) {
      List<String> names = new ArrayList<>(asset.info().get("related").get("sourceMap").strings());
      names.add(mapName);
      Value listed = names.size() == 1 ? Value.of(mapName) : Value.ofStrings(names);
      return asset.withInfo(
          "related", asset.info().get("related").asDict().with("sourceMap", listed));
    }

    private String mapName(String name, Template filename, Content json) {
      String fileContext = options.fileContext();
      String file =
          fileContext == null
              ? name
              : FilePaths.relative(
                  FilePaths.resolve(ANY_ROOT, fileContext), FilePaths.resolve(ANY_ROOT, name));
      String template = textOf(filename, name);
      PathData data = dataOf(name).fileKeepingName(file);
      if (template.contains("[contenthash")) {
        HashOptions usual = config.output().hashing();
        data.hash(
            "contenthash",
            HashValue.of(
                json.bytes(),
                new HashOptions(usual.function(), "hex", Integer.MAX_VALUE, usual.salt())));
      }
      return FileNameTemplate.expand(template, data);
    }

    private String urlOf(String name, String mapName) {
      if (options.publicPath() != null) {
        return options.publicPath() + mapName;
      }
      String folder =
          FilePaths.parent(FilePaths.resolve(ANY_ROOT, FileNameTemplate.withoutQuery(name)));
      return UrlText.ofUrl(FilePaths.relative(folder, FilePaths.resolve(ANY_ROOT, mapName)));
    }

    private String linkComment(String name) {
      Template append = options.append();
      if (append == null) {
        return comment(name, "sourceMappingURL=[url]");
      }
      String text =
          FileNameTemplate.expand(textOf(append, name), dataOf(name).fileKeepingName(name));
      return Contents.isStylesheet(name) && text.startsWith("\n//")
          ? "\n/*" + text.substring(3) + "*/"
          : text;
    }

    private static String comment(String name, String text) {
      return Contents.isStylesheet(name) ? "\n/*# " + text + "*/" : "\n//# " + text;
    }

    private PathData dataOf(String name) {
      PathData known = rendered.placeholdersOf(name);
      return known != null ? known : new PathData().fullHash(rendered.fullHash());
    }

    private String textOf(Template template, String name) {
      Value.Function function = template.function();
      if (function == null) {
        return Objects.requireNonNull(template.text());
      }
      PathData data = dataOf(name);
      Value chunk =
          Value.dict()
              .put("name", FileNameTemplate.expand("[name]", data))
              .put("id", FileNameTemplate.expand("[id]", data))
              .build();
      Value.DictBuilder view =
          Value.dict()
              .put("filename", name)
              .put("hash", rendered.fullHash().toString())
              .put("chunk", chunk);
      return function.call(view.build(), Value.emptyDict()).string("");
    }
  }
}
