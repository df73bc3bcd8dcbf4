package dev.sheaf.plugins.typecheck;

import dev.sheaf.api.Compiler;
import dev.sheaf.api.CompilerHooks;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.fs.FilePaths;

/**
 * Starts a check with each build. A single build waits for it and takes its problems. A watching
 * one may go on without, and the problems are then logged and shown in the page.
 */
final class TypeCheckPlugin implements Plugin {
  private final Value given;

  TypeCheckPlugin(Value options) {
    this.given = options;
  }

  @Override
  public void apply(Compiler compiler) {
    CheckerOptions options = new CheckerOptions(given, FilePaths.of(compiler.context()));
    if (!options.isEnabled()) {
      return;
    }
    Checks checks = new Checks((ConfigCompiler) compiler, options);
    CompilerHooks hooks = compiler.hooks();
    hooks.thisCompilation().tap(CheckerOptions.NAME, build -> checks.start((Build) build));
    hooks.afterCompile().tapAsync(CheckerOptions.NAME, 0, build -> checks.compiled((Build) build));
    hooks.afterDone().tap(CheckerOptions.NAME, stats -> checks.done((Build) stats));
  }
}
