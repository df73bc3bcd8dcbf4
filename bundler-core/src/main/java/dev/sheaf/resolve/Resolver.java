package dev.sheaf.resolve;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.ReadRecorder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Resolves requests under one set of options, from any thread. {@link Resolvers} makes it. */
public final class Resolver {
  private final Resolvers shared;
  private final Value.Dict written;
  private final String category;
  private final ResolveOptions options;

  /** Where a request into a package leads, by its full path: many folders ask for the same. */
  private final Map<String, Resolution> packageResults = new ConcurrentHashMap<>();

  private final Map<Value, Resolver> variants = new ConcurrentHashMap<>();

  Resolver(Resolvers shared, Value.Dict written, String category) {
    this.shared = shared;
    this.written = written;
    this.category = category;
    this.options = ResolveOptions.of(written);
  }

  public ResolveOptions options() {
    return options;
  }

  /** This resolver with more options laid over its own, as a rule or a loader gives them. */
  public Resolver with(Value overrides) {
    if (overrides.entries().isEmpty()) {
      return this;
    }
    Resolver variant = variants.get(overrides);
    if (variant == null) {
      variant = shared.withMerged(ResolveOptions.layer(written, overrides, category), category);
      variants.put(overrides, variant);
    }
    return variant;
  }

  /** Finds what a request means in an absolute folder. */
  public Resolution resolve(String folder, String request) {
    return resolve(folder, request, null);
  }

  /** Also tells {@code trace} each path whose content or absence decided the answer. */
  public Resolution resolve(String folder, String request, @Nullable ReadRecorder trace) {
    Search search = new Search(shared, options, packageResults, trace);
    try {
      Resolution found =
          search.request(shared.files().folder(folder), FilePaths.withForwardSlashes(request));
      return found != null ? found : Resolution.Failed.NOT_FOUND;
    } catch (BuildFailure brokenDescription) {
      return new Resolution.Failed(brokenDescription.diagnostics().get(0));
    }
  }

  /**
   * Every folder that a request can mean, best first: an alias may list several, and so may {@code
   * modules}. If the request is only ever aliased to false, the one answer says so.
   */
  public List<Resolution> resolveFolders(String folder, String request) {
    Resolver forFolders = with(Value.dict().put("resolveToContext", true).build());
    Search search = new Search(shared, forFolders.options, forFolders.packageResults, null);
    return search.allFolders(shared.files().folder(folder), FilePaths.withForwardSlashes(request));
  }

  /** The path that a request leads to, or null. */
  public @Nullable String pathOf(String folder, String request) {
    return resolve(folder, request) instanceof Resource resource ? resource.path() : null;
  }

  boolean isFor(Value.Dict otherOptions, String otherCategory) {
    return category.equals(otherCategory) && written.equals(otherOptions);
  }

  void forget() {
    packageResults.clear();
  }
}
