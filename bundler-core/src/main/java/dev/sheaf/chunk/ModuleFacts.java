package dev.sheaf.chunk;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.link.Linked;
import dev.sheaf.scan.AsyncBlock;
import dev.sheaf.source.Source;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that this package asks of modules, by their index. */
final class ModuleFacts {
  private static final String BUILT_IN_HELPERS = "sheaf:helpers/";

  private final ModuleGraph graph;
  private final Linked linked;
  private final BitSet externals = new BitSet();
  private final BitSet stylesheets = new BitSet();
  private final int[] sizes;

  /** The modules whose size has been asked for. */
  final BitSet weighed = new BitSet();

  ModuleFacts(ModuleGraph graph, Linked linked) {
    this.graph = graph;
    this.linked = linked;
    this.sizes = new int[graph.size()];
    for (int module = 0; module < sizes.length; module++) {
      sizes[module] = graph.module(module).size();
      ModuleContent content = graph.module(module).content();
      if (content instanceof ModuleContent.External external) {
        externals.set(module, !external.type().equals("module"));
      } else if (content instanceof ModuleContent.Style) {
        stylesheets.set(module);
      } else if (content instanceof ModuleContent.Asset asset) {
        // Only what it exports is in the chunk.
        sizes[module] = asset.value().length();
      }
    }
  }

  int count() {
    return sizes.length;
  }

  /** What an entry point runs: the modules of the global entries, then its own. */
  int[] entryModules(String name) {
    Set<Integer> found = new LinkedHashSet<>();
    for (ModuleGraph.EntryModules entry : graph.entries()) {
      if (entry.entry().name() == null) {
        found.addAll(entry.modules());
      }
    }
    for (ModuleGraph.EntryModules entry : graph.entries()) {
      if (name.equals(entry.entry().name())) {
        found.addAll(entry.modules());
      }
    }
    found.remove(ModuleGraph.MISSING);
    int[] modules = new int[found.size()];
    int next = 0;
    for (int module : found) {
      modules[next++] = module;
    }
    return modules;
  }

  int[] edges(int module, int block) {
    return linked.edges(module, block);
  }

  List<AsyncBlock> blocks(int module) {
    return graph.module(module).blocks();
  }

  boolean isBlockActive(int module, int block) {
    return linked.isBlockActive(module, block);
  }

  /** The externals that belong in an entry's file. The set must not be changed. */
  BitSet externals() {
    return externals;
  }

  /** The set must not be changed. */
  BitSet stylesheets() {
    return stylesheets;
  }

  /** The modules that lowered code imports its helpers from. */
  BitSet helpers() {
    BitSet helpers = new BitSet();
    for (int module = 0; module < count(); module++) {
      helpers.set(module, identifier(module).contains(BUILT_IN_HELPERS));
    }
    return helpers;
  }

  boolean isStylesheet(int module) {
    return stylesheets.get(module);
  }

  int size(int module) {
    weighed.set(module);
    return sizes[module];
  }

  /** The module's named id, which another may share. */
  String name(int module) {
    return graph.module(module).identity().idName();
  }

  /** A name that no other module has and that holds no absolute path. */
  String uniqueName(int module) {
    return graph.module(module).identity().portableKey();
  }

  String identifier(int module) {
    return graph.module(module).identifier();
  }

  String type(int module) {
    return isStylesheet(module) ? "css/mini-extract" : graph.module(module).type();
  }

  @Nullable String layer(int module) {
    return graph.module(module).layer();
  }

  @Nullable String path(int module) {
    String identifier = identifier(module);
    int builtIn = identifier.indexOf(BUILT_IN_HELPERS);
    if (builtIn >= 0) {
      // Cache groups are to treat them like the package of helpers for which they stand.
      return "/node_modules/sheaf/helpers/"
          + identifier.substring(builtIn + BUILT_IN_HELPERS.length());
    }
    return graph.module(module).identity().path();
  }

  @Nullable String resource(int module) {
    return graph.module(module).resource();
  }

  /** Points a diagnostic at an async block. */
  Diagnostic place(Diagnostic diagnostic, int module, AsyncBlock block) {
    Source source = graph.module(module).source();
    return diagnostic
        .at(source == null ? null : source.location(block.start(), block.end()))
        .inModule(graph.module(module).name());
  }
}
