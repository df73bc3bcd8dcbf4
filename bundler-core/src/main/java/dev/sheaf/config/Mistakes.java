package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects what is wrong with one configuration, and finds each key's place in its file. */
final class Mistakes {
  final @Nullable Path file;
  private final List<Diagnostic> found = new ArrayList<>();

  Mistakes(@Nullable Path file) {
    this.file = file;
  }

  /** Notes a mistake at a key such as {@code module.rules[0].use}. */
  void add(String key, String message, @Nullable String hint) {
    Diagnostic mistake = Diagnostic.error(message).hint(hint).at(locate(key));
    if (!found.contains(mistake)) {
      found.add(mistake);
    }
  }

  /** Notes a mistake after which reading cannot go on, and returns the failure to throw. */
  BuildFailure fail(String key, String message, @Nullable String hint) {
    add(key, message, hint);
    return new BuildFailure(found);
  }

  /** Notes each of a plugin's options that is not among the known ones. */
  void checkKeys(String plugin, Value options, List<String> known) {
    for (String key : options.entries().keySet()) {
      if (!known.contains(key)) {
        add(
            key,
            "Sheaf's " + plugin + " has no option '" + key + "'",
            Suggestions.didYouMean(key, known));
      }
    }
  }

  List<Diagnostic> all() {
    return found;
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      throw new BuildFailure(found);
    }
  }

  /**
   * Looks for the key's parts one after another in the text. A script may build its configuration
   * in any way, so the last part may also be found by itself, or not at all.
   */
  private Diagnostic.@Nullable Location locate(String key) {
    if (file == null) {
      return null;
    }
    Source source;
    try {
      source = Source.of(file.toString(), Files.readAllBytes(file));
    } catch (IOException unreadable) {
      return Diagnostic.Location.ofFile(file.toString());
    }
    // One character per byte, so that a match's index is a byte offset.
    String text = new String(source.bytes(), StandardCharsets.ISO_8859_1);
    int from = 0;
    int start = -1;
    for (String part : key.replaceAll("\\[\\d+]", "").split("\\.", -1)) {
      Matcher matcher =
          Pattern.compile("(?<![\\w$])([\"']?)" + Pattern.quote(part) + "\\1(?=\\s*[:=,}(])")
              .matcher(text);
      start = !part.isEmpty() && (matcher.find(from) || matcher.find(0)) ? matcher.start() : -1;
      from = Math.max(from, start);
    }
    return start < 0 ? Diagnostic.Location.ofFile(file.toString()) : source.location(start);
  }
}
