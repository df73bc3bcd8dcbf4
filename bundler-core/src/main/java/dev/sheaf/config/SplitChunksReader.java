package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the defaulted {@code splitChunks} options, handing each group what it inherits. */
final class SplitChunksReader {
  private final Value shared;
  private final List<String> sizeTypes;

  SplitChunksReader(Value shared) {
    this.shared = shared;
    this.sizeTypes = shared.get("defaultSizeTypes").strings();
  }

  SplitChunks read() {
    List<SplitChunks.CacheGroup> groups = new ArrayList<>();
    for (Map.Entry<String, Value> entry : shared.get("cacheGroups").entries().entrySet()) {
      if (entry.getValue().isTruthy()) {
        groups.add(group(entry.getKey(), entry.getValue()));
      }
    }
    Value own = shared.get("fallbackCacheGroup");
    SplitChunks.Fallback fallback =
        new SplitChunks.Fallback(
            own.get("chunks").or(shared.get("chunks")),
            sizes(own, shared, "minSize"),
            sizes(own, shared, "maxAsyncSize", "maxSize"),
            sizes(own, shared, "maxInitialSize", "maxSize"),
            own.get("automaticNameDelimiter").or(shared.get("automaticNameDelimiter")).string("~"));
    return new SplitChunks(List.copyOf(groups), fallback, shared.get("hidePathInfo").isTruthy());
  }

  SplitChunks.CacheGroup group(String key, Value written) {
    Value own =
        written instanceof Value.Str || written instanceof Value.Regex
            ? Value.dict().put("test", written).build()
            : written;
    Value limits = own.get("enforce").isTruthy() ? Value.UNDEFINED : shared;
    Value name = own.get("name").or(shared.get("name"));
    return new SplitChunks.CacheGroup(
        key,
        Values.function(written),
        Values.orNull(own.get("test")),
        Values.orNull(own.get("type")),
        Values.orNull(own.get("layer")),
        own.get("chunks").or(shared.get("chunks")),
        own.get("priority").number(0),
        (int) own.get("minChunks").or(limits.get("minChunks")).number(1),
        sizes(own, limits, "minSize"),
        sizes(own, limits, "minSizeReduction"),
        sizes(own, limits, "minRemainingSize", "minSize"),
        sizes(own, limits, "enforceSizeThreshold"),
        sizes(own, limits, "maxAsyncSize", "maxSize"),
        sizes(own, limits, "maxInitialSize", "maxSize"),
        (int)
            own.get("maxAsyncRequests")
                .or(limits.get("maxAsyncRequests"))
                .number(Integer.MAX_VALUE),
        (int)
            own.get("maxInitialRequests")
                .or(limits.get("maxInitialRequests"))
                .number(Integer.MAX_VALUE),
        Values.templateOrNull(name),
        Values.templateOrNull(own.get("filename").or(shared.get("filename"))),
        own.get("idHint").string(key),
        own.get("automaticNameDelimiter").or(shared.get("automaticNameDelimiter")).string("-"),
        own.get("reuseExistingChunk").isTruthy(),
        sizes(own, shared, "minSize"),
        name.equals(Value.TRUE));
  }

  /** For each source type, the first limit found: the group's before the shared, keys in order. */
  private Map<String, Double> sizes(Value own, Value inherited, String... keys) {
    Map<String, Double> sizes = new LinkedHashMap<>();
    for (Value holder : List.of(own, inherited)) {
      for (String key : keys) {
        Value limit = holder.get(key);
        for (String type : limit instanceof Value.Num ? sizeTypes : limit.entries().keySet()) {
          sizes.putIfAbsent(type, limit.get(type).or(limit).number(0));
        }
      }
    }
    return Collections.unmodifiableMap(sizes);
  }
}
