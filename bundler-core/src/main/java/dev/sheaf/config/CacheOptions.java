package dev.sheaf.config;

import java.nio.file.Path;
import java.util.List;

/**
 * The {@code cache} option.
 *
 * @param location this configuration's own folder for a persistent cache
 * @param buildDependencies files whose change invalidates everything
 */
public record CacheOptions(
    Kind kind,
    Path location,
    String version,
    boolean readonly,
    double maxAgeMillis,
    List<String> buildDependencies) {

  /** Where results are kept between builds. */
  public enum Kind {
    NONE,
    MEMORY,
    FILESYSTEM
  }
}
