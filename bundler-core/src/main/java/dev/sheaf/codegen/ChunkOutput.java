package dev.sheaf.codegen;

import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The named files of one chunk.
 *
 * @param owner what a message calls the chunk
 */
record ChunkOutput(
    @Nullable ChunkScript script,
    StylesheetFiles.@Nullable Sheet sheet,
    List<File> files,
    String owner,
    Rendered.ChunkFiles summary) {
  record File(FileKind kind, String name, JoinedContent content, Value.Dict info) {}

  static ChunkOutput of(
      Chunk chunk,
      @Nullable ChunkScript script,
      StylesheetFiles.@Nullable Sheet sheet,
      List<String> auxiliaryFiles,
      RenderInputs in,
      FileNames names) {
    List<File> files = new ArrayList<>(2);
    for (StylesheetFiles.Share share :
        sheet == null ? List.<StylesheetFiles.Share>of() : sheet.shares()) {
      FileKind kind = FileKind.STYLESHEET;
      FileNames own = names.under(share.plugin());
      files.add(
          new File(kind, own.of(chunk, kind), share.content(), own.info(chunk, kind).build()));
    }
    if (script != null) {
      FileKind kind = FileKind.SCRIPT;
      boolean isModule = ScriptLayout.isModule(in.output());
      Value.Dict info = names.info(chunk, kind).put("javascriptModule", isModule).build();
      files.add(new File(kind, names.of(chunk, kind), script.content(), info));
    }

    List<String> fileNames = new ArrayList<>(2);
    Map<String, String> contentHashes = new LinkedHashMap<>();
    for (File file : files) {
      fileNames.add(file.name());
      contentHashes.put(
          file.kind().sourceType, names.hashes().content(chunk, file.kind()).toString());
    }
    String hash = names.hashes().chunks().get(chunk.index()).toString();
    return new ChunkOutput(
        script,
        sheet,
        files,
        "the chunk '" + (chunk.name() != null ? chunk.name() : in.ids().chunk(chunk)) + "'",
        new Rendered.ChunkFiles(fileNames, auxiliaryFiles, hash, contentHashes));
  }

  @SuppressWarnings("ReferenceEquality") // What has not changed is the same object.
  boolean isMadeOf(
      @Nullable ChunkScript otherScript,
      StylesheetFiles.@Nullable Sheet otherSheet,
      List<String> auxiliaryFiles) {
    return script == otherScript
        && sheet == otherSheet
        && summary.auxiliaryFiles().equals(auxiliaryFiles);
  }
}
