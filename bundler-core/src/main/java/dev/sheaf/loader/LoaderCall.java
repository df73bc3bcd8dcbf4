package dev.sheaf.loader;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.LoaderContext;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.resolve.Resource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One loader's view of its chain. Built-ins see more of it than the public interface shows. */
public record LoaderCall(LoaderChain chain, int index) implements LoaderContext {
  public LoaderUse use() {
    return chain.plan().loaders().get(index);
  }

  /** Whether this loader's result goes straight to the module, through no other loader. */
  public boolean isLast() {
    return index == 0;
  }

  /** Whether this loader may return a tree: see {@link LoaderChain#parse}. */
  public boolean feedsParser() {
    return isLast() && chain.endsInParser();
  }

  @Override
  public String resourcePath() {
    return chain.plan().resource().path();
  }

  @Override
  public String resourceQuery() {
    return chain.plan().resource().query();
  }

  @Override
  public String folder() {
    return chain.plan().folder();
  }

  @Override
  public String rootFolder() {
    return chain.services().root();
  }

  @Override
  public Value.Dict options() {
    return use().parsedOptions();
  }

  @Override
  public String mode() {
    return chain.services().config().mode().word();
  }

  @Override
  public boolean wantsSourceMap() {
    return chain.wantsSourceMap();
  }

  @Override
  public String remainingRequest() {
    return chain.plan().requestFrom(index + 1);
  }

  /** Rewrites the absolute paths in a request so that generated code can hold it. */
  public String relativeRequest(String request) {
    return InlineRequest.relativeTo(folder(), request);
  }

  @Override
  public @Nullable String resolve(String folder, String request) {
    return chain.resolve(folder, request, Value.UNDEFINED) instanceof Resource found
        ? found.path()
        : null;
  }

  @Override
  public byte[] read(String path) throws IOException {
    String file = FilePaths.resolve(folder(), path);
    chain.reads().file(file);
    return chain.services().resolvers().files().read(file);
  }

  @Override
  public void addDependency(String path) {
    chain.reads().file(FilePaths.resolve(folder(), path));
  }

  @Override
  public void addFolderDependency(String path) {
    chain.reads().folder(FilePaths.resolve(folder(), path));
  }

  @Override
  public void markUncacheable() {
    chain.markUncacheable();
  }

  @Override
  public void emit(Asset asset) {
    chain.emit(asset);
  }

  @Override
  public void report(Diagnostic diagnostic) {
    chain.report(diagnostic);
  }

  @Override
  public Logger logger() {
    return chain.services().loggers().apply(use().name());
  }
}
