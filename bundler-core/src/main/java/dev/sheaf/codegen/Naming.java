package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.config.Features;
import dev.sheaf.config.Template;
import java.util.ArrayList;
import java.util.List;

/**
 * What can make the names in a build's files change while its chunks stay as they are. A function
 * in the config counts as all of these.
 *
 * @param usesFullHash whether a name may change with any edit
 * @param usesHashes whether a name may change at all
 */
record Naming(boolean usesFunctions, boolean usesFullHash, boolean usesHashes) {
  static Naming of(RenderInputs in) {
    List<Template> templates = new ArrayList<>(List.of(in.output().publicPath()));
    for (Features.CssExtraction plugin : in.config().features().cssExtractions()) {
      templates.addAll(List.of(plugin.filename(), plugin.chunkFilename()));
    }
    // The names of hot updates hold the hash, and so may that of a library.
    boolean usesHashes = in.config().hot();
    for (Chunk chunk : in.chunks().chunks()) {
      templates.add(FileNames.option(in, chunk, FileKind.SCRIPT));
      templates.add(FileNames.option(in, chunk, FileKind.STYLESHEET));
      ChunkGroup entry = chunk.startedEntry();
      Template publicPath = entry == null ? null : entry.entry().publicPath();
      if (publicPath != null) {
        templates.add(publicPath);
      }
      usesHashes |= entry != null && Libraries.of(entry, in.output()) != null;
    }

    boolean usesFunctions = false;
    boolean usesFullHash = false;
    for (Template template : templates) {
      usesFunctions |= template.function() != null;
      usesFullHash |= mayHoldFullHash(template);
      usesHashes |= template.mentions("hash");
    }
    return new Naming(usesFunctions, usesFullHash, usesHashes || usesFunctions);
  }

  static boolean mayHoldFullHash(Template template) {
    return template.function() != null
        || template.mentions("[fullhash")
        || template.mentions("[hash");
  }
}
