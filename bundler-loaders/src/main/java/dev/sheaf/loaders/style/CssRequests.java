package dev.sheaf.loaders.style;

import dev.sheaf.api.Value;
import dev.sheaf.css.ImportConditions;
import dev.sheaf.css.compile.Addresses;
import dev.sheaf.css.compile.RequestPolicy;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderUse;
import dev.sheaf.resolve.Resource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How {@code css-loader} turns addresses into requests. Another stylesheet does not go through the
 * rules: it gets this loader and the next {@code importLoaders} of the importer's chain.
 *
 * @param extracted whether an extracting loader comes first, which other stylesheets need as well
 * @param namesOnly whether the CSS itself is dropped, and with it the files that it mentions
 */
record CssRequests(CssLoaderOptions options, LoaderCall call, boolean extracted, boolean namesOnly)
    implements RequestPolicy {

  private static final Value STYLESHEETS =
      Value.dict()
          .put("dependencyType", "css")
          .put("conditionNames", Value.ofStrings(List.of("style")))
          .put("mainFields", Value.ofStrings(List.of("css", "style", "main", "...")))
          .put("mainFiles", Value.ofStrings(List.of("index", "...")))
          .put("extensions", Value.ofStrings(List.of(".css", "...")))
          .put("preferRelative", true)
          .build();

  private static final Value FILES =
      Value.dict().put("dependencyType", "url").put("preferRelative", true).build();

  @Override
  public @Nullable String importRequest(String address, ImportConditions conditions) {
    Value filter = options.imports();
    if (namesOnly || filter.isFalse() || isLeftToServer(address)) {
      return null;
    }
    if (filter instanceof Value.Function accepts) {
      Value url = Value.of(address);
      Value media = Value.of(conditions.media());
      Value file = Value.of(call.resourcePath());
      Value answer =
          options.version() < 4
              ? accepts.call(Value.dict().put("url", url).put("media", media).build(), file)
              : accepts.call(
                  url, media, file, Value.of(conditions.supports()), Value.of(conditions.layer()));
      if (!answer.isTruthy()) {
        return null;
      }
    }
    return namesRequest(address);
  }

  @Override
  public @Nullable String urlRequest(String address) {
    Value filter = options.url();
    if (namesOnly || filter.isFalse() || isLeftToServer(address)) {
      return null;
    }
    if (filter instanceof Value.Function accepts
        && !accepts.call(Value.of(address), Value.of(call.resourcePath())).isTruthy()) {
      return null;
    }
    String request = Addresses.toRequest(address);
    return FilePaths.isRelative(request) ? request : resolved(request, FILES);
  }

  @Override
  public boolean importsUrls() {
    return options.version() < 6 || !options.esModule();
  }

  @Override
  public String namesRequest(String address) {
    List<LoaderUse> loaders = call.chain().plan().loaders();
    int last = Math.min(loaders.size() - 1, call.index() + options.importLoaders());
    StringBuilder chain = new StringBuilder();
    for (int i = extracted ? call.index() - 1 : call.index(); i <= last; i++) {
      chain.append(loaders.get(i).request()).append('!');
    }
    return "-!" + call.relativeRequest(chain + resolved(Addresses.toRequest(address), STYLESHEETS));
  }

  private boolean isLeftToServer(String address) {
    return options.version() < 4 && address.startsWith("/");
  }

  /** A request that leads nowhere stays as it is, so that the graph reports it with its place. */
  private String resolved(String request, Value resolveOptions) {
    int fileStart = request.lastIndexOf('!') + 1;
    String file = request.substring(fileStart);
    return call.chain().resolve(call.folder(), file, resolveOptions) instanceof Resource found
        ? request.substring(0, fileStart) + call.relativeRequest(found.text())
        : request;
  }
}
