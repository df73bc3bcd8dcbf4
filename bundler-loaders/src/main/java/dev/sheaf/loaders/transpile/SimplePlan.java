package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderCall;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The plan of a loader whose real compiler is a native program, which we do not run. */
record SimplePlan(TransformOptions options, String loader, boolean addsUseStrict) implements Plan {
  @Override
  public @Nullable String obstacle(Content text) {
    return null;
  }

  @Override
  public CompletableFuture<Value> runRealCompiler(Content text, LoaderCall call, String reason) {
    throw new BuildFailure(
        Diagnostic.error("The built-in " + loader + " cannot compile " + reason)
            .at(Diagnostic.Location.ofFile(call.resourcePath()))
            .hint("Run with --real-loader " + loader + " to use the installed package."));
  }
}
