package dev.sheaf.build;

import java.util.function.Predicate;

/** Writes a build's assets, between the hooks that surround that. */
final class Emitter {
  private volatile Predicate<String> written = name -> true;

  void writeOnly(Predicate<String> names) {
    written = names;
  }

  void emit(Build build) {
    CompilerHookSet hooks = build.compiler().hooks();
    boolean allowed = !build.hasErrors() || build.config().optimization().emitOnErrors();
    if (!hooks.shouldEmit().call(build).orElse(allowed) || !allowed || !written.test("")) {
      return;
    }
    hooks.emit().call(build);
    hooks.afterEmit().call(build);
  }
}
