package dev.sheaf.loaders.asset;

import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.DataUri;
import dev.sheaf.loader.InlineRequest;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.loader.Queries;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.SourceMaps;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * {@code source-map-loader}: takes up the map that a file names in a comment. Configs run it over
 * all of node_modules, so the common case, no comment, costs one backward scan of the bytes.
 */
final class SourceMapLoader implements NativeLoader {
  private final Value filter;

  SourceMapLoader(LoaderSetup setup) {
    setup.supportOnly("filterSourceMappingUrl");
    this.filter = setup.options().get("filterSourceMappingUrl");
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    Content content = input.content();
    MapComment comment = MapComment.last(content.bytes());
    if (comment == null) {
      return CompletableFuture.completedFuture(input);
    }
    Value choice =
        filter instanceof Value.Function function
            ? function.call(Value.of(comment.url()), Value.of(call.resourcePath()))
            : Value.TRUE;
    if (choice.string("").equals("skip")) {
      return CompletableFuture.completedFuture(input);
    }
    SourceMap map = content.sourceMap();
    if (call.wantsSourceMap() && !choice.isFalse() && !choice.string("").equals("remove")) {
      try {
        map = read(comment.url(), call);
      } catch (IOException | BuildFailure e) {
        warn(call, comment.url(), e);
      }
    }
    return LoaderResult.now(Content.of(comment.removeFrom(content.bytes()), map));
  }

  private static SourceMap read(String url, LoaderCall call) throws IOException {
    DataUri inline = DataUri.parse(url);
    String path = inline != null ? call.resourcePath() : mapFile(call, url);
    String text = Source.of(path, inline != null ? inline.bytes() : call.read(path)).text();
    // A map may start with a line that keeps it from being run as a script.
    int start = text.startsWith(")]}'") ? Math.max(0, text.indexOf('{')) : 0;
    Value json = Json.parse(Source.of(path, text.substring(start)));
    SourceMap map = SourceMaps.fromValue(json);
    if (map == null) {
      throw new IOException("it is not a source map");
    }
    List<String> sources = new ArrayList<>();
    List<@Nullable String> contents = new ArrayList<>();
    for (int i = 0; i < map.sources().size(); i++) {
      String source = map.sources().get(i);
      String content = i < map.sourcesContent().size() ? map.sourcesContent().get(i) : null;
      if (source.isEmpty()) {
        source =
            call.resourcePath() + "?source=" + i; // It is no file, but needs a name of its own.
      } else if (!InlineRequest.hasScheme(source) || source.startsWith("file://")) {
        source = pathOf(FilePaths.parent(path), source);
        content = content != null ? content : readSource(source, call);
      }
      sources.add(source);
      contents.add(content);
    }
    return new SourceMap(sources, contents, map.names(), map.mappings());
  }

  /** A URL that starts with a slash is a whole path, or else was meant for the root of a site. */
  private static String mapFile(LoaderCall call, String url) throws IOException {
    String path = pathOf(call.folder(), url);
    if (!url.startsWith("/")) {
      return path;
    }
    boolean exists = call.chain().services().resolvers().files().kind(path) == FileKind.FILE;
    return exists ? path : pathOf(call.folder(), "." + url);
  }

  private static @Nullable String readSource(String path, LoaderCall call) {
    try {
      return Source.of(path, call.read(path)).text();
    } catch (IOException e) {
      warn(call, path, e);
      return null;
    }
  }

  private static String pathOf(String folder, String url) throws IOException {
    if (url.startsWith("file://")) {
      return Queries.decode(url.substring("file://".length()));
    }
    if (InlineRequest.hasScheme(url) || url.startsWith("//")) {
      throw new IOException("only files and data: URLs are read");
    }
    return FilePaths.resolve(folder, Queries.decode(url));
  }

  /** The first words are those that projects' {@code ignoreWarnings} look for. */
  private static void warn(LoaderCall call, String url, Exception cause) {
    String shown = DataUri.parse(url) != null ? "its data: URL" : "'" + url + "'";
    call.report(
        Diagnostic.warning("Failed to parse source map from " + shown + ": " + cause.getMessage()));
  }
}
