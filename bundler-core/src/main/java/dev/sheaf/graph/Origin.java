package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.loader.LoadPlan;
import org.jspecify.annotations.Nullable;

/**
 * Where a request is made.
 *
 * @param issuer the requesting file, or "" for an entry
 * @param resolve what rules add to the config's options for resolving there
 */
record Origin(String folder, String issuer, @Nullable String layer, Value resolve) {
  static Origin of(LoadPlan plan) {
    return new Origin(plan.folder(), plan.nominalResource().path(), plan.layer(), plan.resolve());
  }

  static Origin of(ModuleIdentity module, String root) {
    if (module.plan() != null) {
      return of(module.plan());
    }
    String folder = module.path() != null ? module.path() : root;
    return new Origin(folder, "", module.layer(), Value.UNDEFINED);
  }

  Origin in(String otherFolder) {
    return new Origin(otherFolder, issuer, layer, resolve);
  }
}
