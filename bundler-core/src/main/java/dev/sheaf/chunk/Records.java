package dev.sheaf.chunk;

import dev.sheaf.api.Value;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The numeric ids of an earlier build, kept under {@code recordsPath} so that the next gives out
 * the same. Both maps are keyed by names that hold no absolute path.
 */
public record Records(SortedMap<String, Id> modules, SortedMap<String, Id> chunks) {
  private static final int FORMAT_VERSION = 1;

  public static Records empty() {
    return new Records(new TreeMap<>(), new TreeMap<>());
  }

  /** Reads a records file's JSON. One in another format, such as webpack's, counts as empty. */
  public static Records fromJson(Value json) {
    if (json.get("sheafRecords").number(0) != FORMAT_VERSION) {
      return empty();
    }
    return new Records(read(json.get("modules")), read(json.get("chunks")));
  }

  public Value toJson() {
    return Value.dict()
        .put("sheafRecords", FORMAT_VERSION)
        .put("modules", write(modules))
        .put("chunks", write(chunks))
        .build();
  }

  private static SortedMap<String, Id> read(Value json) {
    SortedMap<String, Id> ids = new TreeMap<>();
    for (Map.Entry<String, Value> entry : json.entries().entrySet()) {
      if (entry.getValue().number(-1) >= 0) {
        ids.put(entry.getKey(), Id.of(entry.getValue()));
      }
    }
    return ids;
  }

  private static Value write(Map<String, Id> ids) {
    Value.DictBuilder json = Value.dict();
    for (Map.Entry<String, Id> entry : ids.entrySet()) {
      json.put(entry.getKey(), entry.getValue().toValue());
    }
    return json.build();
  }
}
