package dev.sheaf.codegen;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.Id;
import dev.sheaf.codegen.css.Stylesheets;
import dev.sheaf.config.Minimizer;
import dev.sheaf.naming.PathData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stage that turns chunks into assets. */
public final class Renderer {
  private final RenderInputs in;
  private final RenderMemory earlier;
  private final @Nullable Edit edit;
  private final Stylesheets stylesheets;
  private final Scripts scripts;
  private final Naming naming;
  private final AssetList assets = new AssetList();
  private final Map<String, Supplier<PathData>> placeholders = new HashMap<>();

  private Renderer(RenderInputs in, RenderMemory earlier) {
    this.in = in;
    this.earlier = earlier;
    this.edit = Edit.between(earlier.steps, in);
    this.stylesheets = new Stylesheets(in.graph());
    this.scripts = edit != null ? new Scripts(in, edit) : allScripts(in, stylesheets, earlier);
    this.naming = edit != null ? edit.before().naming() : Naming.of(in);
  }

  /**
   * Renders a build.
   *
   * @param previous the last build under the same config whose files were written, or null. What
   *     has not changed since is reused, and hot updates lead from it to this one.
   */
  public static Rendered render(RenderInputs in, @Nullable Rendered previous) {
    return new Renderer(in, previous == null ? RenderMemory.empty() : previous.memory()).run();
  }

  private static Scripts allScripts(
      RenderInputs in, Stylesheets stylesheets, RenderMemory earlier) {
    List<Minimizer> minimizers = in.config().optimization().scriptMinimizers();
    Form form =
        new Form(in.config(), earlier.pieces, minimizers.isEmpty() ? null : minimizers.get(0));
    Scripts before = earlier.steps == null ? null : earlier.steps.scripts();
    return new Scripts(in, new ChunkContents(in, stylesheets), form, before);
  }

  private Rendered run() {
    ModuleAssets moduleAssets = new ModuleAssets(in, edit);
    moduleAssets.addTo(assets);

    FileNames blankNames = new FileNames(in, Hashes.blank(in));
    StylesheetFiles sheets = stylesheetsUnder(blankNames);
    HashCalculator calculator = new HashCalculator(scripts, blankNames, sheets, edit);
    Version version =
        Version.after(earlier.version, calculator.overall(assets.assets), in.config());
    Hashes hashes = calculator.compute(version.fullHash());
    FileNames names = new FileNames(in, hashes);
    if (StylesheetFiles.dependOnHashes(in)) {
      sheets = stylesheetsUnder(names);
    }

    List<ChunkOutput> outputs = nameFiles(layOutScripts(names), sheets, moduleAssets, names);
    List<Rendered.ChunkFiles> files = addAssets(outputs, names);
    Map<String, HotSnapshot> snapshots = Map.of();
    if (in.config().hot()) {
      snapshots = new HotUpdates(scripts, names, earlier.snapshots).addTo(assets);
    }

    List<Diagnostic> diagnostics = sheets.diagnostics();
    diagnostics.addAll(assets.diagnostics);
    RenderMemory.Steps steps =
        new RenderMemory.Steps(scripts, naming, moduleAssets, sheets, calculator, hashes, outputs);
    RenderMemory memory = new RenderMemory(earlier.pieces, steps, snapshots, version);
    return new Rendered(assets.assets, hashes.full(), files, placeholders, diagnostics, memory);
  }

  private StylesheetFiles stylesheetsUnder(FileNames names) {
    return new StylesheetFiles(in, scripts.contents, stylesheets, names, edit);
  }

  /** The script of each chunk that has one, by the chunk's index. */
  private @Nullable ChunkScript[] layOutScripts(FileNames names) {
    @Nullable ChunkScript[] laidOut = earlierScripts();
    List<Chunk> stale = new ArrayList<>();
    for (Chunk chunk : in.chunks().chunks()) {
      if (!scripts.contents.hasScript(chunk)) {
        laidOut[chunk.index()] = null;
      } else if (scripts.isTouched(chunk) || mayHoldHashes(chunk)) {
        stale.add(chunk);
      }
    }
    in.workers()
        .forEach(
            stale.size(),
            i -> {
              Chunk chunk = stale.get(i);
              laidOut[chunk.index()] = scripts.script(chunk, names, laidOut[chunk.index()]);
            });
    return laidOut;
  }

