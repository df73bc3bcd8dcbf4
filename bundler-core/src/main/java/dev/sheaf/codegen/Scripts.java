package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.Id;
import dev.sheaf.codegen.module.ModuleCode;
import java.util.ArrayList;
import java.util.EnumSet;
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
  final Map<Chunk, RuntimePlan> plans = new LinkedHashMap<>();

  private final List<ModuleTable> tables;
  private final List<@Nullable ModuleCode> topLevels = new ArrayList<>();

  Scripts(RenderInputs in, ChunkContents contents, Form form, RenderMemory earlier) {
    this.in = in;
    this.contents = contents;
    this.form = form;
    this.factories = Factories.of(contents.allFactoryModules(), in, form, earlier.factories);
    this.tables = in.workers().map(in.chunks().chunks(), chunk -> tableOf(chunk, earlier.tables));

    List<Set<RuntimeNeed>> needs = new ArrayList<>();
    for (Chunk chunk : in.chunks().chunks()) {
      ModuleCode topLevel = printTopLevel(chunk, form);
      topLevels.add(topLevel);
      Set<RuntimeNeed> own = EnumSet.noneOf(RuntimeNeed.class);
      own.addAll(table(chunk).needs);
      own.addAll(topLevel == null ? Set.of() : topLevel.needs());
      needs.add(own);
    }
    for (Chunk chunk : in.chunks().chunks()) {
      if (chunk.hasRuntime()) {
        plans.put(chunk, new RuntimePlan(chunk, in, contents, needs));
      }
    }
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

  private ModuleTable tableOf(Chunk chunk, Map<Id, ModuleTable> earlier) {
    ModuleTable old = earlier.get(in.ids().chunk(chunk));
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

  private @Nullable ModuleCode printTopLevel(Chunk chunk, Form wanted) {
    int module = contents.topLevelModule(chunk);
    return module < 0
        ? null
        : in.generator()
            .generate(
                module,
                in.generator().placeLibrary(module, chunk, in.chunks()),
                wanted.isMinified());
  }

  Form readable() {
    return new Form(in.config(), form.pieces(), null);
  }
}
