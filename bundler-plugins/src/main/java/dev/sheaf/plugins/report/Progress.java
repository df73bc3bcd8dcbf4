package dev.sheaf.plugins.report;

import dev.sheaf.api.Compiler;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;

/**
 * {@code ProgressPlugin}. A handler is told of each stage. Without one the stages are logged,
 * unless the output is a terminal, which has a progress bar already.
 */
final class Progress implements Plugin {
  private static final String NAME = "ProgressPlugin";

  private final Value handler;

  Progress(Value options) {
    this.handler = options.get("handler").or(options);
  }

  @Override
  public void apply(Compiler compiler) {
    compiler.hooks().compile().tap(NAME, started -> report(compiler, 0, "setup"));
    compiler.hooks().make().tap(NAME, compilation -> report(compiler, 0.1, "building"));
    compiler.hooks().finishMake().tap(NAME, compilation -> report(compiler, 0.7, "sealing"));
    compiler.hooks().emit().tap(NAME, compilation -> report(compiler, 0.95, "emitting"));
    compiler.hooks().done().tap(NAME, stats -> report(compiler, 1, ""));
  }

  private void report(Compiler compiler, double fraction, String stage) {
    if (handler instanceof Value.Function function) {
      function.call(Value.of(fraction), Value.of(stage));
    } else if (!compiler.environment().terminal()) {
      compiler
          .logger(NAME)
          .log(Logger.Level.INFO, (Math.round(fraction * 100) + "% " + stage).trim());
    }
  }
}
