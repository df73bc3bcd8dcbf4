package dev.sheaf.codegen;

import dev.sheaf.api.Asset;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.codegen.module.ModuleCode;
import dev.sheaf.config.Minimizer;
import dev.sheaf.config.Output.ChunkFormat;
import dev.sheaf.config.SourceMapOptions;
import dev.sheaf.config.Template;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.HashOptions;
import dev.sheaf.naming.HashScanner;
import dev.sheaf.naming.HashValue;
import dev.sheaf.naming.Hasher;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Computes the hashes that are fixed before plugins see the assets.
 *
 * <p>Files name each other, even in cycles. So each is first hashed on its own, laid out with blank
 * hashes. Its final hash then covers the own hashes of all the files that it leads to.
 */
final class HashCalculator {
  /**
   * A provisional hash shorter than this is checked against the text in which it will be sought.
   */
  private static final int SAFE_LENGTH = 8;

  private static final int MAX_ROUNDS = 16;

  private final RenderInputs in;
  private final Scripts scripts;
  private final FileNames blankNames;
  private final HashOptions options;
  private final List<byte[]> ownScripts;
  private final List<byte[]> ownStylesheets = new ArrayList<>();
  private final List<@Nullable MappedText> stylesheets;

  HashCalculator(Scripts scripts, FileNames blankNames, List<@Nullable MappedText> stylesheets) {
    this.in = scripts.in;
    this.scripts = scripts;
    this.blankNames = blankNames;
    this.stylesheets = stylesheets;
    this.options = in.output().hashing();
    String settings = settings();
    this.ownScripts = in.workers().map(in.chunks().chunks(), chunk -> ownScript(chunk, settings));
    for (Chunk chunk : in.chunks().chunks()) {
      MappedText text = stylesheets.get(chunk.index());
      Hasher hasher = Hasher.quick().add(settings).addField(in.ids().chunk(chunk).text());
      ownStylesheets.add(hasher.addContent(text == null ? new byte[0] : text.bytes()).finish());
    }
  }

  /** The hash of all that the build made. */
  HashValue overall(List<Asset> moduleAssets) {
    Hasher all = options.newHasher();
    for (Chunk chunk : in.chunks().chunks()) {
      all.add(ownScripts.get(chunk.index())).add(ownStylesheets.get(chunk.index()));
    }
    for (Asset asset : moduleAssets) {
      all.addField(asset.name())
          .add(
              asset.info().get("immutable").isTruthy()
                  ? 0
                  : Hasher.fingerprint(asset.content().bytes()));
    }
    return new HashValue(all, options);
  }

  Hashes compute(HashValue full) {

    List<HashValue> chunkHashes = new ArrayList<>();
    List<HashValue> scriptHashes = new ArrayList<>();
    List<HashValue> stylesheetHashes = new ArrayList<>();
    for (Chunk chunk : in.chunks().chunks()) {
      byte[] script = withMentions(chunk, full);
      byte[] stylesheet = ownStylesheets.get(chunk.index());
      String publicPath = mayHoldFullHash(in.output().publicPath()) ? full.toString() : "";
      scriptHashes.add(new HashValue(options.newHasher().add(script), options));
      stylesheetHashes.add(
          new HashValue(options.newHasher().add(stylesheet).add(publicPath), options));
      chunkHashes.add(new HashValue(options.newHasher().add(script).add(stylesheet), options));
    }
    if (in.config().optimization().realContentHash()) {
      Set<String> used = new HashSet<>();
      makeUnmistakable(scriptHashes, FileKind.SCRIPT, used);
      makeUnmistakable(stylesheetHashes, FileKind.STYLESHEET, used);
    }
    return new Hashes(full, chunkHashes, scriptHashes, stylesheetHashes);
  }

  /** The options that change the bytes of a file after it has been laid out. */
  private String settings() {
    StringBuilder text = new StringBuilder();
    for (Minimizer minimizer : in.config().optimization().scriptMinimizers()) {
      text.append(Json.stringify(minimizer.options()));
    }
    text.append(in.config().optimization().styleMinimizers().size());
    for (SourceMapOptions maps : in.config().sourceMaps()) {
      text.append(maps.kind()).append(maps.hidden()).append(maps.debugIds());
    }
    return text.toString();
  }

  private byte[] ownScript(Chunk chunk, String settings) {
    Frame frame = scripts.readableFrame(chunk, blankNames);
    Hasher hasher = Hasher.quick().add(settings).add(scripts.table(chunk).hash);
    hasher.addField(in.ids().chunk(chunk).text()).addField(String.valueOf(chunk.name()));
    hasher.addField(frame.head()).addField(frame.inner()).addField(frame.tail());
    ModuleCode topLevel = scripts.topLevel(chunk);
    if (topLevel != null) {
      hasher.addContent(topLevel.body().bytes());
    }
    for (SourceMapOptions maps : in.config().sourceMaps()) {
      // An inline map holds the sources, comments and all.
      for (int module :
          maps.kind() == SourceMapOptions.Kind.INLINE ? chunk.modules() : new int[0]) {
        hasher.add(in.graph().module(module).fingerprint());
      }
    }
    return hasher.finish();
  }

