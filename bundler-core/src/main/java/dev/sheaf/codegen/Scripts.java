package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.Id;
import dev.sheaf.codegen.module.ModuleCode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The modules of every chunk in the form in which they will be written, and the runtimes' plans.
 */
final class Scripts {
  final RenderInputs in;
  final ChunkContents contents;
  final Form form;
  final @Nullable Factory[] factories;
  final Map<Chunk, RuntimePlan> plans;
  private final List<ModuleTable> tables;
  private final List<@Nullable ModuleCode> topLevels;

  /** The indexes of the chunks whose code, or whose runtime's plan, is not the last build's. */
  private final BitSet touched = new BitSet();

  /** Visits every chunk, and takes from earlier scripts what turns out to be the same. */
  Scripts(RenderInputs in, ChunkContents contents, Form form, @Nullable Scripts earlier) {
    this.in = in;
    this.contents = contents;
    this.form = form;
    this.factories =
        Factories.of(
            contents.allFactoryModules(),
            in,
            form,
            earlier == null ? new Factory[0] : earlier.factories);
    Map<Id, ModuleTable> oldTables = earlier == null ? Map.of() : earlier.tablesById();
    List<Chunk> chunks = in.chunks().chunks();
    this.tables =
        in.workers().map(chunks, chunk -> tableOf(chunk, oldTables.get(in.ids().chunk(chunk))));
    this.topLevels = new ArrayList<>();
    for (Chunk chunk : chunks) {
      topLevels.add(printTopLevel(chunk));
    }
    this.plans = planRuntimes();
    touched.set(0, chunks.size());
  }

  /** Visits only the chunks that an edit has touched. */
  Scripts(RenderInputs in, Edit edit) {
    Scripts earlier = edit.before().scripts();
    this.in = in;
    this.contents = earlier.contents;
    this.form = earlier.form;
    this.factories = earlier.factories.clone();
    this.tables = new ArrayList<>(earlier.tables);
    this.topLevels = new ArrayList<>(earlier.topLevels);

    int[] renewed = Factories.fill(factories, suspects(edit), in, form, earlier.factories);
    touched.or(edit.chunks());
    for (int module : renewed) {
      contents.markHolders(module, touched);
    }
    if (!edit.isOnlyScripts()) {
      contents.markTopLevelHolders(touched);
    }
    boolean hasSameNeeds = true;
    for (int index = touched.nextSetBit(0); index >= 0; index = touched.nextSetBit(index + 1)) {
      Chunk chunk = in.chunks().chunks().get(index);
      tables.set(index, tableOf(chunk, earlier.table(chunk)));
      topLevels.set(index, printTopLevel(chunk));
      hasSameNeeds &= needsOf(chunk).equals(earlier.needsOf(chunk));
    }
    this.plans = hasSameNeeds ? earlier.plans : planRuntimes();
    if (!hasSameNeeds) {
      for (Chunk chunk : in.chunks().chunks()) {
        touched.set(chunk.index(), isTouched(chunk) || !isPlain(chunk));
      }
    }
  }

  /** Whether a chunk neither holds a runtime nor starts an entry, and so names no other file. */
  static boolean isPlain(Chunk chunk) {
    return !chunk.hasRuntime() && chunk.startedEntry() == null;
  }

  /** If not, nothing but the names of other files can make its script differ from the last one. */
  boolean isTouched(Chunk chunk) {
    return touched.get(chunk.index());
  }

  ModuleTable table(Chunk chunk) {
    return tables.get(chunk.index());
  }

  @Nullable ModuleCode topLevel(Chunk chunk) {
    return topLevels.get(chunk.index());
  }

  Set<String> licenses(Chunk chunk) {
    Set<String> licenses = new LinkedHashSet<>(table(chunk).licenses);
    ModuleCode topLevel = topLevel(chunk);
    licenses.addAll(topLevel == null ? List.of() : topLevel.licenses());
    return licenses;
  }

