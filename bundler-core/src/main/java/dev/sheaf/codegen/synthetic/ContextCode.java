package dev.sheaf.codegen.synthetic;

import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.codegen.module.SyntheticContext;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.scan.ContextRequest;
import dev.sheaf.scan.ContextRequest.Mode;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The function that stands for a computed request. */
final class ContextCode {
  private final ContextRequest request;
  private final List<String> keys;
  private final SyntheticContext context;
  private final Code code = new Code();

  /** The dependencies that lead to a module. */
  private final List<Integer> present = new ArrayList<>();

  ContextCode(ModuleGraph graph, ModuleContent.Context content, SyntheticContext context) {
    this.request = content.request();
    this.keys = content.keys();
    this.context = context;
    for (int i = 0; i < keys.size(); i++) {
      if (graph.target(context.index(), i) >= 0) {
        present.add(i);
      }
    }
  }

  Code write() {
    List<String> files = new ArrayList<>();
    for (int i : present) {
      files.add(Json.quote(keys.get(i)) + ": " + context.id(i));
    }
    Mode mode = request.mode();
    boolean sync = mode == Mode.SYNC || mode == Mode.WEAK;
    boolean weak = mode == Mode.WEAK || mode == Mode.ASYNC_WEAK;
    String function =
        Code.call(
            "context.js",
            "module.id",
            table(files),
            exportsOf(),
            sync ? "void 0" : loadChunks(),
            weak ? code.runtime(RuntimeNeed.MODULE_FACTORIES) : "void 0");
    return code.need(RuntimeNeed.MODULE_ID).exports(function);
  }

  private String exportsOf() {
    boolean strict = request.result() == ContextRequest.Result.STRICT_NAMESPACE;
    Set<String> modes = new LinkedHashSet<>();
    for (int i : present) {
      int mode =
          request.result() == ContextRequest.Result.EXPORTS ? 0 : context.namespaceMode(i, strict);
      if (mode != 0) {
        modes.add(context.id(i) + ": " + mode);
      }
    }
    String require = code.runtime(RuntimeNeed.REQUIRE);
    if (modes.isEmpty()) {
      return require;
    }
    code.line("var modes = " + table(List.copyOf(modes)) + ";");
    String wrapped = code.runtime(RuntimeNeed.FAKE_NAMESPACE) + "(id, modes[id])";
    return "function (id) { return modes[id] > 0 ? " + wrapped + " : " + require + "(id); }";
  }

  private String loadChunks() {
    String promise = "Promise.resolve()";
    if (request.mode() == Mode.LAZY_ONCE && !keys.isEmpty()) {
      promise = context.load(0);
    } else if (request.mode() == Mode.LAZY) {
      List<String> chunks = new ArrayList<>();
      for (int i : present) {
        List<String> ids = context.chunkIds(i);
        if (!ids.isEmpty()) {
          chunks.add(Json.quote(keys.get(i)) + ": [" + String.join(", ", ids) + "]");
        }
      }
      if (!chunks.isEmpty()) {
        code.line("var chunks = " + table(chunks) + ";");
        promise = "Promise.all((chunks[key] instanceof Array ? chunks[key] : []).map(loadChunk))";
        code.line("function loadChunk(id) { return " + ensureChunk() + "; }");
      }
    }
    return "function (key) { return " + promise + "; }";
  }

  private String ensureChunk() {
    String priority = request.chunk().fetchPriority();
    if (priority != null) {
      code.need(RuntimeNeed.FETCH_PRIORITY);
    }
    return code.runtime(RuntimeNeed.ENSURE_CHUNK)
        + (priority == null ? "(id)" : "(id, " + Json.quote(priority) + ")");
  }

  private static String table(List<String> entries) {
    return "{" + String.join(",\n", entries) + "}";
  }
}
