package dev.sheaf.codegen;

import dev.sheaf.api.Value;
import dev.sheaf.config.Features;
import dev.sheaf.config.Output;
import dev.sheaf.config.Output.ChunkFormat;
import dev.sheaf.config.Output.ChunkLoading;
import dev.sheaf.config.Output.WasmLoading;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses the pieces that a {@link RuntimePlan} calls for, and fills them in. */
final class RuntimeSource {
  private final RenderInputs in;
  private final Output output;
  private final RuntimePlan plan;
  private final RuntimeData data;
  private final Set<String> flags = new HashSet<>();
  private final Map<String, String> values = new HashMap<>();
  private final List<String> chosen = new ArrayList<>();

  RuntimeSource(RenderInputs in, RuntimePlan plan, RuntimeData data) {
    this.in = in;
    this.output = in.output();
    this.plan = plan;
    this.data = data;
    setModuleOptions();
    setLoadingOptions();
    setTagOptions();
    setStylesheetOptions();
    chooseHelpers();
    chooseLoading();
  }

  /**
   * The statements of the runtime, after which {@code __webpack_require__} is ready.
   *
   * @param hasTable false if the one module is called directly, so that nothing is ever required
   */
  String text(Pieces pieces, boolean hasTable) {
    StringBuilder text =
        new StringBuilder(pieces.text(hasTable ? "require" : "no-require", flags, values));
    for (String statement : data.statements()) {
      text.append(statement).append('\n');
    }
    for (String piece : chosen) {
      text.append(pieces.text(piece, flags, values));
    }
    return text.toString();
  }

  private void chooseHelpers() {
    choose("has-own", plan.needs(RuntimeNeed.HAS_OWN));
    choose("define-getters", plan.needs(RuntimeNeed.DEFINE_GETTERS));
    choose("mark-namespace", plan.needs(RuntimeNeed.MARK_NAMESPACE));
    choose("default-getter", plan.needs(RuntimeNeed.DEFAULT_GETTER));
    choose("fake-namespace", plan.needs(RuntimeNeed.FAKE_NAMESPACE));
    choose("async-module", plan.needs(RuntimeNeed.ASYNC_MODULE));
    choose("es-module-decorator", plan.needs(RuntimeNeed.ES_MODULE_DECORATOR));
    choose("node-module-decorator", plan.needs(RuntimeNeed.NODE_MODULE_DECORATOR));
    choose("amd", plan.needs(RuntimeNeed.AMD_DEFINE) || plan.needs(RuntimeNeed.AMD_OPTIONS));
    choose("global", plan.needs(RuntimeNeed.GLOBAL));
    choose("relative-url", plan.needs(RuntimeNeed.RELATIVE_URL));
    choose("auto-public-path", plan.needs(RuntimeNeed.PUBLIC_PATH) && data.publicPath() == null);
    choose("base-uri", plan.needs(RuntimeNeed.BASE_URI));
    choose(
        "trusted-types",
        plan.needs(RuntimeNeed.TRUSTED_SCRIPT_URL) && output.trustedTypes() != null);
  }

  private void chooseLoading() {
    boolean ensures = plan.needs(RuntimeNeed.ENSURE_CHUNK);
    ChunkLoading loading = plan.loadsChunks() ? plan.loading : ChunkLoading.NONE;
    boolean stylesheets = ensures && plan.hasLazyStylesheets;
    boolean addsTags = plan.needs(RuntimeNeed.LOAD_SCRIPT) || stylesheets || plan.hasHints;
    boolean hot = in.config().hot();
    boolean wasm = plan.needs(RuntimeNeed.INSTANTIATE_WASM);
    boolean pushes = output.chunkFormat() == ChunkFormat.ARRAY_PUSH;

    choose("cross-origin", addsTags && output.crossOriginLoading() != null);
    choose("integrity", addsTags && in.checksIntegrity());
    choose("load-script", plan.needs(RuntimeNeed.LOAD_SCRIPT));
    choose("load-error", loading == ChunkLoading.JSONP || stylesheets || hot);
    choose(
        "run-file",
        loading == ChunkLoading.ASYNC_NODE
            || (hot && output.chunkFormat() == ChunkFormat.COMMONJS)
            || (wasm && flags.contains("WASM_FROM_FILE")));
    choose(
        "import-file",
        (loading == ChunkLoading.IMPORT && !plan.importsLiterally(in))
            || (hot && ScriptLayout.isModule(output)));
    choose("chunk-states", plan.receivesChunks());
    choose("ensure-chunk", ensures);
    choose("load-jsonp", loading == ChunkLoading.JSONP);
    choose("load-import-scripts", loading == ChunkLoading.IMPORT_SCRIPTS);
    choose("load-require", loading == ChunkLoading.REQUIRE);
    choose("load-promised", loading == ChunkLoading.IMPORT || loading == ChunkLoading.ASYNC_NODE);
    choose("load-stylesheet", stylesheets);
    choose("resource-hints", plan.hasHints);
    choose("wasm", wasm);
    choose("hot-module", hot);
    choose("hot-apply", hot);
    choose("hot-download", hot);
    if (pushes && plan.hasSplitStart) {
      chosen.add(plan.fetchesPrerequisites(in) ? "start-after-loading" : "start-when-loaded");
    }
    // Last, since an entry that was pushed earlier starts at once.
    choose("receive-pushed", pushes && plan.receivesChunks());
  }

