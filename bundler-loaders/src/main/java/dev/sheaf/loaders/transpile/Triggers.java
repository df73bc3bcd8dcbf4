package dev.sheaf.loaders.transpile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The texts that send a file to the real Babel, each with the plugin that cares. They are looked
 * for before the file is parsed, so one in a comment costs time, and never a wrong result.
 */
final class Triggers {
  private final Map<String, String> reasons = new LinkedHashMap<>();

  void addText(String text, String reason) {
    reasons.putIfAbsent(text, reason);
  }

  /** A {@code *} at either end of the request stands for any text. */
  void addImport(String request, String reason) {
    for (String quote : new String[] {"\"", "'"}) {
      String start = request.startsWith("*") ? "" : quote;
      String end = request.endsWith("*") ? "" : quote;
      addText(start + request.replace("*", "") + end, reason);
    }
  }

  /** Why a file needs the real Babel, or null. */
  @Nullable String firstIn(byte[] file) {
    if (reasons.isEmpty()) {
      return null;
    }
    String text = new String(file, ISO_8859_1);
    for (Map.Entry<String, String> trigger : reasons.entrySet()) {
      if (text.contains(trigger.getKey())) {
        return trigger.getValue();
      }
    }
    return null;
  }
}
