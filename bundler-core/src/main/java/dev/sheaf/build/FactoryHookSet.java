package dev.sheaf.build;

import dev.sheaf.api.ModuleFactoryHooks;
import dev.sheaf.api.ModuleRequest;
import dev.sheaf.hook.Waterfall;

/** A module factory's hooks, with their calling side. */
public record FactoryHookSet(
    Waterfall<ModuleRequest> beforeResolve, Waterfall<ModuleRequest> afterResolve)
    implements ModuleFactoryHooks {

  FactoryHookSet() {
    this(new Waterfall<>("beforeResolve"), new Waterfall<>("afterResolve"));
  }
}
