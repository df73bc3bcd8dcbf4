package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.naming.HashValue;
import java.util.Collections;
import java.util.List;

/** The hashes that file names may hold. The lists are by the chunk's index. */
public record Hashes(
    HashValue full, List<HashValue> chunks, List<HashValue> scripts, List<HashValue> stylesheets) {

  /** One value for all, with which files are laid out in order to be hashed. */
  static Hashes blank(RenderInputs in) {
    HashValue blank = HashValue.of(new byte[0], in.output().hashing());
    List<HashValue> all = Collections.nCopies(in.chunks().chunks().size(), blank);
    return new Hashes(blank, all, all, all);
  }

  /** Whether a chunk's hashes are the very ones that it had in an earlier build. */
  @SuppressWarnings("ReferenceEquality")
  boolean areKeptFrom(Hashes earlier, Chunk chunk) {
    int index = chunk.index();
    return chunks.get(index) == earlier.chunks.get(index)
        && scripts.get(index) == earlier.scripts.get(index)
        && stylesheets.get(index) == earlier.stylesheets.get(index);
  }

  HashValue content(Chunk chunk, FileKind kind) {
    return (kind == FileKind.SCRIPT ? scripts : stylesheets).get(chunk.index());
  }
}
