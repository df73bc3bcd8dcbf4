package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.chunk.Id;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The part of a runtime that describes one build: its file names, hashes and chunk lists. */
final class RuntimeData {

  private final RenderInputs in;
  private final RuntimePlan plan;
  private final ChunkContents contents;
  private final FileNames names;

  RuntimeData(RenderInputs in, RuntimePlan plan, ChunkContents contents, FileNames names) {
    this.in = in;
    this.plan = plan;
    this.contents = contents;
    this.names = names;
  }

  /**
   * Assignments to members of {@code __webpack_require__}. A hot update repeats those that change.
   */
  List<String> statements() {
    List<String> statements = new ArrayList<>();
    String publicPath = plan.needs(RuntimeNeed.PUBLIC_PATH) ? publicPath() : null;
    if (publicPath != null) {
      statements.add(assign("p", Json.quote(publicPath)));
    }
    if (plan.needs(RuntimeNeed.FULL_HASH)) {
      statements.add(assign("h", returning("", Json.quote(names.hashes().full().toString()))));
    }
    if (plan.needs(RuntimeNeed.RUNTIME_ID)) {
      statements.add(assign("j", in.ids().chunk(plan.chunk).literal()));
    }
    if (plan.needs(RuntimeNeed.CHUNK_NAME)) {
      statements.add(
          assign("cn", plan.chunk.name() == null ? "null" : Json.quote(plan.chunk.toString())));
    }
    if (plan.needs(RuntimeNeed.CHUNK_FILE_NAME)) {
      statements.add(
          assign(
              "u",
              returning("chunkId", names.expression(namedWith(FileKind.SCRIPT), FileKind.SCRIPT))));
    }
    if (plan.hasLazyStylesheets) {
      List<Chunk> styled = namedWith(FileKind.STYLESHEET);
      statements.add(
          assign("miniCssF", returning("chunkId", names.expression(styled, FileKind.STYLESHEET))));
      statements.add(assign("miniCssC", marks(styled, "1")));
    }
    if (plan.hasHints) {
      statements.add(assign("F", hints(true)));
      statements.add(assign("H", hints(false)));
    }
    if (in.checksIntegrity() && plan.needs(RuntimeNeed.CHUNK_FILE_NAME)) {
      statements.add(assign("sriHashes", integrityTable()));
    }
    if (in.config().hot()) {
      statements.add(assign("hmrF", returning("", Json.quote(manifestName()))));
      statements.add(assign("hu", returning("", Json.quote(updateName()))));
    }
    return statements;
  }

  /** The file that will say whether there is a version after this one. */
  String manifestName() {
    return hotName(in.output().names().hotUpdateMain());
  }

  /** The file that will hold the changes from this version to the next. */
  String updateName() {
    return hotName(in.output().names().hotUpdateChunk());
  }

  private String hotName(String template) {
    String runtime = plan.entry.runtimeName().replace('/', '_');
    return FileNameTemplate.expand(
        template, names.data(plan.chunk, FileKind.SCRIPT).text("runtime", runtime));
  }

  /** Null if the runtime has to find it. */
  @Nullable String publicPath() {
    return names.publicPath(plan.publicPath);
  }

  String toRoot() {
    return names.toRoot(plan.chunk, FileKind.SCRIPT);
  }

  /** The runtime's own chunk is there from the start, and so is any that has no script. */
  String loadedChunks() {
    List<Chunk> loaded = new ArrayList<>(contents.providedBy(plan.chunk));
    for (Chunk chunk : plan.chunks) {
      if (!contents.hasScript(chunk)) {
        loaded.add(chunk);
      }
    }
    return marks(loaded, "0");
  }

  String chunkImporters() {
    Map<Id, String> importers = new TreeMap<>();
    for (Chunk chunk : namedWith(FileKind.SCRIPT)) {
      if (!chunk.hasRuntime()) {
        String request = Json.quote(names.request(plan.chunk, chunk));
        importers.put(
            in.ids().chunk(chunk),
            returning("", in.output().importFunctionName() + "(" + request + ")"));
      }
    }
    return Js.object(importers, List.of());
  }

  String loadedStylesheets() {
    return marks(List.of(plan.chunk), "0");
  }

  List<Chunk> namedWith(FileKind kind) {
    List<Chunk> chunks = new ArrayList<>();
    for (Chunk chunk : plan.named) {
      if (kind == FileKind.SCRIPT ? contents.hasScript(chunk) : contents.hasStylesheet(chunk)) {
        chunks.add(chunk);
      }
    }
    return chunks;
  }

  private String integrityTable() {
    Map<Id, String> table = new TreeMap<>();
    for (FileKind kind : FileKind.values()) {
      for (Chunk chunk : namedWith(kind)) {
        Id id = in.ids().chunk(chunk);
        if (!chunk.hasRuntime()) {
          Id key = kind == FileKind.SCRIPT ? id : Id.of(id + "_css");
          table.put(key, Json.quote(Rendered.INTEGRITY_MARKER + names.of(chunk, kind)));
        }
      }
    }
    return Js.object(table, List.of());
  }

  private String hints(boolean prefetch) {
    Map<Id, String> table = new TreeMap<>();
    for (Chunk chunk : plan.named) {
      Set<Chunk> wanted = new LinkedHashSet<>();
      for (ChunkGroup group : chunk.groups()) {
        if (group.kind() == ChunkGroup.Kind.ASYNC
            && group.chunks().indexOf(chunk) == group.chunks().size() - 1) {
          wanted.addAll(RuntimePlan.hinted(group, prefetch));
        }
      }
      wanted.retainAll(plan.named);
      if (!wanted.isEmpty()) {
        table.put(in.ids().chunk(chunk), Js.array(in.ids().chunks(wanted)));
      }
    }
    return Js.object(table, in.ids().chunks(plan.chunks));
  }

  private String marks(Collection<Chunk> chunks, String mark) {
    Map<Id, String> marks = new TreeMap<>();
    for (Chunk chunk : chunks) {
      marks.put(in.ids().chunk(chunk), mark);
    }
    return Js.object(marks, in.ids().chunks(plan.chunks));
  }

  private static String assign(String member, String value) {
    return Js.REQUIRE + "." + member + " = " + value + ";";
  }

  private static String returning(String parameters, String value) {
    return "function (" + parameters + ") { return " + value + "; }";
  }
}
