package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;
import java.util.Set;

/**
 * Requests that are left to the environment.
 *
 * @param items tried in order, before the presets
 * @param nodeModulesAllowlist what {@link Preset#NODE_MODULES} still bundles
 */
public record Externals(List<Item> items, Set<Preset> presets, List<Value> nodeModulesAllowlist) {

  /**
   * One item of {@code externals} or of an {@code ExternalsPlugin}.
   *
   * @param matcher a string, regular expression, object or function; never an array
   * @param type the type of a match that names none
   */
  public record Item(Value matcher, String type) {}

  /** The keys of {@code externalsPresets}. */
  public enum Preset {
    WEB,
    WEB_ASYNC,
    NODE,
    NODE_MODULES,
    DENO,
    BUN,
    NWJS,
    ELECTRON,
    ELECTRON_MAIN,
    ELECTRON_PRELOAD,
    ELECTRON_RENDERER
  }
}
