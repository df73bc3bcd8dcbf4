package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * What scanning depends on, besides the module's text.
 *
 * @param parser the {@code module.parser} options of the module's type, with those of its rules
 * @param query with its {@code ?}, or empty
 * @param fragment with its {@code #}, or empty
 */
public record ScanOptions(
    Config config,
    ModuleFormat format,
    Value parser,
    ResourcePlace place,
    String query,
    String fragment,
    @Nullable String layer,
    GlobListing globs) {

  /** The absolute path of its file; empty if it has none. Asking ties its cache entry to it. */
  String resourcePath() {
    return place.path();
  }

  /** Whether a parser option that is on by default has been left on. */
  boolean allows(String option) {
    return !parser.get(option).isFalse();
  }

  boolean allowsCommonJs() {
    return format != ModuleFormat.ESM && allows("commonjs");
  }

  /** The value of {@code define.amd}, or {@code false} when AMD is off. */
  Value amd() {
    return format == ModuleFormat.ESM ? Value.FALSE : parser.get("amd").or(config.module().amd());
  }

  /** A setting under {@code node}, which a rule may override; {@code false} when it is off. */
  Value node(String key) {
    Value local = parser.get("node");
    Value global = config.module().node();
    return local.isFalse() ? Value.FALSE : local.get(key).or(global.get(key)).or(Value.FALSE);
  }

  boolean tracksUsage() {
    return config.optimization().usedExports();
  }
}
