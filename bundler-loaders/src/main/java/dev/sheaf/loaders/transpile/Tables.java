package dev.sheaf.loaders.transpile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The package's data files. A line is a name and its words; {@code #} starts a comment. */
final class Tables {
  /** For each Babel plugin that we know, what it does. The file says how to read the words. */
  static final Map<String, List<String>> PLUGINS = read("babel-plugins.txt");

  private Tables() {}

  private static Map<String, List<String>> read(String resource) {
    Map<String, List<String>> rows = new LinkedHashMap<>();
    try (InputStream in = requireNonNull(Tables.class.getResourceAsStream(resource))) {
      for (String line : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
        if (!line.isBlank() && !line.startsWith("#")) {
          List<String> words = List.of(line.strip().split(" ", -1));
          rows.put(words.get(0), words.subList(1, words.size()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Collections.unmodifiableMap(rows);
  }
}
