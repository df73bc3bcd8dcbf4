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
import java.util.Collections;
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
  private final StylesheetFiles sheets;

  /** By the chunk's index. */
  private final List<Own> own;

  /** By the chunk's index, before any is made unmistakable; filled by {@link #compute}. */
  private final List<@Nullable Final> finals = new ArrayList<>();

  /** The hashes of a chunk's files on their own. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Own(byte[] script, byte[] stylesheet) {}

  private record Final(HashValue chunk, HashValue script, HashValue stylesheet) {}

  HashCalculator(
      Scripts scripts, FileNames blankNames, StylesheetFiles sheets, @Nullable Edit edit) {
    this.in = scripts.in;
    this.scripts = scripts;
    this.blankNames = blankNames;
    this.sheets = sheets;
    this.options = in.output().hashing();
    this.own = new ArrayList<>(Collections.nCopies(in.chunks().chunks().size(), null));

    List<Chunk> stale = new ArrayList<>();
    for (Chunk chunk : in.chunks().chunks()) {
      Final kept = null;
      if (edit != null && isAsBefore(chunk, edit)) {
        HashCalculator earlier = edit.before().calculator();
        own.set(chunk.index(), earlier.own.get(chunk.index()));
        boolean standsAlone = Scripts.isPlain(chunk) && !edit.before().naming().usesFullHash();
        kept = standsAlone ? earlier.finals.get(chunk.index()) : null;
      } else {
        stale.add(chunk);
      }
      finals.add(kept);
    }
    String settings = settings();
    List<Own> made =
        in.workers()
            .map(stale, chunk -> new Own(ownScript(chunk, settings), ownSheet(chunk, settings)));
    for (int i = 0; i < stale.size(); i++) {
      own.set(stale.get(i).index(), made.get(i));
    }
  }

  /** A function may name files anew at any time, and the chunks that name them must follow. */
  @SuppressWarnings("ReferenceEquality") // What has not changed is the same object.
  private boolean isAsBefore(Chunk chunk, Edit edit) {
    return !scripts.isTouched(chunk)
        && sheets.of(chunk) == edit.before().sheets().of(chunk)
        && (Scripts.isPlain(chunk) || !edit.before().naming().usesFunctions());
  }

  /** The hash of all that the build made. */
  HashValue overall(List<Asset> moduleAssets) {
    Hasher all = options.newHasher();
    for (Own hashes : own) {
      all.add(hashes.script()).add(hashes.stylesheet());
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
      Final hashes = finals.get(chunk.index());
      if (hashes == null) {
        hashes = finalOf(chunk, full);
        finals.set(chunk.index(), hashes);
      }
      chunkHashes.add(hashes.chunk());
      scriptHashes.add(hashes.script());
      stylesheetHashes.add(hashes.stylesheet());
    }
    if (in.config().optimization().realContentHash()) {
      Set<String> used = new HashSet<>();
      makeUnmistakable(scriptHashes, FileKind.SCRIPT, used);
      makeUnmistakable(stylesheetHashes, FileKind.STYLESHEET, used);
    }
    return new Hashes(full, chunkHashes, scriptHashes, stylesheetHashes);
  }

  private Final finalOf(Chunk chunk, HashValue full) {
    byte[] script = withMentions(chunk, full);
    byte[] stylesheet = own.get(chunk.index()).stylesheet();
    String publicPath = Naming.mayHoldFullHash(in.output().publicPath()) ? full.toString() : "";
    return new Final(
        new HashValue(options.newHasher().add(script).add(stylesheet), options),
        new HashValue(options.newHasher().add(script), options),
        new HashValue(options.newHasher().add(stylesheet).add(publicPath), options));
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

  private byte[] ownSheet(Chunk chunk, String settings) {
    StylesheetFiles.Sheet sheet = sheets.of(chunk);
    Hasher hasher = Hasher.quick().add(settings).addField(in.ids().chunk(chunk).text());
    return hasher.addContent(sheet == null ? new byte[0] : sheet.text().bytes()).finish();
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
      hasher.add(own.get(current.index()).script());
      RuntimePlan plan = scripts.plans.get(current);
      boolean holdsFullHash =
          plan != null
              && (plan.needs(RuntimeNeed.FULL_HASH)
                  || (plan.needs(RuntimeNeed.PUBLIC_PATH)
                      && Naming.mayHoldFullHash(plan.publicPath)));
      for (Chunk other : mentionedBy(current)) {
        Template script = FileNames.option(in, other, FileKind.SCRIPT);
        holdsFullHash |= Naming.mayHoldFullHash(script);
        if (scripts.contents.hasStylesheet(other)) {
          holdsFullHash |= Naming.mayHoldFullHash(FileNames.option(in, other, FileKind.STYLESHEET));
          hasher.add(own.get(other.index()).stylesheet());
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
      StylesheetFiles.Sheet sheet = sheets.of(chunk);
      found.addAll(sheet == null ? Set.of() : scanner.find(sheet.text().bytes()));
    }
    return found;
  }
}
