package dev.sheaf.api;

/** Changes or observes builds by tapping a compiler's hooks. */
@FunctionalInterface
public interface Plugin {
  /** Called once for each compiler, before its first build. */
  void apply(Compiler compiler);
}
