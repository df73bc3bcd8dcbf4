package dev.sheaf.cli.serve;

import dev.sheaf.api.Content;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.http.ByteRange;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Answers with a file: one of the build's, else one from a static folder. */
final class FileReplies {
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

  private final ServerOptions options;
  private final Outputs outputs;

  FileReplies(ServerOptions options, Outputs outputs) {
    this.options = options;
    this.outputs = outputs;
  }

  /** Returns false, having sent nothing, if there is no file at the decoded path. */
  boolean reply(String path, Request request, Response response, Callback callback)
      throws IOException, InterruptedException {
    String index =
        (path.endsWith("/") ? path : path + "/")
            + options.written().get("devMiddleware").get("index").string("index.html");
    for (String candidate : List.of(path, index)) {
      byte[] bytes = read(candidate);
      if (bytes == null) {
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
      } else {
        send(candidate, bytes, request, response, callback);
      }
      return true;
    }
    return false;
  }

  private byte @Nullable [] read(String path) throws IOException, InterruptedException {
    Content built = outputs.find(path);
    if (built != null) {
      return built.bytes();
    }
    for (ServerOptions.StaticFolder folder : options.folders()) {
      String name = Urls.below(folder.publicPath(), path);
      if (name == null || ("/" + name).replace("/.well-known/", "/").contains("/.")) {
        continue;
      }
      Path file = folder.directory().resolve(name).normalize();
      if (file.startsWith(folder.directory()) && Files.isRegularFile(file)) {
        return Files.readAllBytes(file);
      }
    }
    return null;
  }

  private void send(
      String name, byte[] bytes, Request request, Response response, Callback callback) {
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, typeOf(name));
    response.getHeaders().put(HttpHeader.ACCEPT_RANGES, "bytes");
    if (!response.getHeaders().contains(HttpHeader.CACHE_CONTROL)) {
      response.getHeaders().put(HttpHeader.CACHE_CONTROL, "no-cache");
    }
    ByteBuffer body = ByteBuffer.wrap(bytes);
    List<ByteRange> ranges =
        ByteRange.parse(request.getHeaders().getValuesList(HttpHeader.RANGE), bytes.length);
    if (ranges.size() == 1) {
      response.setStatus(HttpStatus.PARTIAL_CONTENT_206);
      response
          .getHeaders()
          .put(HttpHeader.CONTENT_RANGE, ranges.get(0).toHeaderValue(bytes.length));
      body = ByteBuffer.wrap(bytes, (int) ranges.get(0).first(), (int) ranges.get(0).getLength());
    }
    response.getHeaders().put(HttpHeader.CONTENT_LENGTH, body.remaining());
    response.write(true, body, callback);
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
