package dev.sheaf.link;

import dev.sheaf.api.Value;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.scan.AsyncBlock;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.scan.Use;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What linking knows of one module. The steps of {@link Linker} fill it in; once that returns, it
 * no longer changes.
 */
public final class LinkedModule {
  /** The target of a dependency that could not be resolved. */
  static final int MISSING = ModuleGraph.MISSING;

  /** As in Node, {@code require} of an ES module gives its export of this name, if it has one. */
  public static final String EXPORT_FOR_REQUIRE = "module.exports";

  private static final int[] NO_EDGES = {};

  final int index;
  final ModuleSummary summary;
  final List<Dependency> dependencies;
  final List<AsyncBlock> blocks;
  final int[] targets;

  /** How many levels of a JSON module's keys count as exports. What lies deeper is kept whole. */
  int dataDepth = Integer.MAX_VALUE;

  /** Whether the config has asked for a JSON module's keys to be named exports. */
  boolean hasKeysAsNames;

  // Set by ExportTables.
  final Map<String, LinkedExport> exports = new LinkedHashMap<>();
  final List<Integer> openStars = new ArrayList<>(0);
  ExportsType exportsType;
  boolean open;

  // Set by Effects and References.
  boolean hasEffects = true;
  boolean nearCycle;
  final BitSet effectfulParts = new BitSet();
  final @Nullable Reference[] references;
  final @Nullable LinkedExport[] inlined;

  // Set by Usage.
  boolean included;
  boolean allUsed;
  boolean flagUsed;
  final Set<String> otherUsedNames = new LinkedHashSet<>();
  final BitSet liveParts = new BitSet();
  final BitSet liveUses = new BitSet();
  final BitSet liveDependencies = new BitSet();
  final BitSet liveBlocks = new BitSet();
  @Nullable UsedKeys usedKeys;

  // Set by Edges.
  int[] imports = NO_EDGES;
  int[][] edges = {NO_EDGES};
  boolean async;

  boolean hasDiagnostics;

  LinkedModule(
      int index,
      ModuleSummary summary,
      List<Dependency> dependencies,
      List<AsyncBlock> blocks,
      int[] targets) {
    this.index = index;
    this.summary = summary;
    this.dependencies = dependencies;
    this.blocks = blocks;
    this.targets = targets;
    this.exportsType = summary.exportsType();
    this.open = summary.open();
    this.references = new Reference[summary.uses().size()];
    this.inlined = new LinkedExport[summary.uses().size()];
  }

  public ModuleSummary summary() {
    return summary;
  }

  /** How the module looks to an import, from an .mjs file or from any other. */
  public ExportsType exportsType(boolean strict) {
    if (!strict) {
      return exportsType;
    }
    if (summary.kind() == ModuleSummary.Kind.JSON) {
      return ExportsType.DEFAULT_ONLY;
    }
    return switch (exportsType) {
      case FLAGGED, DYNAMIC -> ExportsType.DEFAULT_WITH_NAMED;
      case NAMESPACE, DEFAULT_WITH_NAMED, DEFAULT_ONLY -> exportsType;
    };
  }

  /** Whether it may have exports whose names are known only at run time. */
  public boolean isOpen() {
    return open;
  }

  public Collection<LinkedExport> exports() {
    return exports.values();
  }

  public @Nullable LinkedExport export(String name) {
    return exports.get(name);
  }

  /** Whether an export has to exist at run time. */
  public boolean isExportNeeded(String name) {
    LinkedExport export = exports.get(name);
    return allUsed || (export == null ? otherUsedNames.contains(name) : export.needed);
  }

  /** Whether anything can see that the exports object lacks {@code __esModule}. */
  public boolean needsNamespaceMark() {
    return allUsed || flagUsed;
  }

  /** The modules whose exports an ES module must copy at run time for {@code export *}. */
  public List<Integer> copiedModules() {
    List<Integer> modules = new ArrayList<>(0);
    if (allUsed || !otherUsedNames.isEmpty()) {
      for (int dependency : openStars) {
        modules.add(targets[dependency]);
      }
    }
    return modules;
  }

  /** Whether other modules may get at its exports before it has run. */
  public boolean isNearCycle() {
    return nearCycle;
  }

  public boolean isPartLive(int part) {
    return liveParts.get(part);
  }

  public boolean isDependencyLive(int dependency) {
    return liveDependencies.get(dependency);
  }

  /** Where a use of a static import leads; null for any other use, and for one in dead code. */
  public @Nullable Reference reference(int use) {
    return liveUses.get(use) ? references[use] : null;
  }

  /**
   * What has to be evaluated before the module's own code, in order. A negative number is the
   * complement of a dependency that could not be resolved. The array must not be changed.
   */
  public int[] imports() {
    return imports;
  }

  /** The data of a JSON module, without the keys that are never read. */
  public Value usedData() {
    Value data = summary.data() == null ? Value.UNDEFINED : summary.data();
    return (usedKeys == null ? new UsedKeys() : usedKeys).prune(data);
  }

  /** Whether {@code require} gives one export of this module instead of its namespace. */
  public boolean unwrapsForRequire() {
    return isEsModule() && exports.containsKey(EXPORT_FOR_REQUIRE);
  }

  boolean isEsModule() {
    return summary.isEsModule();
  }

  /** The module that a use reaches into, or a negative number. */
  int target(Use use) {
    return use.dependency() == Use.SELF ? index : targets[use.dependency()];
  }
}
