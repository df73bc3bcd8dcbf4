package dev.sheaf.plugins.html;

import dev.sheaf.api.Asset;
import dev.sheaf.api.ChunkGroupView;
import dev.sheaf.api.ChunkView;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.UrlText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists the files that a page loads: what templates know as {@code htmlWebpackPlugin.files}. */
final class PageFiles {
  private final PageOptions options;
  private final Compilation compilation;
  private final String publicPath;

  PageFiles(PageOptions options, String pageName, Compilation compilation) {
    this.options = options;
    this.compilation = compilation;
    String own = options.get("publicPath").string("auto");
    String path = own.equals("auto") ? compilation.publicPath() : own;
    // Before webpack 5 an empty public path was the default, and meant what "auto" means now.
    if (path.equals("auto") || (path.isEmpty() && own.equals("auto") && options.version() < 5)) {
      String output = FilePaths.of(compilation.compiler().outputPath());
      path = FilePaths.relative(FilePaths.parent(FilePaths.resolve(output, pageName)), output);
    }
    publicPath = path.isEmpty() || path.endsWith("/") ? path : path + '/';
  }

  Value.Dict list() {
    Set<ChunkView> chunks = chunks();
    Set<String> scripts = new LinkedHashSet<>();
    Set<String> styles = new LinkedHashSet<>();
    Value.DictBuilder byChunk = Value.dict();
    for (ChunkView chunk : chunks) {
      List<String> ownScripts = addresses(chunk, ".js", ".mjs");
      List<String> ownStyles = addresses(chunk, ".css");
      scripts.addAll(ownScripts);
      styles.addAll(ownStyles);
      String name = chunk.name();
      if (name != null && !ownScripts.isEmpty()) {
        byChunk.put(
            name,
            Value.dict()
                .put("entry", ownScripts.get(0))
                .put("css", Value.ofStrings(ownStyles))
                .build());
      }
    }
    return Value.dict()
        .put("publicPath", publicPath)
        .put("chunks", options.version() < 4 ? byChunk.build() : null)
        .put("js", Value.ofStrings(scripts))
        .put("css", Value.ofStrings(styles))
        .put("manifest", applicationCache())
        .put("favicon", favicon())
        .build();
  }

  private Set<ChunkView> chunks() {
    Set<ChunkView> chunks = new LinkedHashSet<>();
    for (String entry : entryNames()) {
      ChunkGroupView group = Objects.requireNonNull(compilation.entrypoints().get(entry));
      chunks.addAll(group.chunks());
    }
    if (options.version() < 4) { // These versions exclude chunks, where later ones exclude entries.
      List<String> excluded = options.get("excludeChunks").strings();
      chunks.removeIf(chunk -> excluded.contains(chunk.name()));
    }
    return chunks;
  }

  private List<String> entryNames() {
    List<String> names = new ArrayList<>(compilation.entrypoints().keySet());
    List<String> chosen = options.get("chunks").strings();
    if (options.get("chunks") instanceof Value.Array) {
      names.retainAll(chosen);
    }
    names.removeAll(options.get("excludeChunks").strings());
    Value sortMode = options.get("chunksSortMode");
    if (sortMode instanceof Value.Function compare) {
      names.sort((a, b) -> (int) Math.signum(compare.call(sortKey(a), sortKey(b)).number(0)));
    } else if (sortMode.string("").equals("manual")) {
      names.sort(Comparator.comparingInt(chosen::indexOf));
    }
    return names;
  }

  private Value sortKey(String entry) {
    return options.version() >= 4
        ? Value.of(entry)
        : Value.dict().put("names", Value.array(Value.of(entry))).build();
  }

  private List<String> addresses(ChunkView chunk, String... extensions) {
    List<String> addresses = new ArrayList<>();
    for (String file : chunk.files()) {
      Asset asset = compilation.asset(file);
      Value info = asset == null ? Value.UNDEFINED : asset.info();
      boolean belongs =
          !info.get("hotModuleReplacement").isTruthy() && !info.get("development").isTruthy();
      for (String extension : extensions) {
        if (belongs && FileNameTemplate.withoutQuery(file).endsWith(extension)) {
          addresses.add(address(file));
        }
      }
    }
    return addresses;
  }

  private String address(String file) {
    return withHash(publicPath + UrlText.ofAssetName(file));
  }

  private String withHash(String address) {
    boolean wanted = options.get("hash").isTruthy();
    return wanted ? address + (address.indexOf('?') < 0 ? '?' : '&') + compilation.hash() : address;
  }

  private @Nullable String applicationCache() {
    for (Asset asset : compilation.assets()) {
      if (asset.name().endsWith(".appcache")) {
        return withHash(asset.name());
      }
    }
    return null;
  }

  /** Adds the icon to the output, and returns its address. */
  private @Nullable String favicon() {
    String written = options.get("favicon").string("");
    if (written.isEmpty()) {
      return null;
    }
    String file = FilePaths.resolve(FilePaths.of(compilation.compiler().context()), written);
    try {
      compilation.emitAsset(
          new Asset(
              FilePaths.name(file), Content.of(Internals.of(compilation).files().read(file))));
    } catch (IOException unreadable) {
      throw new BuildFailure("Cannot read the favicon of " + HtmlPlugin.NAME + ", " + file);
    }
    return address(FilePaths.name(file));
  }
}
