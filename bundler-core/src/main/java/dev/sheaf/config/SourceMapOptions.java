package dev.sheaf.config;

import org.jspecify.annotations.Nullable;

/**
 * One request for source maps, from {@code devtool} or from a source map plugin.
 *
 * @param scripts whether it applies to scripts
 * @param styles whether it applies to stylesheets
 * @param filter further limits the files, or for the eval kinds the modules
 * @param filename the map file's name; null unless the kind is {@link Kind#FILE}
 * @param append the comment with {@code [url]} in it, or a function; null for the usual one
 * @param hidden whether no comment is appended
 * @param columns false for the cheap variants
 * @param loaderMaps whether loaders' maps are followed to the original source
 * @param moduleFilenameTemplate null for {@code webpack://[namespace]/[resource-path]}
 * @param ignoreList the sources to mark as ignored; null for none
 */
public record SourceMapOptions(
    Kind kind,
    boolean scripts,
    boolean styles,
    NameFilter filter,
    @Nullable Template filename,
    @Nullable Template append,
    boolean hidden,
    boolean columns,
    boolean loaderMaps,
    boolean noSources,
    boolean debugIds,
    String namespace,
    @Nullable Template moduleFilenameTemplate,
    @Nullable Template fallbackModuleFilenameTemplate,
    String sourceRoot,
    @Nullable String publicPath,
    @Nullable String fileContext,
    @Nullable NameFilter ignoreList) {

  /** Where the map goes. */
  public enum Kind {
    /** Each module is evaluated under its own name, with no map. */
    EVAL,
    /** Each module is evaluated with its own inline map. */
    EVAL_MAP,
    /** A data URL at the end of the file. */
    INLINE,
    /** A file of its own. */
    FILE
  }
}