  private byte[] withMentions(Chunk chunk, HashValue full) {
    Hasher hasher = Hasher.quick();
    List<Chunk> reached = new ArrayList<>(List.of(chunk));
    Set<Chunk> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      Chunk current = reached.get(i);
      hasher.add(ownScripts.get(current.index()));
      RuntimePlan plan = scripts.plans.get(current);
      boolean holdsFullHash =
          plan != null
              && (plan.needs(RuntimeNeed.FULL_HASH)
                  || (plan.needs(RuntimeNeed.PUBLIC_PATH) && mayHoldFullHash(plan.publicPath)));
      for (Chunk other : mentionedBy(current)) {
        Template script = blankNames.option(other, FileKind.SCRIPT);
        holdsFullHash |= mayHoldFullHash(script);
        if (scripts.contents.hasStylesheet(other)) {
          holdsFullHash |= mayHoldFullHash(blankNames.option(other, FileKind.STYLESHEET));
          hasher.add(ownStylesheets.get(other.index()));
        }
        if ((script.function() != null || script.mentions("hash")) && seen.add(other)) {
          reached.add(other);
        }
      }
      hasher.add(holdsFullHash ? full.toString() : "");
    }
    return hasher.finish();
  }

  private Set<Chunk> mentionedBy(Chunk chunk) {
    RuntimePlan plan = scripts.plans.get(chunk);
    ChunkGroup entry = chunk.startedEntry();
    Set<Chunk> mentioned = new LinkedHashSet<>(plan == null ? Set.of() : plan.named);
    if (entry != null && in.output().chunkFormat() != ChunkFormat.ARRAY_PUSH) {
      mentioned.addAll(RuntimePlan.prerequisites(entry));
    }
    return mentioned;
  }

  private static boolean mayHoldFullHash(Template template) {
    return template.function() != null
        || template.mentions("[fullhash")
        || template.mentions("[hash");
  }

  /** Changes each short provisional hash until it is no other's, and is nowhere in the code. */
  private void makeUnmistakable(List<HashValue> hashes, FileKind kind, Set<String> used) {
    List<Chunk> pending = new ArrayList<>();
    for (Chunk chunk : in.chunks().chunks()) {
      boolean exists = kind == FileKind.SCRIPT || scripts.contents.hasStylesheet(chunk);
      if (exists && shortestText(chunk, kind, hashes) != null) {
        pending.add(chunk);
      }
    }
    for (int round = 0; round < MAX_ROUNDS && !pending.isEmpty(); round++) {
      List<String> texts = new ArrayList<>();
      for (Chunk chunk : pending) {
        texts.add(String.valueOf(shortestText(chunk, kind, hashes)));
      }
      used.addAll(occurrences(new HashScanner(texts)));
      List<Chunk> clashing = new ArrayList<>();
      for (int i = 0; i < pending.size(); i++) {
        int index = pending.get(i).index();
        if (!used.add(texts.get(i))) {
          hashes.set(
              index,
              new HashValue(options.newHasher().add(hashes.get(index).text("hex", 64)), options));
          clashing.add(pending.get(i));
        }
      }
      pending = clashing;
    }
  }

  /** The shortest content hash in a file's name, if it is short enough to be mistaken. */
  private @Nullable String shortestText(Chunk chunk, FileKind kind, List<HashValue> hashes) {
    String shortest = null;
    for (FileNameTemplate.Part part : blankNames.template(chunk, kind).parts()) {
      if (part.name().equals("contenthash")) {
        String text = hashes.get(chunk.index()).text(part.digest(), part.length());
        shortest =
            text.length() < (shortest == null ? SAFE_LENGTH : shortest.length()) ? text : shortest;
      }
    }
    return shortest;
  }

  private Set<String> occurrences(HashScanner scanner) {
    Set<String> found = new HashSet<>();
    for (Chunk chunk : in.chunks().chunks()) {
      for (Factory factory : scripts.table(chunk).factories) {
        found.addAll(scanner.find(factory.body.bytes()));
      }
      Frame frame = scripts.readableFrame(chunk, blankNames);
      found.addAll(
          scanner.find(MappedText.of(frame.head() + frame.inner() + frame.tail()).bytes()));
      MappedText stylesheet = stylesheets.get(chunk.index());
      found.addAll(stylesheet == null ? Set.of() : scanner.find(stylesheet.bytes()));
    }
    return found;
  }
}
