package dev.sheaf.loader;

import dev.sheaf.fs.FilePaths;
import java.net.URLConnection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Media types by file extension. Those of the web are listed here, because the JDK's table varies
 * by version and the output must not; the JDK supplies the rest.
 */
public final class MimeTypes {
  /** Each line is a type and its extensions, the usual one first. */
  private static final String TABLE =
      """
      image/png png
      image/apng apng
      image/jpeg jpg jpeg jpe
      image/gif gif
      image/svg+xml svg svgz
      image/webp webp
      image/avif avif
      image/jxl jxl
      image/heic heic
      image/bmp bmp
      image/tiff tif tiff
      image/vnd.microsoft.icon ico
      image/x-icon cur
      font/woff woff
      font/woff2 woff2
      font/ttf ttf
      font/otf otf
      font/collection ttc
      application/vnd.ms-fontobject eot
      audio/mpeg mp3
      audio/wav wav
      audio/ogg oga ogg opus
      audio/mp4 m4a
      audio/aac aac
      audio/x-flac flac
      audio/webm weba
      audio/midi mid midi
      video/mp4 mp4
      video/webm webm
      video/ogg ogv
      video/quicktime mov
      text/plain txt text log
      text/html html htm
      text/css css
      text/csv csv
      text/markdown md markdown
      text/vtt vtt
      text/yaml yaml yml
      text/javascript js mjs
      application/node cjs
      application/json json map
      application/manifest+json webmanifest
      application/xml xml
      application/wasm wasm
      application/pdf pdf
      application/zip zip
      application/gzip gz
      application/toml toml
      application/octet-stream bin
      model/gltf+json gltf
      model/gltf-binary glb
      model/obj obj
      model/stl stl
      """;

  private static final Map<String, String> BY_EXTENSION = read();

  private MimeTypes() {}

  public static @Nullable String ofFile(String path) {
    String extension = FilePaths.extension(path).toLowerCase(Locale.ROOT);
    String type = BY_EXTENSION.get(extension);
    return (type != null || extension.isEmpty())
        ? type
        : URLConnection.guessContentTypeFromName("file" + extension);
  }

  /** The usual extension of a type, with its dot, or "". */
  public static String extensionOf(String type) {
    for (Map.Entry<String, String> entry : BY_EXTENSION.entrySet()) {
      if (entry.getValue().equals(type)) {
        return entry.getKey();
      }
    }
    return "";
  }

  private static Map<String, String> read() {
    Map<String, String> types = new LinkedHashMap<>();
    for (String line : TABLE.split("\n", -1)) {
      String[] words = line.split(" ", -1);
      for (int i = 1; i < words.length; i++) {
        types.put("." + words[i], words[0]);
      }
    }
    return types;
  }
}
