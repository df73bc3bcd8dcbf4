package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.config.Output;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Rewriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of the names that a bundler supplies: webpack's own, Node's, and provided ones. */
final class FreeVariables {
  private static final List<String> INFO_PROPERTIES =
      List.of("used", "useInfo", "provideInfo", "canMangle", "usedExports");

  private final ModuleWalk walk;
  private final Findings found;
  private final ScanOptions options;
  private final Map<String, Expr.Identifier> provided = new HashMap<>();

  FreeVariables(ModuleWalk walk) {
    this.walk = walk;
    this.found = walk.found;
    this.options = walk.options;
  }

  /** What a name, or a chain that starts at one, becomes; null if this very chain means nothing. */
  @Nullable Expr value(Expr chain, String name) {
    int pos = chain.pos();
    List<String> provider = options.config().substitutions().provides().get(name);
    if (provider != null) {
      return provide(name, provider, pos);
    }
    String member = runtimeMember(name);
    if (member != null) {
      return found.runtime(pos, member);
    }
    if (name.startsWith("__webpack_exports_info__")) {
      return exportsInfo(pos, MemberPath.names(chain));
    }
    return switch (name) {
      case "__webpack_hash__" -> Trees.call(found.runtime(pos, "h"));
      case "__webpack_layer__" ->
          Trees.literal(pos, options.layer() == null ? Value.NULL : Value.of(options.layer()));
      case "__webpack_module__" -> wholeModule(pos, "");
      case "__webpack_module__.id" -> Trees.member(found.module(pos, "id"), "id");
      case "__non_webpack_require__" -> nonWebpackRequire(pos);
      case "__resourceQuery" -> new Expr.Str(pos, options.query());
      case "__resourceFragment" -> new Expr.Str(pos, options.fragment());
      case "__dirname", "__filename" ->
          options.format() == ModuleFormat.ESM ? null : fileName(pos, name, name);
      case "global" -> global(pos);
      case "module" -> wholeModule(pos, "*");
      case "module.id", "module.loaded" -> moduleProperty(chain);
      case "module.hot" -> hot(pos);
      case "require" -> walk.contexts().unknownRequire(pos);
      case "require.main" -> mainModule(pos);
      case "require.extensions", "require.main.require", "module.parent.require" ->
          unsupported(pos, name);
      case "require.amd", "define.amd" ->
          options.amd().isFalse() ? null : found.runtime(pos, "amdO");
      case "define" -> indirectDefine(pos);
      case "require.version" -> usesRequireJs() ? new Expr.Str(pos, "0.0.0") : null;
      case "requirejs.onError" -> usesRequireJs() ? found.runtime(pos, "oe") : null;
      case "System" -> usesSystem() ? Trees.object(List.of()) : null;
      case "arguments" -> {
        found.usesThis |= !walk.isEsModule;
        yield null;
      }
      default -> null;
    };
  }

  private static @Nullable String runtimeMember(String name) {
    return switch (name) {
      case "__webpack_require__", "__webpack_global__" -> "";
      case "__webpack_public_path__", "__webpack_require__.p" -> "p";
      case "__webpack_base_uri__", "__webpack_require__.b" -> "b";
      case "__webpack_modules__", "__webpack_require__.m" -> "m";
      case "__webpack_chunk_load__", "__webpack_require__.e" -> "e";
      case "__webpack_nonce__", "__webpack_require__.nc" -> "nc";
      case "__webpack_get_script_filename__", "__webpack_require__.u" -> "u";
      case "require.cache", "__webpack_require__.c" -> "c";
      case "__webpack_require__.h" -> "h";
      case "__webpack_chunkname__" -> "cn";
      case "__webpack_runtime_id__" -> "j";
      case "__webpack_amd_options__" -> "amdO";
      case "__system_context__" -> "y";
      case "require.onError" -> "oe";
      default -> null;
    };
  }

