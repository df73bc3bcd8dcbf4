package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.List;

/**
 * The {@code cache} and {@code snapshot} options.
 *
 * @param disabled whether the config itself says {@code cache: false}
 * @param location this configuration's own folder for a persistent cache
 * @param buildDependencies files whose change invalidates everything
 * @param unmanagedPaths prefixes and expressions that are checked although in node_modules
 */
public record CacheOptions(
    Kind kind,
    boolean disabled,
    Path location,
    String version,
    boolean readonly,
    double maxAgeMillis,
    List<String> buildDependencies,
    List<Value> unmanagedPaths) {

  /** Where results are kept between builds. */
  public enum Kind {
    NONE,
    MEMORY,
    FILESYSTEM
  }
}
