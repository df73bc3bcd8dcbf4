package dev.sheaf.codegen;

import dev.sheaf.api.Asset;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that modules emitted, and the chunks to which they belong. */
final class ModuleAssets {
  private final ModuleGraph graph;
  private final BitSet emitting;
  private final BitSet kept;
  private final List<List<String>> namesByChunk;

  ModuleAssets(RenderInputs in, @Nullable Edit edit) {
    this.graph = in.graph();
    this.emitting = graph.emitting();
    if (edit != null && edit.isOnlyScripts() && !emitsOrDid(edit)) {
      this.kept = edit.before().moduleAssets().kept;
      this.namesByChunk = edit.before().moduleAssets().namesByChunk;
      return;
    }
    this.kept = new BitSet();
    this.namesByChunk = new ArrayList<>();
    for (int module = emitting.nextSetBit(0);
        module >= 0;
        module = emitting.nextSetBit(module + 1)) {
      // What a loader emits is kept in any case. An asset module counts only if it is used.
      kept.set(module, !(graph.module(module).content() instanceof ModuleContent.Asset));
    }
    for (Chunk chunk : in.chunks().chunks()) {
      namesByChunk.add(emitting.isEmpty() ? List.of() : collect(chunk));
    }
  }

  private boolean emitsOrDid(Edit edit) {
    return emitting.intersects(edit.modules())
        || edit.before().moduleAssets().emitting.intersects(edit.modules());
  }

  List<String> namesIn(Chunk chunk) {
    return namesByChunk.get(chunk.index());
  }

  void addTo(AssetList list) {
    for (int index = kept.nextSetBit(0); index >= 0; index = kept.nextSetBit(index + 1)) {
      Module module = graph.module(index);
      for (Asset asset : module.effects().assets()) {
        list.add(asset, "the module '" + module.name() + "'");
      }
    }
  }

  private List<String> collect(Chunk chunk) {
    Set<String> names = new LinkedHashSet<>();
    BitSet seen = new BitSet();
    List<Integer> pending = new ArrayList<>();
    for (int module : chunk.modules()) {
      pending.add(module);
      seen.set(module);
    }
    for (int i = 0; i < pending.size(); i++) {
      int index = pending.get(i);
      Module module = graph.module(index);
      if (emitting.get(index)) {
        kept.set(index);
        for (Asset asset : module.effects().assets()) {
          names.add(asset.name());
        }
      }
      // What a stylesheet refers to is in no chunk, but goes with it.
      int references =
          module.content() instanceof ModuleContent.Style ? module.dependencies().size() : 0;
      for (int dependency = 0; dependency < references; dependency++) {
        int target = graph.target(index, dependency);
        if (target >= 0 && !seen.get(target)) {
          seen.set(target);
          pending.add(target);
        }
      }
    }
    return List.copyOf(names);
  }
}
