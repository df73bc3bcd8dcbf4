package dev.sheaf.graph;

import dev.sheaf.api.Content;
import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.NotStorable;
import dev.sheaf.js.transform.Defines;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.ParseShortcut;
import dev.sheaf.naming.Hasher;
import dev.sheaf.scan.ResourcePlace;
import dev.sheaf.scan.ScannedModule;
import dev.sheaf.scan.StoredCode;
import dev.sheaf.scan.StoredScan;
import dev.sheaf.source.Source;
import java.util.List;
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
      Source source = Source.of(chain.plan().resource().path(), found.content().bytes());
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
    Decoder in = cache.entries.get(key);
    ScannedModule scanned =
        in == null
            ? null
            : read(
                key,
                in,
                () ->
                    ScriptBodies.scan(chain, parser.get(), ScriptBodies.place(chain))
                        .code()
                        .tree());
    missed = scanned == null ? key : null;
    return scanned == null ? null : new Found(text, scanned);
  }

  private Key keyOf(Content text, TransformOptions dialect, String extras) {
    LoadPlan plan = chain.plan();
    Encoder key = new Encoder().key(cache.settings).text(identity.name()).text(chain.type());
    key.wide(Hasher.fingerprint(text.bytes())).number(text.bytes().length);
    key.key(cache.keyOfDialect(dialect)).text(extras).key(cache.keyOfOptions(plan.parser()));
    key.text(plan.resource().query()).text(plan.resource().fragment());
    key.optionalText(plan.layer()).flag(plan.loaders().isEmpty());
    if (dialect.jsx() != null && dialect.jsx().development()) {
      key.text(plan.resource().path()); // Each element says where it was written.
    }
    return key.toKey();
  }

  /** Returns null if a defined value that the script uses has changed. */
  private @Nullable ScannedModule read(Key key, Decoder in, Supplier<ScannedModule.Code> parser) {
    Encoder treeKey = new Encoder().key(key);
    for (int left = in.number(); left > 0; left--) {
      String name = in.text();
      String code = in.text();
      if (!code.equals(defines.code(name))) {
        return null;
      }
      treeKey.text(name).text(code);
    }
    return StoredScan.read(in, new StoredCode(in, cache.entries, treeKey.toKey(), parser));
  }

  /** A script that reports something or knows where it lies is parsed in every build. */
  private ScannedModule scanAndStore(LoaderResult.Parsed parsed) {
    ResourcePlace place = ScriptBodies.place(chain);
    ScannedModule scanned = ScriptBodies.scan(chain, parsed, place);
    Key key = missed;
    if (key == null || place.wasAsked() || !scanned.diagnostics().isEmpty()) {
      return scanned;
    }
    Encoder entry = new Encoder();
    List<String> used = defines.recorded();
    entry.number(used.size());
    for (String name : used) {
      entry.text(name).text(defines.code(name));
    }
    try {
      StoredCode.write(entry, scanned.code());
      StoredScan.write(entry, scanned);
    } catch (NotStorable e) {
      return scanned;
    }
    cache.entries.put(key, entry);
    // Reading it back gives it a key, and makes the first build see just what later ones will.
    ScannedModule stored = read(key, new Decoder(entry.toBytes(), 0), scanned.code()::tree);
    return stored != null ? stored : scanned;
  }
}