  private void setModuleOptions() {
    for (RuntimeNeed need : plan.needs) {
      flags.add(need.name());
    }
    flag("REMEMBER_ERRORS", output.strictModuleErrorHandling() || in.config().hot());
    flag("FORGET_FAILED", output.strictModuleExceptionHandling());
    flag("CHECK_IDS", output.strictModuleResolution());
    flag("HAS_SYMBOL", output.environment().symbol());
    flag("HAS_GLOBAL_THIS", output.environment().globalThis());
    values.put("AMD_OPTIONS", Json.stringify(in.config().options().get("amd").asDict()));
  }

  private void setLoadingOptions() {
    boolean isModule = ScriptLayout.isModule(output);
    flags.add(plan.loading + "_LOADING");
    flags.add(output.chunkFormat() + "_FORMAT");
    flag(
        "NODE_LOADING",
        plan.loading == ChunkLoading.REQUIRE || plan.loading == ChunkLoading.ASYNC_NODE);
    flag("MODULE_OUTPUT", isModule);
    if (plan.importsLiterally(in)) {
      flags.add("LITERAL_IMPORTS");
      values.put("CHUNK_IMPORTERS", data.chunkImporters());
    }
    flag("MANIFEST_IS_SCRIPT", HotUpdates.isScript(output.names().hotUpdateMain()));
    flag("DEFERRED_START", plan.hasSplitStart);
    flag(
        "INSTALL_FROM_OUTSIDE",
        plan.hasSplitStart && output.chunkFormat() != ChunkFormat.ARRAY_PUSH);
    flag("IMPORT_FROM_PUBLIC_PATH", plan.importsFromPublicPath(in));
    flag("WASM_FROM_FILE", plan.wasmLoading == WasmLoading.ASYNC_NODE && !isModule);
    flag("WASM_BY_MODULE_URL", plan.wasmLoading != WasmLoading.FETCH && isModule);
    option("BASE_URI", "FIXED_BASE_URI", plan.entry.entry().baseUri());
    values.put("GLOBAL", output.globalObject());
    values.put("CHUNK_GLOBAL", Json.quote(output.chunkLoadingGlobal()));
    values.put("HOT_GLOBAL", Json.quote(output.hotUpdateGlobal()));
    values.put("IMPORT", output.importFunctionName());
    values.put("IMPORT_META", output.importMetaName());
    values.put("TO_ROOT", Json.quote(data.toRoot()));
    values.put("LOADED_CHUNKS", data.loadedChunks());
    values.put("REQUIRE", "require");
    values.put("DIRNAME", "__dirname");
    values.put("IMPORT_SCRIPTS", "importScripts");
  }

  private void setTagOptions() {
    Output.TrustedTypes trustedTypes = output.trustedTypes();
    option("POLICY_NAME", "TRUSTED_TYPES", trustedTypes == null ? null : trustedTypes.policyName());
    flag("POLICY_IS_OPTIONAL", trustedTypes != null && trustedTypes.continueOnFailure());
    values.put("TRUSTED_TYPES", "trustedTypes");
    values.put("CROSS_ORIGIN", "\"anonymous\"");
    option("CROSS_ORIGIN", "CROSS_ORIGIN", output.crossOriginLoading());
    flag("ONLY_OTHER_ORIGINS", "anonymous".equals(output.crossOriginLoading()));
    option("SCRIPT_TYPE", "SCRIPT_TYPE", output.scriptType());
    flag("MODULE_SCRIPT", "module".equals(output.scriptType()) || ScriptLayout.isModule(output));
    option(
        "SCRIPT_KEY_PREFIX",
        "SCRIPT_KEYS",
        output.uniqueName().isEmpty() ? null : output.uniqueName() + ":");
    flag("CHARSET", output.charset());
    flag("INTEGRITY", in.checksIntegrity());
    values.put("TIMEOUT", Integer.toString(output.chunkLoadTimeout()));
  }

  private void setStylesheetOptions() {
    flag("STYLESHEETS", plan.hasLazyStylesheets);
    values.put("LOADED_STYLESHEETS", data.loadedStylesheets());
    Features.CssExtraction extraction = in.config().features().cssExtraction();
    if (extraction == null) {
      return;
    }
    option("CSS_LINK_TYPE", "CSS_LINK_TYPE", extraction.linkType());
    Value.DictBuilder attributes = Value.dict();
    for (Map.Entry<String, String> attribute : extraction.attributes().entrySet()) {
      attributes.put(attribute.getKey(), attribute.getValue());
    }
    flag("CSS_ATTRIBUTES", !extraction.attributes().isEmpty());
    values.put("CSS_ATTRIBUTES", Json.stringify(attributes.build()));
    Value insert = extraction.insert();
    if (insert instanceof Value.Function function) {
      flags.add("CSS_INSERT_FUNCTION");
      values.put("CSS_INSERT", "(" + function + ")");
    } else if (insert != null) {
      option("CSS_INSERT", "CSS_INSERT_SELECTOR", insert.stringOrNull());
    }
  }

  private void choose(String piece, boolean wanted) {
    if (wanted) {
      chosen.add(piece);
    }
  }

  private void flag(String name, boolean set) {
    if (set) {
      flags.add(name);
    }
  }

  /** A text that may be absent: a value for it, and a flag that says it is there. */
  private void option(String valueName, String flagName, @Nullable String text) {
    if (text != null) {
      flags.add(flagName);
      values.put(valueName, Json.quote(text));
    }
  }
}