  /** The text around a chunk's modules, with none of our own code minified yet. */
  Frame readableFrame(Chunk chunk, FileNames names) {
    return new ScriptLayout(this, names, readable(), chunk, table(chunk)).frame(topLevel(chunk));
  }

  ChunkScript script(Chunk chunk, FileNames names, @Nullable ChunkScript earlier) {
    Frame frame = new ScriptLayout(this, names, form, chunk, table(chunk)).frame(topLevel(chunk));
    if (earlier != null && earlier.isMadeOf(table(chunk), topLevel(chunk), frame)) {
      return earlier;
    }
    return ChunkScript.of(table(chunk), topLevel(chunk), frame, form);
  }

  /**
   * The factories that an edit may have changed. Scripts know each other only through linking, but
   * the module of a stylesheet or an asset can depend on what another one holds.
   */
  private BitSet suspects(Edit edit) {
    if (!edit.isOnlyScripts()) {
      BitSet all = contents.allFactoryModules();
      for (int root = all.nextSetBit(0); root >= 0; root = all.nextSetBit(root + 1)) {
        all.set(root, edit.modules().get(root) || !isLoneScript(root));
      }
      return all;
    }
    BitSet roots = new BitSet();
    BitSet edited = edit.modules();
    for (int module = edited.nextSetBit(0); module >= 0; module = edited.nextSetBit(module + 1)) {
      int root = in.hoisting().root(module);
      if (root >= 0 && factories[root] != null) {
        roots.set(root);
      }
    }
    return roots;
  }

  private boolean isLoneScript(int root) {
    return in.graph().module(root).hasTree() && in.hoisting().isAlone(root);
  }

  private Map<Chunk, RuntimePlan> planRuntimes() {
    List<Set<RuntimeNeed>> needs = new ArrayList<>();
    for (Chunk chunk : in.chunks().chunks()) {
      needs.add(needsOf(chunk));
    }
    Map<Chunk, RuntimePlan> planned = new LinkedHashMap<>();
    for (Chunk chunk : in.chunks().chunks()) {
      if (chunk.hasRuntime()) {
        planned.put(chunk, new RuntimePlan(chunk, in, contents, needs));
      }
    }
    return planned;
  }

  private Set<RuntimeNeed> needsOf(Chunk chunk) {
    Set<RuntimeNeed> needs = EnumSet.noneOf(RuntimeNeed.class);
    ModuleCode topLevel = topLevel(chunk);
    needs.addAll(table(chunk).needs);
    needs.addAll(topLevel == null ? Set.of() : topLevel.needs());
    return needs;
  }

  private Map<Id, ModuleTable> tablesById() {
    Map<Id, ModuleTable> byId = new HashMap<>();
    for (Chunk chunk : in.chunks().chunks()) {
      byId.put(in.ids().chunk(chunk), table(chunk));
    }
    return byId;
  }

  private ModuleTable tableOf(Chunk chunk, @Nullable ModuleTable old) {
    if (old != null && isUnchanged(old, chunk)) {
      return old;
    }
    return new ModuleTable(contents.inOrder(chunk, factories));
  }

  @SuppressWarnings("ReferenceEquality") // What has not changed is the same object.
  private boolean isUnchanged(ModuleTable old, Chunk chunk) {
    for (Factory factory : old.factories) {
      if (!contents.factoryModules(chunk).get(factory.module)
          || factories[factory.module] != factory) {
        return false;
      }
    }
    return old.factories.size() == contents.factoryModules(chunk).cardinality();
  }

  private @Nullable ModuleCode printTopLevel(Chunk chunk) {
    int module = contents.topLevelModule(chunk);
    return module < 0
        ? null
        : in.generator()
            .generate(
                module, in.generator().placeLibrary(module, chunk, in.chunks()), form.isMinified());
  }

  Form readable() {
    return new Form(in.config(), form.pieces(), null);
  }
}
