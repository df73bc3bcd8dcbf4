package dev.sheaf.codegen;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.codegen.css.Stylesheets;
import dev.sheaf.config.Features;
import dev.sheaf.config.SourceMapOptions;
import dev.sheaf.config.Template;
import dev.sheaf.sourcemap.MappedText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stylesheet of each chunk that has one. */
final class StylesheetFiles {
  private final RenderInputs in;
  private final ChunkContents contents;
  private final Stylesheets stylesheets;

  /** By the chunk's index. */
  final List<@Nullable MappedText> texts = new ArrayList<>();

  final List<Diagnostic> diagnostics = new ArrayList<>();

  StylesheetFiles(
      RenderInputs in, ChunkContents contents, Stylesheets stylesheets, FileNames names) {
    this.in = in;
    this.contents = contents;
    this.stylesheets = stylesheets;
    List<Chunk> styled = new ArrayList<>();
    for (Chunk chunk : in.chunks().chunks()) {
      texts.add(null);
      if (contents.hasStylesheet(chunk)) {
        styled.add(chunk);
      }
    }
    List<Stylesheets.Rendered> rendered = in.workers().map(styled, chunk -> render(chunk, names));
    for (int i = 0; i < styled.size(); i++) {
      texts.set(styled.get(i).index(), rendered.get(i).text());
      diagnostics.addAll(rendered.get(i).diagnostics());
    }
  }

  /**
   * Whether the stylesheets' text can hold a hash, and so must be printed again once it is known.
   */
  static boolean dependOnHashes(RenderInputs in) {
    Template publicPath = in.output().publicPath();
    return publicPath.function() != null || publicPath.mentions("hash");
  }

  MappedText text(Chunk chunk) {
    return Objects.requireNonNull(texts.get(chunk.index()));
  }

  private Stylesheets.Rendered render(Chunk chunk, FileNames names) {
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
    return stylesheets.render(contents.styledModules(chunk), roots, options);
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
