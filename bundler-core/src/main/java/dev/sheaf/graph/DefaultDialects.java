package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.js.transform.CompilerOptions;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.resolve.TsConfig;
import dev.sheaf.resolve.TsConfigs;

/**
 * How TypeScript and JSX are compiled when no loader does it: as the nearest tsconfig says, except
 * that its {@code target} and {@code module} leave the syntax alone. That is the bundle's business.
 */
final class DefaultDialects {
  private DefaultDialects() {}

  static TransformOptions of(LoaderChain chain, String path) {
    TransformOptions options = TransformOptions.forFile(path);
    TsConfigs configs = chain.services().resolvers().tsConfigs();
    TsConfig config = configs.nearest(chain.plan().folder());
    if (config == null && options.typeScript() == null) {
      config = configs.nearest(chain.plan().folder(), "jsconfig.json");
    }
    if (config == null) {
      return options;
    }
    for (String file : config.files()) {
      chain.reads().file(file);
    }
    Value compilerOptions = config.compilerOptions();
    if (options.typeScript() != null) {
      int edition =
          CompilerOptions.edition(
              compilerOptions.get("target").stringOrNull(), CompilerOptions.NEWEST);
      options = options.withTypeScript(CompilerOptions.typeScript(compilerOptions, edition));
    }
    return options.jsx() == null ? options : options.withJsx(CompilerOptions.jsx(compilerOptions));
  }
}
