package dev.sheaf.graph;

import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.Target;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.lower.Engines;
import dev.sheaf.js.lower.Leftovers;
import dev.sheaf.js.lower.Lowerer;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.loader.LoaderResult;
import java.util.List;

/** Lowers the scripts that no loader has compiled to what the config's {@code target} runs. */
final class TargetLowering {
  /** No engine has these yet. */
  private static final Features NOWHERE = Features.of(Feature.DECORATORS);

  private static final List<String> COMPILERS =
      List.of("babel", "ts-loader", "typescript-loader", "swc-loader", "esbuild-loader");

  private TargetLowering() {}

  static Program apply(LoaderChain chain, LoaderResult.Parsed parsed) {
    Program program = parsed.program();
    if (program.features().isEmpty()) {
      return program;
    }
    Config config = chain.services().config();
    Features lacked = chain.plan().loaders().isEmpty() ? lackedBy(config.target()) : Features.NONE;
    // A project that has a compiler has also chosen which files it leaves alone.
    if (!lacked.intersection(program.features()).isEmpty()
        && anyNamesCompiler(config.module().rules())) {
      lacked = Features.NONE;
    }
    String notice =
        Leftovers.bigIntNotice(program, parsed.source(), lacked, config.context().toString());
    if (notice != null) {
      chain.services().loggers().apply("sheaf").log(Logger.Level.WARN, notice);
    }
    return Lowerer.lower(program, parsed.source(), Lowering.of(lacked.union(NOWHERE)));
  }

  private static Features lackedBy(Target target) {
    Features lacked = Features.NONE;
    for (String name : target.names()) {
      lacked = lacked.union(Engines.lackedByTarget(name));
    }
    for (String browser : target.browsers()) {
      lacked = lacked.union(Engines.lackedByBrowser(browser));
    }
    return lacked;
  }

  static boolean anyNamesCompiler(Iterable<Value> rules) {
    for (Value rule : rules) {
      if (namesCompiler(rule)) {
        return true;
      }
    }
    return false;
  }

  private static boolean namesCompiler(Value rule) {
    if (rule instanceof Value.Str loader) {
      for (String compiler : COMPILERS) {
        if (loader.value().contains(compiler)) {
          return true;
        }
      }
      return false;
    }
    return rule instanceof Value.Dict
        && (namesCompiler(rule.get("loader"))
            || anyNamesCompiler(rule.get("use").items())
            || anyNamesCompiler(rule.get("oneOf").items())
            || anyNamesCompiler(rule.get("rules").items()));
  }
}
