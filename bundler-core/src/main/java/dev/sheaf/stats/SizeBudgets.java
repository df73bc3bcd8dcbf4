package dev.sheaf.stats;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.config.Config;
import dev.sheaf.config.Performance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the output against the {@code performance} limits. */
public final class SizeBudgets {
  private SizeBudgets() {}

  /** Returns the warnings or errors for the assets and entry points that are too large. */
  public static List<Diagnostic> check(
      Config config, List<Asset> assets, BuildReport.Bundle bundle) {
    Performance limits = config.performance();
    if (limits == null) {
      return List.of();
    }
    Map<String, Integer> sizes = new HashMap<>();
    StringBuilder large = new StringBuilder();
    for (Asset asset : assets) {
      if (counts(asset, limits)) {
        int size = asset.content().size();
        sizes.put(asset.name(), size);
        if (size > limits.maxAssetSize()) {
          large
              .append("\n  ")
              .append(asset.name())
              .append(" (")
              .append(Sizes.format(size))
              .append(')');
        }
      }
    }
    StringBuilder heavy = new StringBuilder();
    for (ChunkGroup entry : bundle.chunks().entrypoints().values()) {
      List<String> files = new ArrayList<>(bundle.files(entry));
      files.retainAll(sizes.keySet());
      double total = 0;
      for (String file : files) {
        total += sizes.getOrDefault(file, 0);
      }
      if (total > limits.maxEntrypointSize()) {
        heavy
            .append("\n  ")
            .append(entry)
            .append(" (")
            .append(Sizes.format(total))
            .append("): ")
            .append(String.join(", ", files));
      }
    }
    List<String> messages = new ArrayList<>();
    if (!large.isEmpty()) {
      messages.add(
          "Over the asset size limit of "
              + Sizes.format(limits.maxAssetSize())
              + " (performance.maxAssetSize):"
              + large);
    }
    if (!heavy.isEmpty()) {
      messages.add(
          "Over the entrypoint size limit of "
              + Sizes.format(limits.maxEntrypointSize())
              + " (performance.maxEntrypointSize):"
              + heavy);
    }
    if (!messages.isEmpty()
        && bundle.chunks().groups().size() == bundle.chunks().entrypoints().size()) {
      messages.add(
          "Nothing is loaded on demand. For performance, import() can move code that is not needed at first into a chunk of its own");
    }
    List<Diagnostic> found = new ArrayList<>();
    for (String message : messages) {
      found.add(limits.asErrors() ? Diagnostic.error(message) : Diagnostic.warning(message));
    }
    return found;
  }

  static boolean isOver(Asset asset, @Nullable Performance limits) {
    return limits != null
        && asset.content().size() > limits.maxAssetSize()
        && counts(asset, limits);
  }

  private static boolean counts(Asset asset, Performance limits) {
    Value.Function filter = limits.assetFilter();
    if (filter != null) {
      return filter.call(Value.of(asset.name()), Value.UNDEFINED, asset.info()).isTruthy();
    }
    return !asset.info().get("development").isTruthy();
  }
}
