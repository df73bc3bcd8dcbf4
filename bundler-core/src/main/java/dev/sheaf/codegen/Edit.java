package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The usual change between two builds: some modules have another text, and linking, chunks and ids
 * stand. Each step of rendering then starts from its last result and visits only what was touched.
 * No step may keep this object, or each build would keep all the earlier ones alive.
 *
 * @param modules the indexes of the modules that were built again
 * @param chunks the indexes of the chunks that hold them
 * @param isOnlyScripts whether no stylesheet, asset or other generated module is among them
 */
record Edit(RenderMemory.Steps before, BitSet modules, BitSet chunks, boolean isOnlyScripts) {
  /** Returns null if more has changed than the text of modules. */
  @SuppressWarnings("ReferenceEquality") // What has not changed is the same object.
  static @Nullable Edit between(RenderMemory.@Nullable Steps before, RenderInputs now) {
    if (before == null) {
      return null;
    }
    RenderInputs then = before.scripts().in;
    if (then.linked() != now.linked() || then.chunks() != now.chunks() || then.ids() != now.ids()) {
      return null;
    }
    BitSet modules = now.graph().changedSince(then.graph());
    BitSet chunks = new BitSet();
    boolean isOnlyScripts = true;
    for (int module = modules.nextSetBit(0); module >= 0; module = modules.nextSetBit(module + 1)) {
      isOnlyScripts &= now.graph().module(module).hasTree();
      for (Chunk chunk : now.chunks().chunksOf(module)) {
        chunks.set(chunk.index());
      }
    }
    return new Edit(before, modules, chunks, isOnlyScripts);
  }
}