  /** What {@code typeof} gives for a name or chain, where that is known; otherwise null. */
  @Nullable String typeOf(String name) {
    return switch (name) {
      case "require",
          "require.resolve",
          "require.resolveWeak",
          "define",
          "__webpack_require__",
          "__webpack_global__",
          "__webpack_is_included__" ->
          "function";
      case "require.ensure" -> options.allows("requireEnsure") ? "function" : null;
      case "require.include" -> options.allows("requireInclude") ? "function" : null;
      case "require.context" -> options.allows("requireContext") ? "function" : null;
      case "module", "exports", "__webpack_module__" -> "object";
      case "module.hot" -> options.config().hot() ? "object" : "undefined";
      case "define.amd", "require.amd" -> options.amd().isFalse() ? null : "object";
      case "System" -> usesSystem() ? "object" : null;
      case "System.import" -> usesSystem() ? "function" : null;
      case "System.get", "System.set", "System.register" -> usesSystem() ? "undefined" : null;
      case "import.meta" -> options.allows("importMeta") ? "object" : null;
      default -> null;
    };
  }

  /** Whether the name is one of the functions that exist only while bundling. */
  static boolean isBundlerFunction(String name) {
    return switch (name) {
      case "require",
          "require.resolve",
          "require.resolveWeak",
          "require.ensure",
          "require.include",
          "require.context" ->
          true;
      default -> false;
    };
  }

  /** The string that a request is; null if it is known only at run time. */
  @Nullable String constantRequest(Expr request) {
    return Constants.string(withOwnPlace(request));
  }

  /** Fills in what a request says about the module's own file. Its real path counts here. */
  private Expr withOwnPlace(Expr request) {
    return new Rewriter() {
      @Override
      protected Expr leave(Expr expr) {
        String text =
            expr instanceof Expr.Identifier name && walk.names.isFree(name)
                ? ownPlace(name.name())
                : null;
        return text == null ? expr : new Expr.Str(expr.pos(), text);
      }
    }.expr(request);
  }

  private @Nullable String ownPlace(String name) {
    boolean isPath = name.equals("__filename") || name.equals("__dirname");
    String path = isPath && options.node(name).isTruthy() ? options.resourcePath() : "";
    return switch (name) {
      case "__resourceQuery" -> options.query();
      case "__resourceFragment" -> options.fragment();
      case "__filename" -> path.isEmpty() ? null : path;
      case "__dirname" -> path.isEmpty() ? null : FilePaths.parent(path);
      default -> null;
    };
  }

  /** Rewrites a request, with the file's own place filled in where that gives it a fixed start. */
  Expr request(Expr request) {
    if (request instanceof Expr.Str) {
      return request;
    }
    Expr placed = withOwnPlace(request);
    boolean isStatic =
        Constants.string(placed) != null || !RequestPieces.of(placed).prefix().isEmpty();
    return walk.expr(isStatic ? placed : request);
  }

  boolean usesRequireJs() {
    return options.parser().get("requireJs").isTruthy();
  }

  boolean usesSystem() {
    return options.parser().get("system").isTruthy();
  }

  private Expr provide(String name, List<String> provider, int pos) {
    Expr.Identifier variable = provided.get(name);
    if (variable == null) {
      int part = found.part;
      found.part = Parts.ROOT;
      List<String> path = List.copyOf(provider.subList(1, provider.size()));
      int dependency =
          found.add(
              found
                  .request(DependencyKind.PROVIDED, provider.get(0), pos)
                  .inBlock(Dependency.NO_BLOCK)
                  .asOptional(false));
      found.keep(Use.read(dependency, Use.Via.REQUIRE, path));
      found.part = part;
      Expr exports = found.placeholder(Expr.NO_POS, Marker.of(Marker.Kind.REQUIRE, dependency));
      variable = found.declare(name.replace('.', '_'), Trees.members(exports, path));
      provided.put(name, variable);
    }
    return new Expr.Identifier(pos, variable.name(), variable.symbol());
  }

  private Expr exportsInfo(int pos, List<String> names) {
    if (names.isEmpty()) {
      return new Expr.Bool(pos, true);
    }
    String last = names.get(names.size() - 1);
    boolean endsInProperty = INFO_PROPERTIES.contains(last);
    List<String> path = endsInProperty ? names.subList(0, names.size() - 1) : names;
    return found.placeholder(
        pos, new Marker(Marker.Kind.EXPORTS_INFO, 0, endsInProperty ? last : "used", path, null));
  }

  private Expr wholeModule(int pos, String property) {
    walk.commonJs.giveUp();
    return found.module(pos, property);
  }

  private Expr moduleProperty(Expr chain) {
    return MemberPath.withObject(chain, found.module(chain.pos(), MemberPath.names(chain).get(0)));
  }

  Expr hot(int pos) {
    return options.config().hot()
        ? Trees.member(found.module(pos, "hot"), "hot")
        : new Expr.Undefined(pos);
  }

