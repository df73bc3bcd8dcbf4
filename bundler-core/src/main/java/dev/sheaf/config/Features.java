package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Core features that a built-in plugin switches on.
 *
 * @param hot {@code HotModuleReplacementPlugin}
 * @param cssExtraction set when a plugin extracts stylesheets into files
 * @param dlls the options of each {@code DllPlugin}
 * @param dllReferences the options of each {@code DllReferencePlugin}
 */
public record Features(
    boolean hot,
    @Nullable CssExtraction cssExtraction,
    List<Value.Dict> dlls,
    List<Value.Dict> dllReferences) {

  /**
   * The options of {@code mini-css-extract-plugin} or {@code extract-text-webpack-plugin}.
   *
   * @param insert a selector or a function; null to append to the head
   * @param linkType null for no {@code type} attribute
   * @param mergeAsyncChunks whether lazy chunks' styles go into their entry's file, as they do with
   *     {@code extract-text-webpack-plugin}
   */
  public record CssExtraction(
      Template filename,
      Template chunkFilename,
      boolean ignoreOrder,
      @Nullable Value insert,
      Map<String, String> attributes,
      @Nullable String linkType,
      boolean runtime,
      boolean mergeAsyncChunks) {}
}
