package dev.sheaf.graph;

import dev.sheaf.api.ModuleView;
import dev.sheaf.loader.LoadEffects;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.scan.AsyncBlock;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.Export;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.source.Source;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One built module. It is immutable and knows nothing of other modules, so a rebuild reuses the
 * very same object for as long as its inputs stand: later stages may key their caches by identity.
 */
@SuppressWarnings("JavaLangClash") // It is the word of the trade.
public final class Module implements ModuleView {
  /** The size that the stats give to a module whose code is generated. */
  static final int NOMINAL_SIZE = 42;

  private final ModuleIdentity identity;
  private final Body body;
  private final LoadEffects effects;
  private final @Nullable Boolean sideEffects;

  /**
   * What reading the module's text, or generating it, came to.
   *
   * @param size in bytes, after loaders
   * @param fingerprint differs when the text after loaders does, and holds no absolute path
   */
  record Body(
      ModuleContent content,
      List<Dependency> dependencies,
      List<AsyncBlock> blocks,
      ModuleSummary summary,
      int size,
      long fingerprint) {}

  Module(ModuleIdentity identity, Body body, LoadEffects effects, @Nullable Boolean sideEffects) {
    this.identity = identity;
    this.body = body;
    this.effects = effects;
    this.sideEffects = sideEffects;
  }

  public ModuleIdentity identity() {
    return identity;
  }

  public ModuleContent content() {
    return body.content();
  }

  public List<Dependency> dependencies() {
    return body.dependencies();
  }

  public List<AsyncBlock> blocks() {
    return body.blocks();
  }

  public ModuleSummary summary() {
    return body.summary();
  }

  /** What it read, emitted and reported. */
  public LoadEffects effects() {
    return effects;
  }

  /** What a rule or its package says of its side effects, or null if neither does. */
  public @Nullable Boolean sideEffects() {
    return sideEffects;
  }

  /** A hash of its content, the same in any folder. */
  public long fingerprint() {
    return body.fingerprint();
  }

  /** The text that the places of its dependencies refer to, if it has one. */
  public @Nullable Source source() {
    ModuleContent content = body.content();
    if (content instanceof ModuleContent.Script script) {
      return script.source();
    }
    if (content instanceof ModuleContent.Style style) {
      return style.sheet().source();
    }
    if (content instanceof ModuleContent.Unparsed unparsed) {
      return unparsed.source();
    }
    return content instanceof ModuleContent.Json json ? json.source() : null;
  }

  /**
   * This module as the next version of another. If it failed, it goes on looking like the old one
   * to its importers, so that a syntax error does not turn a hot update into a reload.
   */
  Module succeeding(Module earlier) {
    if (content().kind() != ModuleContent.Kind.FAILED) {
      return this;
    }
    ModuleSummary summary = earlier.summary().afterFailure();
    Body failed = new Body(content(), List.of(), List.of(), summary, size(), fingerprint());
    return new Module(identity, failed, effects, sideEffects);
  }

  /** Whether the two differ in no request and no block, other than in their places in the text. */
  boolean requestsSameAs(Module other) {
    boolean same =
        content().kind() == other.content().kind()
            && dependencies().size() == other.dependencies().size()
            && blocks().size() == other.blocks().size();
    for (int i = 0; same && i < dependencies().size(); i++) {
      same = placeless(dependencies().get(i)).equals(placeless(other.dependencies().get(i)));
    }
    for (int i = 0; same && i < blocks().size(); i++) {
      same = placeless(blocks().get(i)).equals(placeless(other.blocks().get(i)));
    }
    // In a lazy barrel, an export of its own keeps a name from being looked for in `export *`.
    return same
        && (!Boolean.FALSE.equals(sideEffects) || exportNames().equals(other.exportNames()));
  }

  /** The names that it exports itself, as opposed to through {@code export *}. */
  Set<String> exportNames() {
    Set<String> names = new HashSet<>();
    for (Export export : summary().exports()) {
      names.add(export.name());
    }
    return names;
  }

  private static Dependency placeless(Dependency dependency) {
    Dependency copy =
        Dependency.of(dependency.kind(), dependency.request())
            .inCategory(dependency.category())
            .inBlock(dependency.block())
            .asOptional(dependency.optional())
            .asWeak(dependency.weak())
            .withAttributes(dependency.attributes())
            .asking(dependency.names(), dependency.forwarding());
    return dependency.context() == null ? copy : copy.withContext(dependency.context());
  }

  private static AsyncBlock placeless(AsyncBlock block) {
    return new AsyncBlock(
        block.kind(), block.parent(), block.hints(), block.request(), 0, 0, block.entryOptions());
  }

  @Override
  public String identifier() {
    return identity.key();
  }

  @Override
  public String name() {
    return identity.name();
  }

  @Override
  public String type() {
    return identity.type();
  }

  @Override
  public @Nullable String resource() {
    LoadPlan plan = identity.plan();
    return plan == null ? null : plan.resource().text();
  }

  @Override
  public @Nullable String layer() {
    return identity.layer();
  }

  @Override
  public int size() {
    return body.size();
  }

  @Override
  public String toString() {
    return identity.name();
  }

  /** Whether its code is printed from a tree, as that of a script or of JSON is. */
  public boolean hasTree() {
    ModuleContent.Kind kind = content().kind();
    return kind == ModuleContent.Kind.SCRIPT || kind == ModuleContent.Kind.JSON;
  }
}