  Expr mainModule(int pos) {
    return Trees.index(found.runtime(pos, "c"), found.runtime(Expr.NO_POS, "s"));
  }

  private Expr indirectDefine(int pos) {
    walk.commonJs.giveUp();
    return found.runtime(pos, "amdD");
  }

  private Expr unsupported(int pos, String name) {
    found.warn(pos, name + " does not exist in a bundle", null);
    return new Expr.Undefined(pos);
  }

  /** The {@code require} of the place where the bundle runs. An ES module has to make one. */
  Expr hostRequire(int pos) {
    Output output = options.config().output();
    if (!output.module() || !options.config().target().node()) {
      return found.global(pos, "require");
    }
    return chunkVariable(
        pos,
        "__webpack_host_require__",
        "module",
        "createRequire",
        output.importMetaName() + ".url");
  }

  private Expr nonWebpackRequire(int pos) {
    if (options.config().output().module() && !options.config().target().node()) {
      found.warn(
          pos,
          "An ES module has no require outside Node",
          "Use import() with a webpackIgnore comment.");
    }
    return hostRequire(pos);
  }

  private @Nullable Expr global(int pos) {
    Value setting = options.node("global");
    if (setting.equals(Value.of("warn"))) {
      found.warn(pos, "'global' exists only in Node", "Use globalThis.");
    }
    return setting.isTruthy() ? found.runtime(pos, "g") : null;
  }

  /**
   * {@code __dirname} or {@code __filename} under the {@code node} option; null to leave it alone.
   *
   * @param written how the source spells it, which may be as a property of {@code import.meta}
   */
  @Nullable Expr fileName(int pos, String key, String written) {
    Value setting = options.node(key);
    boolean isFolder = key.equals("__dirname");
    if (setting.bool(false)) {
      return new Expr.Str(pos, relativePath(isFolder));
    }
    String mode = setting.string("");
    if (mode.equals("warn-mock")) {
      found.warn(
          pos,
          "'" + written + "' exists only in Node, and has been given a made-up value",
          "Set node." + key + " to choose its value.");
    }
    if (mode.endsWith("mock")) {
      return new Expr.Str(pos, isFolder ? "/" : "/index.js");
    }
    if (mode.isEmpty() || !options.config().output().module()) {
      return null;
    }
    return outputFileName(pos, isFolder);
  }

  private String relativePath(boolean isFolder) {
    if (options.resourcePath().isEmpty()) {
      return "";
    }
    Path file = Path.of(options.resourcePath());
    Path folder = file.getParent();
    return options
        .config()
        .context()
        .relativize(isFolder && folder != null ? folder : file)
        .toString();
  }

  /**
   * Where an ES module chunk is when it runs. It is worked out atop the chunk, outside any eval.
   */
  private Expr outputFileName(int pos, boolean isFolder) {
    Output output = options.config().output();
    String meta = output.importMetaName();
    String property = isFolder ? "dirname" : "filename";
    String variable = "__webpack_" + property + "__";
    boolean isBuiltIn = output.environment().importMetaDirnameAndFilename();
    if (isBuiltIn || !options.config().target().node()) {
      String cut = isFolder ? "/^file:\\/\\/|\\/[^/]*$/g" : "/^file:\\/\\//";
      String value = meta + (isBuiltIn ? "." + property : ".url.replace(" + cut + ", \"\")");
      return chunkVariable(pos, variable, List.of("var " + variable + " = " + value + ";"));
    }
    return chunkVariable(
        pos,
        variable,
        "url",
        "fileURLToPath",
        isFolder ? meta + ".url.replace(/\\/[^/]*$/, \"\")" : meta + ".url");
  }

  /** A variable that holds what a function of one of Node's modules returns. */
  private Expr chunkVariable(
      int pos, String variable, String module, String function, String argument) {
    String prefix =
        options.config().output().environment().nodePrefixForCoreModules() ? "node:" : "";
    String alias = "__webpack_" + function + "__";
    return chunkVariable(
        pos,
        variable,
        List.of(
            "import { " + function + " as " + alias + " } from \"" + prefix + module + "\";",
            "var " + variable + " = " + alias + "(" + argument + ");"));
  }

  private Expr chunkVariable(int pos, String variable, List<String> statements) {
    return found.placeholder(
        pos, new Marker(Marker.Kind.CHUNK_VARIABLE, 0, variable, statements, null));
  }
}
