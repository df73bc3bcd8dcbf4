package dev.sheaf.codegen.module;

import dev.sheaf.cache.EntryStore;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.chunk.Ids;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.link.Linked;
import dev.sheaf.link.LinkedModule;
import dev.sheaf.scan.Dependency;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Generates the factories of one build. Code that has not changed is the same object as before. */
public final class ModuleCodeGenerator {
  private final Inputs in;
  private final SyntheticGenerator synthetics;
  private final Workers workers;
  private final @Nullable ModuleCodeCache cache;
  private final @Nullable EntryStore store;
  private final @Nullable StoredScopes storedScopes;

  /**
   * @param cache null for a build that will not be repeated, so that no trees are kept
   * @param store the persistent cache, if it was filled under this config's settings
   */
  public ModuleCodeGenerator(
      Config config,
      ModuleGraph graph,
      Linked linked,
      Hoisting hoisting,
      Ids ids,
      SyntheticGenerator synthetics,
      Workers workers,
      @Nullable ModuleCodeCache cache,
      @Nullable EntryStore store) {
    this.in = new Inputs(config, graph, linked, hoisting, ids);
    this.synthetics = synthetics;
    this.workers = workers;
    this.cache = cache;
    this.store = store;
    // A build that will be repeated needs the plans and the members, which a stored scope lacks.
    this.storedScopes =
        store == null || cache != null ? null : new StoredScopes(in, workers, store);
    if (cache != null) {
      cache.retain(graph);
    }
  }

  /** The factories of the given roots, made in parallel. */
  public ModuleCode[] generate(int[] roots, boolean minify) {
    ModuleCode[] codes = new ModuleCode[roots.length];
    Form form = Form.of(in.config(), minify);
    workers.forEach(
        roots.length, i -> codes[i] = generate(roots[i], ModuleCode.Placement.FACTORY, form));
    return codes;
  }

  public ModuleCode generate(int root, ModuleCode.Placement placement, boolean minify) {
    return generate(root, placement, Form.of(in.config(), minify));
  }

  /** Where the last module of an ES module library's entry can stand, given the entry's chunk. */
  public ModuleCode.Placement placeLibrary(int root, Chunk chunk, ChunkGraph chunks) {
    LinkedModule linked = in.linked().module(root);
    if (!linked.summary().isEsModule()
        || linked.summary().hoistBailout() != null
        || in.linked().isAsync(root)) {
      return ModuleCode.Placement.FACTORY;
    }
    // Unknown names are copied at run time, so they need an exports object too.
    if (!linked.isOpen() && !isRequired(root, chunk, chunks)) {
      return ModuleCode.Placement.TOP_LEVEL;
    }
    // Nothing may ask for it before it has started, or find a factory for it in another chunk.
    boolean startsFirst =
        Objects.requireNonNull(chunk.startedEntry()).entryModules().length == 1
            && (chunk.hasRuntime() || chunks.chunksOf(root).size() == 1);
    return startsFirst ? ModuleCode.Placement.REQUIRED_TOP_LEVEL : ModuleCode.Placement.FACTORY;
  }

  /** Whether another scope under the same runtime asks for the root. */
  private boolean isRequired(int root, Chunk chunk, ChunkGraph chunks) {
    for (Chunk other : chunks.chunks()) {
      if (!Collections.disjoint(other.runtimes(), chunk.runtimes())) {
        for (int module : other.modules()) {
          if (asksById(module, root)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean asksById(int module, int root) {
    LinkedModule linked = in.linked().module(module);
    for (int target : linked.imports()) {
      if (target == root && in.hoisting().root(module) != root) {
        return true;
      }
    }
    List<Dependency> dependencies = in.graph().module(module).dependencies();
    for (int i = 0; i < dependencies.size(); i++) {
      if (linked.isDependencyLive(i) && in.graph().target(module, i) == root) {
        return true;
      }
    }
    return false;
  }

  private ModuleCode generate(int root, ModuleCode.Placement placement, Form form) {
    Module module = in.graph().module(root);
    ModuleCode stored =
        storedScopes != null && module.hasTree() ? storedScopes.code(root, placement, form) : null;
    if (stored != null) {
      return stored;
    }
    Map<String, ModuleCodeCache.Entry> table =
        cache == null ? null : cache.table(placement, form.minify() != null);
    ModuleCodeCache.Entry old = table == null ? null : table.get(module.identifier());

    ModuleCodeCache.Entry entry =
        module.hasTree() ? fromTrees(root, placement, form, old) : fromText(root, form, old);
    if (table != null) {
      table.put(module.identifier(), entry);
    }
    return entry.code();
  }

  private ModuleCodeCache.Entry fromTrees(
      int root, ModuleCode.Placement placement, Form form, ModuleCodeCache.@Nullable Entry old) {
    ScopePlan plan = ScopeLayout.plan(in, root, placement, workers);

    if (old != null && old.input().equals(plan)) {
      return old;
    }
    ScopePrinter printer =
        new ScopePrinter(plan, form, workers, store, old == null ? Map.of() : old.members());
    ModuleCode code = printer.print();
    Map<String, MemberPrinter.Printed> members = Map.of();
    if (cache != null && plan.members().size() > 1) {
      members = new HashMap<>();
      for (MemberPrinter.Printed member : printer.members()) {
        members.put(member.plan().module().identifier(), member);
      }
    }
    return new ModuleCodeCache.Entry(plan, members, code);
  }

  private ModuleCodeCache.Entry fromText(int root, Form form, ModuleCodeCache.@Nullable Entry old) {
    Module module = in.graph().module(root);
    SyntheticCode text = TextModules.text(in, root, synthetics);
    ModuleCode code =
        old != null && old.input().equals(text)
            ? old.code()
            : TextModules.print(module, text, form);
    return new ModuleCodeCache.Entry(text, Map.of(), code);
  }
}
