package dev.sheaf.loader;

import dev.sheaf.api.Content;
import dev.sheaf.api.Loader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Runs a loader from a user's jar as the built-in ones are run. */
record UserLoader(Loader loader) implements BuiltInLoaders, NativeLoader {
  @Override
  public List<String> packages() {
    return List.of(loader.name());
  }

  @Override
  public NativeLoader create(LoaderSetup setup) {
    return this;
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    try {
      Content output = loader.load(input.content(), call);
      return LoaderResult.now(Objects.requireNonNull(output, "it returned nothing"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public @Nullable LoaderResult pitch(LoaderCall call) {
    try {
      Content output = loader.pitch(call);
      return output == null ? null : new LoaderResult.Text(output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
