package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Core features that a built-in plugin switches on.
 *
 * @param hot {@code HotModuleReplacementPlugin}
 * @param cssExtractions one for each plugin that extracts stylesheets into files
 * @param dlls the options of each {@code DllPlugin}
 * @param dllReferences the options of each {@code DllReferencePlugin}
 */
public record Features(
    boolean hot,
    List<CssExtraction> cssExtractions,
    List<Value.Dict> dlls,
    List<Value.Dict> dllReferences) {

  /** The extracting plugin whose files the runtime loads: the last one, if there is any. */
  public @Nullable CssExtraction cssExtraction() {
    return cssExtractions.isEmpty() ? null : cssExtractions.get(cssExtractions.size() - 1);
  }

  /**
   * The options of {@code mini-css-extract-plugin} or {@code extract-text-webpack-plugin}.
   *
   * @param id what the loaders of this instance alone have as their option {@code id}
   * @param insert a selector or a function; null to append to the head
   * @param linkType null for no {@code type} attribute
   * @param mergeAsyncChunks whether lazy chunks' styles go into their entry's file, as they do with
   *     {@code extract-text-webpack-plugin}
   */
  public record CssExtraction(
      Value id,
      Template filename,
      Template chunkFilename,
      boolean ignoreOrder,
      @Nullable Value insert,
      Map<String, String> attributes,
      @Nullable String linkType,
      boolean runtime,
      boolean mergeAsyncChunks) {

    /** Whether it takes the stylesheets that come from a loader with these options. */
    public boolean serves(Value loaderOptions) {
      return !loaderOptions.get("id").isPresent() || loaderOptions.get("id").equals(id);
    }
  }
}
