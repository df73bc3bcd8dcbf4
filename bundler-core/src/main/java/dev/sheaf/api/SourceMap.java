package dev.sheaf.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A version 3 source map, as loaders and plugins exchange it.
 *
 * @param sourcesContent the text of each source, with null for an unknown one; or empty
 * @param mappings the Base64 VLQ text of the format
 */
public record SourceMap(
    List<String> sources,
    List<@Nullable String> sourcesContent,
    List<String> names,
    String mappings) {}
