package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads entry descriptions and checks how they depend on each other. */
final class EntryReader {
  private EntryReader() {}

  static List<Entry> read(Value entries, Path context, Mistakes mistakes) {
    List<Entry> result = new ArrayList<>();
    for (Map.Entry<String, Value> entry : entries.entries().entrySet()) {
      if (entry.getValue().get("import").items().isEmpty()) {
        mistakes.add(
            "entry." + entry.getKey(), "The entry '" + entry.getKey() + "' lists no module", null);
      }
      result.add(entry(entry.getKey(), context, entry.getValue()));
    }
    return result;
  }

  static Entry entry(@Nullable String name, Path context, Value description) {
    Value chunkLoading = description.get("chunkLoading");
    Value wasmLoading = description.get("wasmLoading");
    return new Entry(
        name,
        context,
        description.get("import").strings(),
        description.get("dependOn").strings(),
        Values.templateOrNull(description.get("filename")),
        description.get("runtime").stringOrNull(),
        description.get("runtime").isFalse(),
        description.get("layer").stringOrNull(),
        OutputReader.library(description.get("library")),
        Values.templateOrNull(description.get("publicPath")),
        description.get("baseUri").stringOrNull(),
        chunkLoading.isPresent() ? OutputReader.chunkLoading(chunkLoading) : null,
        wasmLoading.isPresent() ? OutputReader.wasmLoading(wasmLoading) : null,
        Values.boolOrNull(description.get("asyncChunks")),
        description.get("worker").isTruthy());
  }
}
