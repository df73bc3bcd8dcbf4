package dev.sheaf.cli.serve;

import dev.sheaf.api.Content;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.compression.gzip.GzipCompression;
import org.eclipse.jetty.compression.server.CompressionHandler;
import org.eclipse.jetty.http.ByteRange;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.io.Content.Source;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.ContainerLifeCycle;
import org.jspecify.annotations.Nullable;

/** Answers with a file: one of the build's, else one from a static folder. */
final class FileReplies extends ContainerLifeCycle {
  private static final Map<String, String> TYPES =
      Map.of(
          "js",
          "text/javascript",
          "mjs",
          "text/javascript",
          "cjs",
          "text/javascript",
          "map",
          "application/json",
          "wasm",
          "application/wasm",
          "webmanifest",
          "application/manifest+json");

  private static final String FOUND = Found.class.getName();

  private record Found(String name, Body body) {}

  private sealed interface Body {
    long size();

    /** Changes when the content does; null if that is not known. */
    @Nullable String tag();

    void write(ByteRange range, Response response, Callback callback);
  }

  private record Built(Content content) implements Body {
    @Override
    public long size() {
      return content.size();
    }

    @Override
    public @Nullable String tag() {
      return null;
    }

    @Override
    public void write(ByteRange range, Response response, Callback callback) {
      ByteBuffer part =
          ByteBuffer.wrap(content.bytes(), (int) range.first(), (int) range.getLength());
      response.write(true, part, callback);
    }
  }

  /** It is never read whole, since it may be a film. */
  private record OnDisk(Path file, BasicFileAttributes attributes) implements Body {
    @Override
    public long size() {
      return attributes.size();
    }

    @Override
    public String tag() {
      long modified = attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
      return "W/\"" + Long.toHexString(size()) + "." + Long.toHexString(modified) + "\"";
    }

    @Override
    public void write(ByteRange range, Response response, Callback callback) {
      Source source = Source.from(file, range.first(), range.getLength());
      org.eclipse.jetty.io.Content.copy(source, response, callback);
    }
  }

  private final ServerOptions options;
  private final Outputs outputs;
  private final @Nullable Handler compression;

  FileReplies(Server server, ServerOptions options, Outputs outputs) {
    this.options = options;
    this.outputs = outputs;
    this.compression = options.written().get("compress").isFalse() ? null : compression(server);
    addBean(compression);
  }

  /** Only files are compressed: Jetty would hold back the parts of a backend's stream. */
  private Handler compression(Server server) {
    GzipCompression gzip = new GzipCompression();
    // Over loopback, time spent compressing is never won back.
    gzip.getDefaultEncoderConfig().setCompressionLevel(1);
    CompressionHandler handler =
        new CompressionHandler(
            new Handler.Abstract() {
              @Override
              public boolean handle(Request request, Response response, Callback callback) {
                send((Found) request.getAttribute(FOUND), request, response, callback);
                return true;
              }
            });
    handler.putCompression(gzip);
    handler.setServer(server);
    return handler;
  }

  /** Returns false, having sent nothing, if there is no file at the decoded path. */
  boolean reply(String path, Request request, Response response, Callback callback)
      throws Exception {
    String index =
        (path.endsWith("/") ? path : path + "/")
            + options.written().get("devMiddleware").get("index").string("index.html");
    for (String candidate : List.of(path, index)) {
      Body body = find(candidate);
      if (body == null) {
        continue;
      }
      String rawPath = request.getHttpURI().getPath();
      if (candidate.equals(index)
          && !path.endsWith("/")
          && path.equals(Urls.decode(rawPath))
          && !rawPath.startsWith("//")) {
        // Without its slash, the page's relative links would lead out of the folder.
        String query = request.getHttpURI().getQuery();
        Response.sendRedirect(
            request, response, callback, rawPath + "/" + (query == null ? "" : "?" + query));
      } else if (compression == null || request.getHeaders().contains(HttpHeader.RANGE)) {
        // A range counts the bytes of the file itself.
        send(new Found(candidate, body), request, response, callback);
      } else {
        request.setAttribute(FOUND, new Found(candidate, body));
        compression.handle(request, response, callback);
      }
      return true;
    }
    return false;
  }

  private @Nullable Body find(String path) throws IOException, InterruptedException {
    Content built = outputs.find(path);
    if (built != null) {
      return new Built(built);
    }
    for (ServerOptions.StaticFolder folder : options.folders()) {
      String name = Urls.below(folder.publicPath(), path);
      if (name == null || ("/" + name).replace("/.well-known/", "/").contains("/.")) {
        continue;
      }
      Path file = folder.directory().resolve(name).normalize();
      if (file.startsWith(folder.directory()) && Files.isRegularFile(file)) {
        return new OnDisk(file, Files.readAttributes(file, BasicFileAttributes.class));
      }
    }
    return null;
  }

  private void send(Found found, Request request, Response response, Callback callback) {
    Body body = found.body();
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, typeOf(found.name()));
    response.getHeaders().put(HttpHeader.ACCEPT_RANGES, "bytes");
    if (!response.getHeaders().contains(HttpHeader.CACHE_CONTROL)) {
      response.getHeaders().put(HttpHeader.CACHE_CONTROL, "no-cache");
    }
    String tag = body.tag();
    if (tag != null) {
      response.getHeaders().put(HttpHeader.ETAG, tag);
      if (String.valueOf(request.getHeaders().get(HttpHeader.IF_NONE_MATCH)).contains(tag)) {
        sendNothing(HttpStatus.NOT_MODIFIED_304, response, callback);
        return;
      }
    }

    long size = body.size();
    // Our tags are weak, so none can vouch for a part.
    List<String> asked =
        request.getHeaders().contains(HttpHeader.IF_RANGE) || request.getMethod().equals("HEAD")
            ? List.of()
            : request.getHeaders().getValuesList(HttpHeader.RANGE);
    List<ByteRange> ranges = ByteRange.parse(asked, size);
    ByteRange range = new ByteRange(0, size - 1);
    if (ranges.size() == 1) {
      range = ranges.get(0);
      response.setStatus(HttpStatus.PARTIAL_CONTENT_206);
      response.getHeaders().put(HttpHeader.CONTENT_RANGE, range.toHeaderValue(size));
    } else if (ranges.isEmpty() && !asked.isEmpty() && asked.get(0).startsWith("bytes=")) {
      response
          .getHeaders()
          .put(HttpHeader.CONTENT_RANGE, ByteRange.toNonSatisfiableHeaderValue(size));
      sendNothing(HttpStatus.RANGE_NOT_SATISFIABLE_416, response, callback);
      return;
    }
    response.getHeaders().put(HttpHeader.CONTENT_LENGTH, range.getLength());
    if (size == 0 || request.getMethod().equals("HEAD")) {
      sendNothing(HttpStatus.OK_200, response, callback);
    } else {
      body.write(range, response, callback);
    }
  }

  private static void sendNothing(int status, Response response, Callback callback) {
    response.setStatus(status);
    response.write(true, ByteBuffer.allocate(0), callback);
  }

  private String typeOf(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    String usual =
        TYPES.getOrDefault(
            extension,
            Objects.requireNonNullElse(
                MimeTypes.DEFAULTS.getMimeForExtension(extension), "application/octet-stream"));
    String type =
        options.written().get("devMiddleware").get("mimeTypes").get(extension).string(usual);
    return type.startsWith("text/") || type.endsWith("json") ? type + "; charset=utf-8" : type;
  }
}
