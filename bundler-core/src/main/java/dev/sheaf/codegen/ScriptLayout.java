package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.chunk.Id;
import dev.sheaf.codegen.module.ModuleCode;
import dev.sheaf.config.Library;
import dev.sheaf.config.Output;
import dev.sheaf.config.Output.ChunkFormat;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lays out the script of one chunk. Outside ES modules, a chunk that starts an entry is one
 * expression whose value is the entry's exports, so that any library wrapper fits around it.
 */
final class ScriptLayout {
  /** With any of these, even a lone module has to be in a table. */
  private static final Set<RuntimeNeed> NEED_TABLE =
      EnumSet.of(
          RuntimeNeed.REQUIRE,
          RuntimeNeed.MODULE_ID,
          RuntimeNeed.MODULE_LOADED,
          RuntimeNeed.MODULE_CACHE,
          RuntimeNeed.MODULE_FACTORIES,
          RuntimeNeed.ENSURE_CHUNK);

  private static final String USE_STRICT = "\"use strict\";";

  private final RenderInputs in;
  private final ChunkContents contents;
  private final FileNames names;
  private final Form form;
  private final Chunk chunk;
  private final ModuleTable table;
  private final @Nullable ChunkGroup entry;
  private final Map<Chunk, RuntimePlan> plans;

  ScriptLayout(Scripts scripts, FileNames names, Form form, Chunk chunk, ModuleTable table) {
    this.in = scripts.in;
    this.contents = scripts.contents;
    this.plans = scripts.plans;
    this.names = names;
    this.form = form;
    this.chunk = chunk;
    this.table = table;
    this.entry = chunk.startedEntry();
  }

  static boolean isModule(Output output) {
    return output.chunkFormat() == ChunkFormat.MODULE
        || (output.module() && output.chunkFormat() == ChunkFormat.NONE);
  }

  Frame frame(@Nullable ModuleCode topLevel) {
    Frame frame =
        isModule(in.output())
            ? new ModuleLayout(this, in, names, form, chunk).frame(table, topLevel)
            : script();
    StringBuilder imports = new StringBuilder();
    for (String statement : table.imports) {
      imports.append(statement).append(form.newline());
    }
    for (String statement : topLevel == null ? List.<String>of() : topLevel.chunkImports()) {
      imports.append(table.imports.contains(statement) ? "" : statement + form.newline());
    }
    return frame.surround(imports.toString(), "");
  }

  private Frame script() {
    if (in.output().chunkFormat() == ChunkFormat.NONE && !chunk.hasRuntime()) {
      throw new BuildFailure(
          "The chunk '"
              + in.ids().chunk(chunk)
              + "' cannot be written, since the target has no chunk format: set output.chunkFormat");
    }
    Library library = entry == null ? null : Libraries.of(entry, in.output());
    Libraries.Wrapper wrapper =
        library == null
            ? Libraries.Wrapper.NONE
            : new Libraries(in, names, form, chunk, library).wrapper();
    Frame frame;
    if (chunk.hasRuntime()) {
      frame = withRuntime(wrapper, library != null);
    } else if (in.output().chunkFormat() == ChunkFormat.ARRAY_PUSH) {
      frame = pushed(wrapper);
    } else {
      frame = commonJs(wrapper);
    }
    frame = frame.surround(wrapper.before(), wrapper.after());
    if (chunk.hasRuntime()
        && plan().isShared
        && in.output().chunkFormat() == ChunkFormat.COMMONJS) {
      return frame.surround(
          "",
          "Object.defineProperty(module.exports,\"" + Js.REQUIRE + "\",{value:module.runtime});");
    }
    // One directive for the file is shorter than one in each module.
    boolean isPlain =
        !chunk.hasRuntime() && library == null && !in.output().globalObject().contains("this");
    return isPlain && table.isAllStrict && !in.output().module()
        ? frame.surround(USE_STRICT + form.newline(), "").strict()
        : frame;
  }

  private Frame withRuntime(Libraries.Wrapper wrapper, boolean isLibrary) {
    if (isAlone()) {
      return alone(wrapper, isLibrary);
    }
    StringBuilder body = new StringBuilder(runtime(true));
    if (plan().isShared && in.output().chunkFormat() == ChunkFormat.COMMONJS) {
      body.append("module.runtime = ").append(Js.REQUIRE).append(";\n");
    }
    if (entry != null) {
      body.append(startup(wrapper));
    }
    // Integrity values are filled in late, and must not move the modules' columns.
    String gap = in.checksIntegrity() ? "\n" : "";
    return Frame.table("(" + form.bootstrap(body.toString()) + ")({" + gap, "})");
  }

  /** Whether the chunk is a single entry module that nothing can require. */
  boolean isAlone() {
    if (entry == null || table.factories.size() != 1 || entry.entryModules().length != 1) {
      return false;
    }
    for (RuntimeNeed need : NEED_TABLE) {
      if (plan().needs(need)) {
        return false;
      }
    }
    return plan().chunks.size() == 1 && table.factories.get(0).module == entry.entryModules()[0];
  }

  private Frame alone(Libraries.Wrapper wrapper, boolean isLibrary) {
    ModuleCode code = table.factories.get(0).code;
    String strict = (code.strict() ? USE_STRICT : "") + form.newline();
    String end = form.newline() + "}";
    if (!isLibrary
        && code.parameters().isEmpty()
        && !code.usesThis()
        && !plan().needs(RuntimeNeed.TRUSTED_SCRIPT)) {
      return in.output().iife()
          ? new Frame("(" + form.open("") + strict, Frame.Shape.BODY, "", end + ")()", true)
          : new Frame(strict, Frame.Shape.BODY, "", form.newline(), true);
    }
    String start = form.pieces().text("run-alone", Set.of(), Map.of());
    String result = isLibrary ? "return " + wrapper.publish("entry.exports") + ";\n" : "";
    String bootstrap = form.function("factory", runtime(false) + systemContext() + start + result);
    String factory = "function(" + table.factories.get(0).parameters() + "){" + strict;
    return new Frame("(" + bootstrap + ")(" + factory, Frame.Shape.BODY, "", end + ")", true);
  }

