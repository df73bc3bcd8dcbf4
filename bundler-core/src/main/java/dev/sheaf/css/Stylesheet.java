package dev.sheaf.css;

import dev.sheaf.api.SourceMap;
import dev.sheaf.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A CSS file, ready to be bundled. It depends only on the file's text and its loader's options.
 *
 * <p>It is the author's text and a list of edits to it, so whatever the bundler has no business
 * with reaches the browser as it was written, syntax that we have never heard of included.
 *
 * @param origin leads from the source back to the files that earlier loaders made it of
 * @param edits replacements in the source, in order and never overlapping
 * @param marks where each rule and declaration starts, in order: what a source map points at
 * @param exports what JavaScript and other stylesheets can import, in order
 * @param publicPath what its addresses start with, or null for the output's public path
 * @param declaresLayers whether the file has an {@code @layer} rule or imports into a layer; the
 *     first mention of a layer fixes its rank, so such a file cannot be dropped as a repeat
 * @param declaresCharset whether the file began with {@code @charset}, which an edit removes
 */
@SuppressWarnings("ArrayRecordComponent") // Marks are many, and nobody compares stylesheets.
public record Stylesheet(
    Source source,
    @Nullable SourceMap origin,
    List<Edit> edits,
    int[] marks,
    List<StyleRequest> requests,
    List<Export> exports,
    ExportFormat exportFormat,
    @Nullable String publicPath,
    boolean declaresLayers,
    boolean declaresCharset) {

  /** Replaces the bytes from {@code start} to {@code end} of the source. */
  public record Edit(int start, int end, List<Part> parts) {}

  /**
   * An exported string. Its parts are {@link Part.Text} and {@link Part.Name}.
   *
   * @param name what JavaScript imports
   * @param writtenName what other stylesheets import: the name before any change of case
   */
  public record Export(String name, String writtenName, List<Part> value) {}

  /** How the exports look from JavaScript. */
  public enum ExportFormat {
    /** An ES module with one export for each name, and no other. */
    NAMED,
    /** An ES module whose default export is an object that holds the names. */
    DEFAULT,
    /** Both of the above. The object wins over a class called {@code default}. */
    NAMED_AND_DEFAULT,
    /** {@code module.exports} is an object that holds the names. */
    COMMONJS
  }

  /** The same stylesheet, as the loader that extracts it wants it. */
  public Stylesheet extractedAs(ExportFormat format, @Nullable String ownPublicPath) {
    return new Stylesheet(
        source,
        origin,
        edits,
        marks,
        requests,
        exports,
        format,
        ownPublicPath,
        declaresLayers,
        declaresCharset);
  }

  public Stylesheet withOrigin(@Nullable SourceMap map) {
    return new Stylesheet(
        source,
        map,
        edits,
        marks,
        requests,
        exports,
        exportFormat,
        publicPath,
        declaresLayers,
        declaresCharset);
  }
}
