package dev.sheaf.api;

/**
 * The hooks through which each request becomes a module. They are called from many threads at once.
 */
public interface ModuleFactoryHooks {
  WaterfallHook<ModuleRequest> beforeResolve();

  WaterfallHook<ModuleRequest> afterResolve();
}
