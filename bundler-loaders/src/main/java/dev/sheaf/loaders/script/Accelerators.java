package dev.sheaf.loaders.script;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.loader.BuiltInLoaders;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * The loaders whose only job is to make webpack quicker. They drop out of their chains, so that the
 * loaders behind them take the same path as they would alone.
 */
public final class Accelerators implements BuiltInLoaders, NativeLoader {
  @Override
  public List<String> packages() {
    return List.of("thread-loader", "cache-loader", "happypack");
  }

  @Override
  public NativeLoader create(LoaderSetup setup) {
    if (setup.name().equals("happypack")) {
      // Each HappyPack plugin has replaced the uses of its own id with its loaders by now.
      String id = setup.options().get("id").string("1");
      throw new BuildFailure(
          Diagnostic.error(
                  "No HappyPack plugin has the id '" + id + "' that happypack/loader names")
              .hint("Add new HappyPack({ id: \"" + id + "\", loaders: [...] }) to the plugins."));
    }
    return this;
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    return CompletableFuture.completedFuture(input);
  }

  @Override
  public boolean changesNothing() {
    return true;
  }
}
