package dev.sheaf.codegen;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.Id;
import dev.sheaf.codegen.css.Stylesheets;
import dev.sheaf.config.Minimizer;
import dev.sheaf.naming.PathData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The stage that turns chunks into assets. */
public final class Renderer {
  private final RenderInputs in;
  private final RenderMemory earlier;
  private final Stylesheets stylesheets;
  private final ChunkContents contents;
  private final Scripts scripts;
  private final AssetList assets = new AssetList();
  private final Map<Id, ChunkScript> scriptsById = new ConcurrentHashMap<>();
  private final Map<String, PathData> placeholders = new HashMap<>();
  private @Nullable Scripts readableScripts;

  private Renderer(RenderInputs in, RenderMemory earlier) {
    this.in = in;
    this.earlier = earlier;
    this.stylesheets = new Stylesheets(in.graph());
    this.contents = new ChunkContents(in, stylesheets);
    List<Minimizer> minimizers = in.config().optimization().scriptMinimizers();
    Form form =
        new Form(in.config(), earlier.pieces, minimizers.isEmpty() ? null : minimizers.get(0));
    this.scripts = new Scripts(in, contents, form, earlier);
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

  private Rendered run() {
    ModuleAssets moduleAssets = new ModuleAssets(in);
    moduleAssets.addTo(assets);

    FileNames blankNames = new FileNames(in, Hashes.blank(in));
    StylesheetFiles sheets = new StylesheetFiles(in, contents, stylesheets, blankNames);
    HashCalculator calculator = new HashCalculator(scripts, blankNames, sheets.texts);
    Version version =
        Version.after(earlier.version, calculator.overall(assets.assets), in.config());
    Hashes hashes = calculator.compute(version.fullHash());
    FileNames names = new FileNames(in, hashes);
    if (StylesheetFiles.dependOnHashes(in)) {
      sheets = new StylesheetFiles(in, contents, stylesheets, names);
    }

    List<Chunk> chunks = in.chunks().chunks();
    in.workers().forEach(chunks.size(), index -> layOut(chunks.get(index), names));
    List<Rendered.ChunkFiles> files = new ArrayList<>();
    for (Chunk chunk : chunks) {
      files.add(addFiles(chunk, names, sheets, moduleAssets));
    }
    Map<String, HotSnapshot> snapshots = Map.of();
    if (in.config().hot()) {
      snapshots = new HotUpdates(scripts, names, earlier.snapshots).addTo(assets);
    }

    List<Diagnostic> diagnostics = new ArrayList<>(sheets.diagnostics);
    diagnostics.addAll(assets.diagnostics);
    return new Rendered(
        assets.assets, hashes.full(), files, placeholders, diagnostics, memory(snapshots, version));
  }

  private void layOut(Chunk chunk, FileNames names) {
    if (contents.hasScript(chunk)) {
      Id id = in.ids().chunk(chunk);
      scriptsById.put(id, scripts.script(chunk, names, earlier.scripts.get(id)));
    }
  }

  private Rendered.ChunkFiles addFiles(
      Chunk chunk, FileNames names, StylesheetFiles sheets, ModuleAssets moduleAssets) {
    Map<FileKind, Content> present = new LinkedHashMap<>();
    if (contents.hasStylesheet(chunk)) {
      present.put(FileKind.STYLESHEET, new JoinedContent.Builder().add(sheets.text(chunk)).build());
    }
    if (contents.hasScript(chunk)) {
      present.put(FileKind.SCRIPT, scriptContent(chunk, names));
    }
    Id id = in.ids().chunk(chunk);
    List<String> files = new ArrayList<>();
    Map<String, String> contentHashes = new LinkedHashMap<>();
    for (Map.Entry<FileKind, Content> file : present.entrySet()) {
      FileKind kind = file.getKey();
      String name = names.of(chunk, kind);
      Value.DictBuilder info = names.info(chunk, kind);
      if (kind == FileKind.SCRIPT) {
        info.put("javascriptModule", ScriptLayout.isModule(in.output()));
      }
      assets.add(
          new Asset(name, file.getValue(), info.build()),
          "the chunk '" + (chunk.name() != null ? chunk.name() : id) + "'");
      files.add(name);
      placeholders.put(name, names.data(chunk, kind));
      contentHashes.put(kind.sourceType, names.hashes().content(chunk, kind).toString());
    }
    String hash = names.hashes().chunks().get(chunk.index()).toString();
    return new Rendered.ChunkFiles(files, moduleAssets.namesIn(chunk), hash, contentHashes);
  }

  private Content scriptContent(Chunk chunk, FileNames names) {
    JoinedContent content =
        Objects.requireNonNull(scriptsById.get(in.ids().chunk(chunk))).content();
    if (!scripts.form.isMinified()) {
      return content;
    }
    return new MinifiableScript(
        content,
        scripts.licenses(chunk),
        () -> readableScripts().script(chunk, names, null).content());
  }

  /** A plugin that reads one chunk mostly reads them all, so all are printed together. */
  private synchronized Scripts readableScripts() {
    if (readableScripts == null) {
      readableScripts = new Scripts(in, contents, scripts.readable(), RenderMemory.empty());
    }
    return readableScripts;
  }

  private RenderMemory memory(Map<String, HotSnapshot> snapshots, Version version) {
    Map<Id, ModuleTable> tables = new HashMap<>();
    for (Chunk chunk : in.chunks().chunks()) {
      tables.put(in.ids().chunk(chunk), scripts.table(chunk));
    }
    return new RenderMemory(
        earlier.pieces, scripts.factories, tables, scriptsById, snapshots, version);
  }
}
