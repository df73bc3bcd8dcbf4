package dev.sheaf.resolve;

import dev.sheaf.api.Value;
import dev.sheaf.fs.Changes;
import dev.sheaf.fs.FileCache;
import java.util.ArrayList;
import java.util.List;

/** Makes resolvers that share one view of the disk and one reading of each package. */
public final class Resolvers {
  private final FileCache files;
  private final String root;
  private final Packages packages;
  private final TsConfigs tsConfigs;
  private final List<Resolver> made = new ArrayList<>();

  /** A relative {@code resolve.tsconfig} is looked for in {@code root}. */
  public Resolvers(FileCache files, String root) {
    this.files = files;
    this.root = root;
    this.packages = new Packages(files);
    this.tsConfigs = new TsConfigs(this);
  }

  public FileCache files() {
    return files;
  }

  public Packages packages() {
    return packages;
  }

  public TsConfigs tsConfigs() {
    return tsConfigs;
  }

  /**
   * The resolver for webpack's {@code resolve} options and a key of their {@code byDependency}.
   * Keep it: finding it again compares the options.
   */
  public Resolver of(Value options, String category) {
    return withMerged(ResolveOptions.layer(Value.emptyDict(), options, category), category);
  }

  /**
   * The resolver that follows Node's {@code import} or, if not {@code esm}, its {@code require}.
   */
  public Resolver node(boolean esm) {
    List<String> conditions = List.of("node", "module-sync", esm ? "import" : "require");
    Value.Dict options =
        Value.dict()
            .put("conditionNames", Value.ofStrings(conditions))
            .put("fullySpecified", esm)
            .build();
    return withMerged(options, "");
  }

  /** Forgets what changes have made stale, and says whether any request may now lead elsewhere. */
  public synchronized boolean refresh(Changes changes) {
    boolean stale = changes.structural();
    for (String path : changes.paths()) {
      stale |= path.endsWith("/package.json") || tsConfigs.hasRead(path);
    }
    if (stale) {
      packages.forget();
      tsConfigs.forget();
      for (Resolver resolver : made) {
        resolver.forget();
      }
    }
    return stale;
  }

  String root() {
    return root;
  }

  synchronized Resolver withMerged(Value.Dict options, String category) {
    for (Resolver resolver : made) {
      if (resolver.isFor(options, category)) {
        return resolver;
      }
    }
    Resolver resolver = new Resolver(this, options, category);
    made.add(resolver);
    return resolver;
  }
}
