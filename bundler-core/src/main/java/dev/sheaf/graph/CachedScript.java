package dev.sheaf.graph;

import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.KeyMixer;
import dev.sheaf.cache.NotStorable;
import dev.sheaf.js.transform.Defines;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.ParseShortcut;
import dev.sheaf.scan.ResourcePlace;
import dev.sheaf.scan.ScannedModule;
import dev.sheaf.source.Source;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One script's dealings with the {@link ScriptCache}. Its entry is found by the text that its
 * loaders made and the way in which that is read, so neither a file's time nor its folder matters.
 */
final class CachedScript implements ParseShortcut {
  private final ScriptCache cache;
  private final ModuleIdentity identity;
  private final Defines defines;
  private final LoaderChain chain;

  /** The key that was last looked for in vain. */
  private @Nullable Key missed;

  private record Found(Content content, ScannedModule scanned) implements LoaderResult {}

  /**
   * @param defines those of the chain, which must be {@link Defines#recording}
   */
  CachedScript(ScriptCache cache, ModuleIdentity identity, Defines defines, LoaderChain chain) {
    this.cache = cache;
    this.identity = identity;
    this.defines = defines;
    this.chain = chain;
  }

  /** Does the work of {@link ScriptBodies#script}, unless an earlier build has. */
  Module.Body body(LoaderResult loaded) {
    LoaderResult result = loaded;
    if (!(loaded instanceof Found || loaded instanceof LoaderResult.Parsed)) {
      result = findOrParse(loaded);
    } else if (chain.effects().slowPath() != null) {
      missed = null; // The tree is of a real compiler's output, not of the text in the key.
    }
    if (result instanceof Found found) {
      Source source = Source.of(path(), found.content().bytes());
      for (Diagnostic diagnostic : found.scanned().diagnostics()) {
        chain.report(diagnostic);
      }
      return ScriptBodies.of(source, found.content(), found.scanned());
    }
    LoaderResult.Parsed parsed = (LoaderResult.Parsed) result;
    return ScriptBodies.of(parsed.source(), parsed.content(), scanAndStore(parsed));
  }

  private LoaderResult findOrParse(LoaderResult text) {
    TransformOptions dialect = Parsing.firstDialect(chain);
    LoaderResult found = find(text.content(), dialect, "", () -> Parsing.parse(chain, text));
    if (found != null) {
      return found;
    }
    LoaderResult.Parsed parsed = Parsing.parse(chain, text);
    if (isPlain(parsed.options()) != isPlain(dialect)) {
      missed = null; // It was read in a second dialect, which the key does not name.
    }
    return parsed;
  }

  private static boolean isPlain(TransformOptions dialect) {
    return dialect.typeScript() == null && dialect.jsx() == null;
  }

  @Override
  public @Nullable LoaderResult find(
      Content text, TransformOptions dialect, String extras, Supplier<LoaderResult.Parsed> parser) {
    Key key = keyOf(text, dialect, extras);
    ScannedModule scanned =
        StoredScript.read(
            cache,
            key,
            defines,
            path(),
            () -> ScriptBodies.scan(chain, parser.get(), ScriptBodies.place(chain)).code().tree());
    missed = scanned == null ? key : null;
    return scanned == null ? null : new Found(text, scanned);
  }

  private Key keyOf(Content text, TransformOptions dialect, String extras) {
    LoadPlan plan = chain.plan();
    KeyMixer key = new KeyMixer().add(cache.settings).add(identity.name()).add(chain.type());
    key.addContent(text.bytes());
    key.add(cache.keyOfDialect(dialect)).add(extras).add(cache.keyOfParser(plan.parser()));
    key.add(plan.resource().query()).add(plan.resource().fragment());
    key.add(plan.layer()).add(plan.loaders().isEmpty());
    if (dialect.jsx() != null && dialect.jsx().development()) {
      key.add(path()); // Each element says where it was written.
    }
    return key.toKey();
  }

  private String path() {
    return chain.plan().resource().path();
  }

  private ScannedModule scanAndStore(LoaderResult.Parsed parsed) {
    ResourcePlace place = ScriptBodies.place(chain);
    ScannedModule scanned = ScriptBodies.scan(chain, parsed, place);
    Key key = missed;
    // What import.meta.glob finds in a folder is in no key.
    if (key == null || (place.wasAsked() && !chain.effects().reads().folders().isEmpty())) {
      return scanned;
    }
    try {
      cache.entries.put(key, StoredScript.write(cache, scanned, defines, path(), place.wasAsked()));
    } catch (NotStorable e) {
      return scanned;
    }
    // Reading it back gives it a key, and makes the first build see just what later ones will.
    ScannedModule stored = StoredScript.read(cache, key, defines, path(), scanned.code()::tree);
    return stored != null ? stored : scanned;
  }
}
