package dev.sheaf.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads the tables that ship with this package. */
final class Resources {
  private Resources() {}

  static String text(String name) {
    try (InputStream in = Resources.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns the words of each line that is neither empty nor a comment. */
  static List<List<String>> rows(String name) {
    List<List<String>> rows = new ArrayList<>();
    for (String line : text(name).split("\n", -1)) {
      List<String> words = new ArrayList<>();
      for (String word : line.trim().split(" ", -1)) {
        if (!word.isEmpty()) {
          words.add(word);
        }
      }
      if (!words.isEmpty() && !line.startsWith("#")) {
        rows.add(words);
      }
    }
    return rows;
  }
}