  /** By each chunk's index, the script that the chunk of its id had in the last build. */
  private @Nullable ChunkScript[] earlierScripts() {
    @Nullable ChunkScript[] found = new ChunkScript[in.chunks().chunks().size()];
    RenderMemory.Steps before = earlier.steps;
    if (before == null) {
      return found;
    }
    if (edit != null) {
      for (int index = 0; index < found.length; index++) {
        found[index] = before.outputs().get(index).script();
      }
      return found;
    }
    RenderInputs then = before.scripts().in;
    Map<Id, ChunkOutput> byId = new HashMap<>();
    for (Chunk chunk : then.chunks().chunks()) {
      byId.put(then.ids().chunk(chunk), before.outputs().get(chunk.index()));
    }
    for (Chunk chunk : in.chunks().chunks()) {
      ChunkOutput old = byId.get(in.ids().chunk(chunk));
      found[chunk.index()] = old == null ? null : old.script();
    }
    return found;
  }

  private boolean mayHoldHashes(Chunk chunk) {
    if (Scripts.isPlain(chunk)) {
      return false;
    }
    RuntimePlan plan = scripts.plans.get(chunk);
    return naming.usesHashes() || (plan != null && plan.needs(RuntimeNeed.FULL_HASH));
  }

  private List<ChunkOutput> nameFiles(
      @Nullable ChunkScript[] laidOut,
      StylesheetFiles sheets,
      ModuleAssets moduleAssets,
      FileNames names) {
    List<ChunkOutput> outputs = new ArrayList<>(laidOut.length);
    for (Chunk chunk : in.chunks().chunks()) {
      ChunkScript script = laidOut[chunk.index()];
      StylesheetFiles.Sheet sheet = sheets.of(chunk);
      List<String> auxiliaryFiles = moduleAssets.namesIn(chunk);
      ChunkOutput old = outputWithSameHashes(chunk, names.hashes());
      outputs.add(
          old != null && old.isMadeOf(script, sheet, auxiliaryFiles)
              ? old
              : ChunkOutput.of(chunk, script, sheet, auxiliaryFiles, in, names));
    }
    return outputs;
  }

  private @Nullable ChunkOutput outputWithSameHashes(Chunk chunk, Hashes hashes) {
    return edit != null && hashes.areKeptFrom(edit.before().hashes(), chunk)
        ? edit.before().outputs().get(chunk.index())
        : null;
  }

  private List<Rendered.ChunkFiles> addAssets(List<ChunkOutput> outputs, FileNames names) {
    ReadableScripts readable = new ReadableScripts(scripts, names);
    List<Rendered.ChunkFiles> summaries = new ArrayList<>(outputs.size());
    for (Chunk chunk : in.chunks().chunks()) {
      ChunkOutput output = outputs.get(chunk.index());
      for (ChunkOutput.File file : output.files()) {
        Content content = file.content();
        if (file.kind() == FileKind.SCRIPT && scripts.form.isMinified()) {
          content =
              new MinifiableScript(
                  file.content(), scripts.licenses(chunk), () -> readable.of(chunk));
        }
        assets.add(new Asset(file.name(), content, file.info()), output.owner());
        placeholders.put(file.name(), () -> names.data(chunk, file.kind()));
      }
      summaries.add(output.summary());
    }
    return summaries;
  }

  /** A plugin that reads one minified chunk mostly reads them all, so all are printed together. */
  private static final class ReadableScripts {
    private final Scripts minified;
    private final FileNames names;
    private @Nullable Scripts readable;

    ReadableScripts(Scripts minified, FileNames names) {
      this.minified = minified;
      this.names = names;
    }

    JoinedContent of(Chunk chunk) {
      return all().script(chunk, names, null).content();
    }

    private synchronized Scripts all() {
      if (readable == null) {
        readable = new Scripts(minified.in, minified.contents, minified.readable(), null);
      }
      return readable;
    }
  }
}
