package dev.sheaf.codegen.synthetic;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.codegen.module.SyntheticCode;
import dev.sheaf.codegen.module.SyntheticContext;
import dev.sheaf.codegen.module.SyntheticGenerator;
import dev.sheaf.config.Config;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Generates the code of each kind of module that is neither a script nor JSON. */
public final class SyntheticModules implements SyntheticGenerator {
  private final Config config;
  private final ModuleGraph graph;
  private final ChunkGraph chunks;

  public SyntheticModules(Config config, ModuleGraph graph, ChunkGraph chunks) {
    this.chunks = chunks;
    this.config = config;
    this.graph = graph;
  }

  /** The variable in which an external's module finds what a wrapper or an import supplied. */
  public static String externalVariable(Module external) {
    return "__WEBPACK_EXTERNAL_MODULE_"
        + Long.toUnsignedString(external.fingerprint() >>> 16, 36)
        + "__";
  }

  @Override
  public SyntheticCode generate(Module module, SyntheticContext context) {
    ModuleContent content = module.content();
    Code code =
        switch (content.kind()) {
          case ASSET -> asset((ModuleContent.Asset) content, context.index());
          case EXTERNAL ->
              new ExternalCode(config, graph, (ModuleContent.External) content, context).write();
          case CONTEXT -> new ContextCode(graph, (ModuleContent.Context) content, context).write();
          case WASM -> wasm(module, (ModuleContent.Wasm) content, context);
          case STYLE -> StyleCode.write(config, graph, context.index());
          case DLL_ENTRY -> dllEntry();
          case DELEGATED -> delegated((ModuleContent.Delegated) content, context);
          case EMPTY -> new Code();
          case FAILED -> failed((ModuleContent.Failed) content);
          case UNPARSED -> unparsed((ModuleContent.Unparsed) content);
          case SCRIPT, JSON -> throw new IllegalArgumentException(module + " has code of its own");
        };
    return code.finish();
  }

  private Code asset(ModuleContent.Asset asset, int index) {
    Code code = new Code();
    String value = Json.quote(asset.value());
    return switch (asset.form()) {
      case FILE ->
          code.exports(
              asset.publicPath() == null
                  ? code.runtime(RuntimeNeed.PUBLIC_PATH) + " + " + value
                  : Json.quote(withRuntime(asset.publicPath(), index) + asset.value()));
      case URL, TEXT -> code.exports(value);
      case BYTES -> code.exports(Code.call("bytes.js", value));
    };
  }

  /** Fills in {@code [runtime]}, the one placeholder that was unknown while the file was read. */
  private String withRuntime(String publicPath, int index) {
    if (!publicPath.contains("[runtime]")) {
      return publicPath;
    }
    Set<String> runtimes = new TreeSet<>();
    for (Chunk chunk : chunks.chunksOf(index)) {
      runtimes.addAll(chunk.runtimes());
    }
    if (runtimes.size() > 1) {
      throw new BuildFailure(
          Diagnostic.error(
                  "The publicPath of "
                      + graph.module(index).name()
                      + " has [runtime], but the file is used under several: "
                      + String.join(", ", runtimes))
              .hint("Give each entry a publicPath of its own instead."));
    }
    return publicPath.replace("[runtime]", String.join("", runtimes));
  }

  private static Code wasm(Module module, ModuleContent.Wasm wasm, SyntheticContext context) {
    Code code = new Code().need(RuntimeNeed.MODULE).need(RuntimeNeed.EXPORTS);
    List<String> required = new ArrayList<>();
    List<String> imports = new ArrayList<>();
    for (int i = 0; i < wasm.imports().size(); i++) {
      required.add(code.runtime(RuntimeNeed.REQUIRE) + "(" + context.id(i) + ")");
      imports.add(Json.quote(module.dependencies().get(i).request()) + ": ready[" + i + "]");
    }
    String instantiate =
        code.runtime(RuntimeNeed.INSTANTIATE_WASM)
            + "(exports, "
            + Json.quote(wasm.fileName())
            + ", {"
            + String.join(", ", imports)
            + "})";
    code.line(code.runtime(RuntimeNeed.MARK_NAMESPACE) + "(exports);");
    code.line(code.runtime(RuntimeNeed.ASYNC_MODULE) + "(module, async function (wait, done) {");
    code.line("try {");
    code.line("var ready = wait([" + String.join(", ", required) + "]);");
    code.line("if (ready.then) ready = (await ready)();");
    code.line("await " + instantiate + ";");
    return code.line("done();").line("} catch (error) { done(error); }").line("}, true);");
  }

  private static Code dllEntry() {
    Code code = new Code();
    return code.exports(code.runtime(RuntimeNeed.REQUIRE));
  }

  private static Code delegated(ModuleContent.Delegated delegated, SyntheticContext context) {
    Code code = new Code();
    String dll = code.runtime(RuntimeNeed.REQUIRE) + "(" + context.id(0) + ")";
    String id = Json.stringify(delegated.id());
    return code.exports(delegated.property() ? dll + "[" + id + "]" : dll + "(" + id + ")");
  }

  private static Code failed(ModuleContent.Failed failed) {
    return new Code().line("throw new Error(" + Json.quote(failed.message()) + ");");
  }

  private static Code unparsed(ModuleContent.Unparsed unparsed) {
    return new Code()
        .line(unparsed.source().text())
        .need(RuntimeNeed.MODULE)
        .need(RuntimeNeed.EXPORTS)
        .need(RuntimeNeed.THIS_AS_EXPORTS);
  }
}
