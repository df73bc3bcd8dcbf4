package dev.sheaf.loaders.transpile;

import dev.sheaf.loader.BuiltInLoaders;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import java.util.List;

/** Makes the built-in loaders that compile scripts. */
public final class TranspileLoaders implements BuiltInLoaders {
  @Override
  public List<String> packages() {
    return List.of(
        "babel-loader", "ts-loader", "awesome-typescript-loader", "esbuild-loader", "swc-loader");
  }

  @Override
  public NativeLoader create(LoaderSetup setup) {
    return switch (setup.name()) {
      case "babel-loader" -> new BabelLoader(setup);
      case "esbuild-loader" -> new EsbuildLoader(setup);
      case "swc-loader" -> new SwcLoader(setup);
      default -> new TypeScriptLoader(setup);
    };
  }
}
