package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.codegen.module.ModuleCode;
import dev.sheaf.codegen.synthetic.ExternalCode;
import dev.sheaf.config.Library;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.link.LinkedExport;
import dev.sheaf.link.LinkedModule;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Lays out a chunk that is an ES module. Its top-level names are in the scope of every module, so
 * they stay long even when minified.
 */
final class ModuleLayout {
  private static final String EXPORTS = "__webpack_exports__";
  private static final String IDS = "__webpack_esm_ids__";
  private static final String MODULES = "__webpack_esm_modules__";

  private final ScriptLayout script;
  private final RenderInputs in;
  private final FileNames names;
  private final Form form;
  private final Chunk chunk;

  ModuleLayout(ScriptLayout script, RenderInputs in, FileNames names, Form form, Chunk chunk) {
    this.script = script;
    this.in = in;
    this.names = names;
    this.form = form;
    this.chunk = chunk;
  }

  Frame frame(ModuleTable table, @Nullable ModuleCode topLevel) {
    ChunkGroup entry = chunk.startedEntry();
    if (entry == null && !chunk.hasRuntime()) {
      String head = "export const " + IDS + "=" + script.ownIds() + "," + MODULES + "={";
      return Frame.table(head, line("};")).strict();
    }
    Frame frame = chunk.hasRuntime() ? runtime(table, topLevel) : installing();
    if (entry == null) {
      return frame.strict();
    }

    StringBuilder imports = new StringBuilder();
    StringBuilder start = new StringBuilder();
    if (!chunk.hasRuntime()) {
      imports.append(line("import{" + Js.REQUIRE + "}from" + request(entry.runtimeChunk()) + ";"));
    }
    int named = 0;
    for (Chunk other : script.imported(entry)) {
      if (other.startedEntry() != null) {
        imports.append(line("import" + request(other) + ";"));
      } else {
        String name = "__webpack_chunk_" + named++ + "__";
        imports.append(line("import*as " + name + " from" + request(other) + ";"));
        start.append(
            line(Js.REQUIRE + ".C(" + name + "." + IDS + "," + name + "." + MODULES + ");"));
      }
    }

    int[] modules = entry.entryModules();
    for (int i = 0; i < modules.length - 1; i++) {
      start.append(line(awaited(modules[i]) + ";"));
    }
    String end =
        topLevel != null
            ? form.newline() + exporting(topLevel.exportBindings(), entry)
            : finish(entry);
    String hints = script.hints();
    return new Frame(
        imports + frame.head(),
        Frame.Shape.TABLE,
        frame.tail() + start,
        end + (hints.isEmpty() ? "" : ";" + hints),
        true);
  }

  private Frame installing() {
    return Frame.table(Js.REQUIRE + ".C(" + script.ownIds() + ",{", line("});"));
  }

  private Frame runtime(ModuleTable table, @Nullable ModuleCode topLevel) {
    RuntimePlan plan = script.plan();
    boolean hasTable =
        topLevel == null
            || !table.factories.isEmpty()
            || plan.chunks.size() > 1
            || plan.needs(RuntimeNeed.REQUIRE);
    if (!hasTable && plan.needs.stream().allMatch(need -> need.member().isEmpty())) {
      return Frame.table("", "");
    }
    String bootstrap =
        form.function("modules", script.runtime(hasTable) + "return " + Js.REQUIRE + ";\n");
    // Whoever bundles a library again may drop the runtime with the last export that uses it.
    String pure = topLevel != null ? "/*#__PURE__*/" : "";
    String export = plan.isShared ? "export " : "";
    return Frame.table(
        export + "var " + Js.REQUIRE + "=" + pure + "(" + bootstrap + ")({", line("});"));
  }

  /** Runs the last entry module from the table, and exports the values that it has by then. */
  private String finish(ChunkGroup entry) {
    int[] modules = entry.entryModules();
    if (modules.length == 0) {
      return "";
    }
    int last = modules[modules.length - 1];
    Library library = Libraries.of(entry, in.output());
    if (library == null) {
      return line(awaited(last) + ";");
    }
    if (!library.isModule()) {
      Libraries.Wrapper wrapper = new Libraries(in, names, form, chunk, library).wrapper();
      return line(wrapper.before() + wrapper.publish("(" + awaited(last) + ")") + wrapper.after());
    }
    StringBuilder text = new StringBuilder(line("var " + EXPORTS + "=" + awaited(last) + ";"));
    LinkedModule linked = in.linked().module(last);
    List<String> provided = new ArrayList<>();
    for (LinkedExport export : linked.exports()) {
      provided.add(export.name());
    }
    Map<String, String> bindings = new LinkedHashMap<>();
    for (String name :
        linked.isOpen() && !library.export().isEmpty() ? firstOf(library.export()) : provided) {
      String variable = EXPORTS + bindings.size();
      text.append(line("var " + variable + "=" + EXPORTS + Js.member(name) + ";"));
      bindings.put(name, variable);
    }
    if (in.graph().module(last).summary().exportsType() != ExportsType.NAMESPACE) {
      bindings.remove("__esModule");
      bindings.putIfAbsent("default", EXPORTS);
    }
    return text + exporting(bindings, entry);
  }

  private String exporting(Map<String, String> bindings, ChunkGroup entry) {
    Library library = Libraries.of(entry, in.output());
    List<String> chosen = library == null ? List.of() : firstOf(library.export());
    String space = form.space();
    StringJoiner specifiers =
        new StringJoiner("," + space, ";export" + space + "{" + space, space + "};")
            .setEmptyValue("");
    for (Map.Entry<String, String> binding : bindings.entrySet()) {
      String name = binding.getKey();
      if (chosen.isEmpty() || chosen.contains(name)) {
        String exported = Js.isIdentifier(name) ? name : Json.quote(name);
        specifiers.add(
            binding.getValue().equals(name) ? name : binding.getValue() + " as " + exported);
      }
    }
    return line(specifiers + (chosen.isEmpty() ? starExports(entry) : ""));
  }

  /** Only an external ES module's names can be exported without being known. */
  private String starExports(ChunkGroup entry) {
    StringBuilder text = new StringBuilder();
    int[] modules = entry.entryModules();
    for (int source : in.linked().openSources(modules[modules.length - 1])) {
      if (in.graph().module(source).content() instanceof ModuleContent.External external
          && external.isImportedWhole()) {
        text.append(";export*from")
            .append(ExternalCode.moduleSpecifier(in.config(), external))
            .append(';');
      }
    }
    return text.toString();
  }

  private static List<String> firstOf(List<String> path) {
    return new ArrayList<>(path.subList(0, Math.min(1, path.size())));
  }

  private String awaited(int module) {
    return (in.linked().isAsync(module) ? "await " : "") + script.require(module);
  }

  private String request(Chunk other) {
    return Json.quote(names.request(chunk, other));
  }

  private String line(String text) {
    return text + form.newline();
  }
}
