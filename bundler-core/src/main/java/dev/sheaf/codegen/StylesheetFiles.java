package dev.sheaf.codegen;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.codegen.css.Stylesheets;
import dev.sheaf.config.Features;
import dev.sheaf.config.SourceMapOptions;
import dev.sheaf.config.Template;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.sourcemap.MappedText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stylesheet of each chunk that has one. */
final class StylesheetFiles {
  /** One chunk's stylesheet. It is the same object from build to build until it is touched. */
  record Sheet(MappedText text, List<Share> shares, List<Diagnostic> diagnostics) {}

  /**
   * What one file holds of a chunk's stylesheet.
   *
   * @param plugin the extracting plugin that writes it; null if the build has no more than one
   */
  record Share(Features.@Nullable CssExtraction plugin, JoinedContent content) {}

  private final RenderInputs in;
  private final ChunkContents contents;
  private final Stylesheets stylesheets;

  /** By the chunk's index. */
  private final List<@Nullable Sheet> sheets = new ArrayList<>();

  StylesheetFiles(
      RenderInputs in,
      ChunkContents contents,
      Stylesheets stylesheets,
      FileNames names,
      @Nullable Edit edit) {
    this.in = in;
    this.contents = contents;
    this.stylesheets = stylesheets;
    List<Chunk> stale = new ArrayList<>();
    for (Chunk chunk : in.chunks().chunks()) {
      Sheet kept = null;
      if (contents.hasStylesheet(chunk)) {
        kept = edit == null || touches(edit, chunk) ? null : edit.before().sheets().of(chunk);
        if (kept == null) {
          stale.add(chunk);
        }
      }
      sheets.add(kept);
    }
    List<Sheet> rendered = in.workers().map(stale, chunk -> render(chunk, names));
    for (int i = 0; i < stale.size(); i++) {
      sheets.set(stale.get(i).index(), rendered.get(i));
    }
  }

  /**
   * Whether the stylesheets' text can hold a hash, and so must be printed again once it is known.
   */
  static boolean dependOnHashes(RenderInputs in) {
    Template publicPath = in.output().publicPath();
    return publicPath.function() != null || publicPath.mentions("hash");
  }

  @Nullable Sheet of(Chunk chunk) {
    return sheets.get(chunk.index());
  }

  List<Diagnostic> diagnostics() {
    List<Diagnostic> all = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheet != null) {
        all.addAll(sheet.diagnostics());
      }
    }
    return all;
  }

  /** Whether an edit reaches a chunk's stylesheets, or what they import and refer to. */
  private boolean touches(Edit edit, Chunk chunk) {
    if (dependOnHashes(in)) {
      return true;
    }
    if (edit.isOnlyScripts()) {
      return false;
    }
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int module : contents.styledModules(chunk)) {
      if (isStylesheet(module)) {
        pending.add(module);
      }
    }
    while (!pending.isEmpty()) {
      int module = pending.remove();
      if (edit.modules().get(module)) {
        return true;
      }
      int requests = isStylesheet(module) ? in.graph().module(module).dependencies().size() : 0;
      for (int request = 0; request < requests; request++) {
        int target = in.graph().target(module, request);
        if (target >= 0 && !seen.get(target)) {
          seen.set(target);
          pending.add(target);
        }
      }
    }
    return false;
  }

  private boolean isStylesheet(int module) {
    return in.graph().module(module).content() instanceof ModuleContent.Style;
  }

  private Sheet render(Chunk chunk, FileNames names) {
    int[] modules = contents.styledModules(chunk);
    Stylesheets.Rendered whole = render(chunk, modules, names);
    List<Features.CssExtraction> plugins = in.config().features().cssExtractions();
    if (plugins.size() < 2) {
      return new Sheet(whole.text(), List.of(shareOf(null, whole)), whole.diagnostics());
    }
    List<Share> shares = new ArrayList<>();
    for (Features.CssExtraction plugin : plugins) {
      int[] served = Arrays.stream(modules).filter(module -> serves(plugin, module)).toArray();
      if (stylesheets.has(served)) {
        shares.add(shareOf(plugin, render(chunk, served, names.under(plugin))));
      }
    }
    return new Sheet(whole.text(), shares, whole.diagnostics());
  }

  private static Share shareOf(
      Features.@Nullable CssExtraction plugin, Stylesheets.Rendered rendered) {
    return new Share(plugin, new JoinedContent.Builder().add(rendered.text()).build());
  }

  private boolean serves(Features.CssExtraction plugin, int module) {
    LoadPlan plan = in.graph().module(module).identity().plan();
    return plan == null
        || plan.loaders().isEmpty()
        || plugin.serves(plan.loaders().get(0).parsedOptions());
  }

  private Stylesheets.Rendered render(Chunk chunk, int[] modules, FileNames names) {
    String publicPath = names.publicPath(in.output().publicPath());
    boolean mapped = false;
    for (SourceMapOptions maps : in.config().sourceMaps()) {
      mapped |= maps.styles() && !EvalDevtool.isEval(maps);
    }
    Features.CssExtraction extraction = in.config().features().cssExtraction();
    Stylesheets.Options options =
        new Stylesheets.Options(
            publicPath != null ? publicPath : names.toRoot(chunk, FileKind.STYLESHEET),
            mapped,
            in.output().pathinfo(),
            extraction == null || !extraction.ignoreOrder());
    List<int[]> roots = new ArrayList<>();
    for (ChunkGroup group : chunk.groups()) {
      roots.add(rootsOf(group, extraction != null && extraction.mergeAsyncChunks()));
    }
    return stylesheets.render(modules, roots, options);
  }

  private int[] rootsOf(ChunkGroup start, boolean withDescendants) {
    List<Integer> roots = new ArrayList<>();
    for (ChunkGroup group : withDescendants ? start.withDescendants() : List.of(start)) {
      for (int module : group.entryModules()) {
        roots.add(module);
      }
      for (ChunkGroup.Origin origin : group.origins()) {
        for (int module : in.linked().edges(origin.module(), origin.block())) {
          roots.add(module);
        }
      }
    }
    return roots.stream().mapToInt(Integer::intValue).toArray();
  }
}