  private Frame pushed(Libraries.Wrapper wrapper) {
    String name = in.output().chunkLoadingGlobal();
    String array =
        in.output().globalObject()
            + (form.isMinified() ? Js.member(name) : "[" + Json.quote(name) + "]");
    String start = entry == null ? "" : "," + form.function(Js.REQUIRE, startup(wrapper));
    return Frame.table(
        "(" + array + "=" + array + "||[]).push([" + ownIds() + ",{", "}" + start + "])");
  }

  private Frame commonJs(Libraries.Wrapper wrapper) {
    if (entry == null) {
      String id = in.ids().chunk(chunk).literal();
      return Frame.table(
          "exports.id=" + id + ",exports.ids=" + ownIds() + ",exports.modules={", "}");
    }
    String runtime = Json.quote(names.request(chunk, entry.runtimeChunk()));
    String body =
        "var "
            + Js.REQUIRE
            + " = require("
            + runtime
            + ")."
            + Js.REQUIRE
            + ";\n"
            + Js.REQUIRE
            + ".C("
            + ownIds()
            + ", modules);\n"
            + startup(wrapper);
    return Frame.table("(" + form.bootstrap(body) + ")({", "})");
  }

  /** Statements that get the entry's other chunks, run it and return its exports. */
  private String startup(Libraries.Wrapper wrapper) {
    ChunkGroup started = Objects.requireNonNull(entry);
    int[] modules = started.entryModules();
    StringBuilder run = new StringBuilder(systemContext());
    for (int i = 0; i < modules.length - 1; i++) {
      run.append(require(modules[i])).append(";\n");
    }
    String exports =
        wrapper.publish(modules.length == 0 ? "{}" : require(modules[modules.length - 1]));
    // Hints come after the entry has run, since it may set the public path.
    String hints = hints();
    run.append(
        hints.isEmpty()
            ? "return " + exports
            : "var exported = " + exports + ";\n" + hints + "\nreturn exported");
    run.append(";\n");

    if (in.output().chunkFormat() != ChunkFormat.ARRAY_PUSH) {
      return requirePrerequisites(started) + run;
    }
    // The runtime's own id is among them, so that only the right one of a page's runtimes starts
    // it.
    List<Id> awaited = in.ids().chunks(RuntimePlan.prerequisites(started));
    if (awaited.isEmpty()) {
      return run.toString();
    }
    return "return "
        + Js.REQUIRE
        + ".O("
        + Js.array(awaited)
        + ", "
        + form.open("")
        + "\n"
        + run
        + "});\n";
  }

  private String requirePrerequisites(ChunkGroup started) {
    StringBuilder text = new StringBuilder();
    for (Chunk other : imported(started)) {
      String required = "require(" + Json.quote(names.request(chunk, other)) + ")";
      if (other.startedEntry() != null) {
        text.append(required).append(";\n");
      } else {
        text.append(Js.REQUIRE + ".C(")
            .append(required)
            .append(".ids, ")
            .append(required)
            .append(".modules);\n");
      }
    }
    return text.toString();
  }

  /** The scripts, besides the runtime's, that an entry's script has to load by itself. */
  List<Chunk> imported(ChunkGroup started) {
    List<Chunk> chunks = new ArrayList<>();
    for (Chunk other : RuntimePlan.prerequisites(started)) {
      if (!other.equals(started.runtimeChunk()) && contents.hasScript(other)) {
        chunks.add(other);
      }
    }
    return chunks;
  }

  String runtime(boolean hasTable) {
    return new RuntimeSource(in, plan(), new RuntimeData(in, plan(), contents, names))
        .text(form.pieces(), hasTable);
  }

  String require(int module) {
    String id = in.ids().moduleLiteral(module);
    return Js.REQUIRE
        + "("
        + (plan().needs(RuntimeNeed.ENTRY_MODULE_ID) ? Js.REQUIRE + ".s=" + id : id)
        + ")";
  }

  /** Statements that announce what the entry wants prefetched or preloaded. */
  String hints() {
    if (entry == null || !plan().hasHints) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    for (String rel : List.of("preload", "prefetch")) {
      List<Id> ids = in.ids().chunks(RuntimePlan.hinted(entry, rel.equals("prefetch")));
      if (!ids.isEmpty()) {
        text.append(Js.REQUIRE + ".E(")
            .append(Js.array(ids))
            .append(",\"")
            .append(rel)
            .append("\");");
      }
    }
    return text.toString();
  }

  String ownIds() {
    return Js.array(in.ids().chunks(contents.providedBy(chunk)));
  }

  /** The plan of the runtime that this chunk holds, or on which it starts an entry. */
  RuntimePlan plan() {
    return Objects.requireNonNull(plans.get(entry == null ? chunk : entry.runtimeChunk()));
  }

  private String systemContext() {
    Library library = entry == null ? null : Libraries.of(entry, in.output());
    boolean given = library != null && library.type().equals("system");
    return given && plan().needs(RuntimeNeed.SYSTEM_CONTEXT)
        ? Js.REQUIRE + ".y = __system_context__;\n"
        : "";
  }
}
