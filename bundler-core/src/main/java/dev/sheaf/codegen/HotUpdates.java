package dev.sheaf.codegen;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.chunk.Id;
import dev.sheaf.codegen.HotSnapshot.ChunkState;
import dev.sheaf.config.Output.ChunkFormat;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Writes, for each runtime, the two files that take a running program to this build's version. */
final class HotUpdates {
  /** What a manifest lists. Runtimes share one if its template does not tell them apart. */
  private record Manifest(
      SortedSet<Id> runtimes, SortedSet<Id> removedChunks, SortedSet<Id> removedModules) {}

  private final RenderInputs in;
  private final Scripts scripts;
  private final FileNames names;
  private final Map<String, HotSnapshot> earlier;
  private final Map<String, Manifest> manifests = new LinkedHashMap<>();

  HotUpdates(Scripts scripts, FileNames names, Map<String, HotSnapshot> earlier) {
    this.in = scripts.in;
    this.scripts = scripts;
    this.names = names;
    this.earlier = earlier;
  }

  /** Adds the update files, and returns this build's snapshots by the name of their runtime. */
  Map<String, HotSnapshot> addTo(AssetList assets) {
    Map<String, HotSnapshot> snapshots = new LinkedHashMap<>();
    for (RuntimePlan plan : scripts.plans.values()) {
      snapshots.put(plan.entry.runtimeName(), snapshot(plan));
    }
    for (Map.Entry<String, HotSnapshot> runtime : earlier.entrySet()) {
      HotSnapshot before = runtime.getValue();
      if (!before.hash().equals(names.hashes().full().toString())) {
        add(before.updateName(), update(before, snapshots.get(runtime.getKey())), assets);
      }
    }
    for (Map.Entry<String, Manifest> manifest : manifests.entrySet()) {
      add(manifest.getKey(), manifest(manifest.getKey(), manifest.getValue()), assets);
      if (manifest.getValue().runtimes().size() > 1) {
        assets.diagnostics.add(
            Diagnostic.warning(
                    "Several runtimes share the hot update manifest '" + manifest.getKey() + "'")
                .hint("Put [runtime] into output.hotUpdateMainFilename."));
      }
    }
    return snapshots;
  }

  private static void add(String name, Content content, AssetList assets) {
    assets.add(
        new Asset(name, content, Value.dict().put("hotModuleReplacement", true).build()),
        "a hot update");
  }

  private HotSnapshot snapshot(RuntimePlan plan) {
    Map<Id, ChunkState> chunks = new LinkedHashMap<>();
    for (Chunk chunk : plan.chunks) {
      List<Id> loadedWith = new ArrayList<>();
      for (ChunkGroup group : chunk.groups()) {
        loadedWith.add(in.ids().chunk(group.chunks().get(group.chunks().size() - 1)));
      }
      boolean styled = scripts.contents.hasStylesheet(chunk);
      chunks.put(
          in.ids().chunk(chunk),
          new ChunkState(
              scripts.table(chunk),
              loadedWith,
              chunk.canBeInitial(),
              styled ? names.of(chunk, FileKind.STYLESHEET) : null,
              styled ? names.hashes().content(chunk, FileKind.STYLESHEET).toString() : ""));
    }
    RuntimeData data = new RuntimeData(in, plan, scripts.contents, names);
    return new HotSnapshot(
        in.ids().chunk(plan.chunk),
        names.hashes().full().toString(),
        data.manifestName(),
        data.updateName(),
        data.statements(),
        chunks);
  }

  /** A runtime that is gone gets a last update, which disposes of all its modules. */
  private Content update(HotSnapshot before, @Nullable HotSnapshot after) {
    Map<Id, ChunkState> chunks = after == null ? Map.of() : after.chunks();
    HotChanges changes = new HotChanges(before.chunks(), chunks);
    Manifest manifest =
        manifests.computeIfAbsent(
            before.manifestName(),
            unused -> new Manifest(new TreeSet<>(), new TreeSet<>(), new TreeSet<>()));
    manifest.runtimes().add(before.runtime());
    manifest.removedChunks().addAll(changes.removedChunks);
    manifest.removedModules().addAll(changes.removedModules);

    List<String> statements = new ArrayList<>(after == null ? List.of() : after.statements());
    statements.removeAll(before.statements());
    String details =
        "{\nchanged:"
            + Js.array(changes.changed)
            + ",\nremovedModules:"
            + Js.array(changes.removedModules)
            + ",\nremovedChunks:"
            + Js.array(changes.removedChunks)
            + ",\nstylesheets:"
            + stylesheets(changes, before.chunks(), chunks)
            + ",\nruntime:function("
            + Js.REQUIRE
            + "){\n"
            + String.join("\n", statements)
            + "\n}}";
    ModuleTable table = new ModuleTable(new ArrayList<>(changes.factories.values()));
    return ChunkScript.of(table, null, frame(before.runtime(), table, details), scripts.form)
        .content();
  }

  private Frame frame(Id runtime, ModuleTable table, String details) {
    if (ScriptLayout.isModule(in.output())) {
      String head = String.join("\n", table.imports) + "\nexport const __webpack_esm_modules__={";
      return Frame.table(head, "};\nexport const __webpack_esm_update__=" + details + ";");
    }
    if (in.output().chunkFormat() == ChunkFormat.COMMONJS) {
      return Frame.table("exports.modules={", "};\nexports.update=" + details + ";");
    }
    String callback = in.output().globalObject() + Js.member(in.output().hotUpdateGlobal());
    return Frame.table(callback + "(" + runtime.literal() + ",{", "}," + details + ");");
  }

  private static String stylesheets(
      HotChanges changes, Map<Id, ChunkState> before, Map<Id, ChunkState> after) {
    List<Value> swaps = new ArrayList<>();
    for (Id id : changes.restyledChunks) {
      ChunkState old = before.get(id);
      ChunkState now = Objects.requireNonNull(after.get(id));
      swaps.add(
          Value.dict()
              .put("chunk", id.toValue())
              .put("initial", now.isInitial())
              .put("from", old == null ? null : old.stylesheet())
              .put("to", now.stylesheet())
              .build());
    }
    return Json.stringify(new Value.Array(swaps));
  }

  private static Content manifest(String name, Manifest manifest) {
    StringJoiner json = new StringJoiner(",", "{", "}");
    json.add("\"c\":" + Js.array(manifest.runtimes()));
    json.add("\"r\":" + Js.array(manifest.removedChunks()));
    json.add("\"m\":" + Js.array(manifest.removedModules()));
    return Content.of(isScript(name) ? "export default " + json + ";" : json.toString());
  }

  /** Under ES module output the manifest is imported, and so is a script itself. */
  static boolean isScript(String manifestName) {
    return manifestName.endsWith(".mjs") || manifestName.endsWith(".js");
  }
}
