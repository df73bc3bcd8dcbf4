package dev.sheaf.codegen.synthetic;

import dev.sheaf.api.Value;
import dev.sheaf.codegen.OptionalExternals;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.codegen.module.SyntheticContext;
import dev.sheaf.config.Config;
import dev.sheaf.config.Externals;
import dev.sheaf.config.Library;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.resolve.NodeModules;
import dev.sheaf.value.Json;
import java.util.List;

/** The module that fetches an external from its environment. */
public final class ExternalCode {
  private static final String OWN_REQUIRE = "__webpack_external_require__";

  private final Config config;
  private final ModuleGraph graph;
  private final ModuleContent.External external;
  private final SyntheticContext context;
  private final Code code = new Code();
  private final List<String> parts;

  ExternalCode(
      Config config, ModuleGraph graph, ModuleContent.External external, SyntheticContext context) {
    this.config = config;
    this.graph = graph;
    this.external = external;
    this.context = context;
    List<String> request = external.requestFor(external.type());
    this.parts = request.isEmpty() ? List.of(external.userRequest()) : request;
  }

  Code write() {
    return code.exports(
        switch (external.type()) {
          case "this" -> "(function () { return this" + Code.access(parts) + "; })()";
          case "window", "self" -> external.type() + Code.access(parts);
          case "global" -> config.output().globalObject() + Code.access(parts);
          case "commonjs", "commonjs2", "commonjs-module", "commonjs-static", "node-commonjs" ->
              requireFunction() + "(" + specifier() + ")" + properties(1);
          case "amd", "amd-require", "umd", "umd2", "system", "jsonp" ->
              variable(suppliedVariable());
          case "amd-async" -> amdAsync();
          case "module" -> config.output().module() ? staticImport() : dynamicImport();
          case "import" -> dynamicImport();
          case "script" -> script();
          case "asset", "asset-url", "css-url", "css-import" -> Json.quote(parts.get(0));
          default -> variable(parts.get(0)) + properties(1);
        });
  }

  private String properties(int from) {
    return Code.access(parts.subList(Math.min(from, parts.size()), parts.size()));
  }

  private String specifier() {
    return specifier(config, parts.get(0));
  }

  /** What follows {@code from} in a statement that names an external ES module. */
  public static String moduleSpecifier(Config config, ModuleContent.External external) {
    List<String> request = external.requestFor(external.type());
    Value attributes = external.attributes();
    return specifier(config, request.isEmpty() ? external.userRequest() : request.get(0))
        + (attributes.entries().isEmpty() ? "" : " with " + Json.stringify(attributes));
  }

  private static String specifier(Config config, String name) {
    String bare = name.startsWith("node:") ? name.substring("node:".length()) : name;
    boolean prefixAllowed = config.output().environment().nodePrefixForCoreModules();
    if (!NodeModules.contains(bare)) {
      return Json.quote(name);
    }
    if (config.target().deno() || (config.target().universal() && prefixAllowed)) {
      return Json.quote("node:" + bare);
    }
    return Json.quote(prefixAllowed ? name : bare);
  }

  /** An ES module has no {@code require}, so on Node one is made. */
  private String requireFunction() {
    boolean onNode =
        external.type().equals("node-commonjs")
            || config.externals().presets().contains(Externals.Preset.NODE);
    if (!config.output().module() || !onNode) {
      return "require";
    }
    String url = config.output().importMetaName() + ".url";
    String module = specifier(config, "node:module");
    code.atTopOfChunk(
        config.target().universal()
            ? "const "
                + OWN_REQUIRE
                + " = typeof process === \"object\" && process.getBuiltinModule"
                + " && process.getBuiltinModule("
                + module
                + ").createRequire("
                + url
                + ");"
            : "import { createRequire as __webpack_create_require__ } from "
                + module
                + ";"
                + "const "
                + OWN_REQUIRE
                + " = __webpack_create_require__("
                + url
                + ");");
    return OWN_REQUIRE;
  }

  private String suppliedVariable() {
    return SyntheticModules.externalVariable(graph.module(context.index()));
  }

  /** A variable that is only ever asked for inside {@code try} is missing if it is undefined. */
  private String variable(String expression) {
    if (OptionalExternals.isOnlyTried(graph, context.index())) {
      String message = Json.quote("Cannot find module '" + String.join(".", parts) + "'");
      code.line("if (typeof " + expression + " === \"undefined\") {");
      code.line("var __error__ = new Error(" + message + ");");
      code.line("__error__.code = \"MODULE_NOT_FOUND\";").line("throw __error__;").line("}");
    }
    return parts.size() > 1 ? "(" + expression + ")" : expression;
  }

  private String staticImport() {
    String name = suppliedVariable();
    code.atTopOfChunk("import * as " + name + " from " + moduleSpecifier(config, external) + ";");
    return name + properties(1);
  }

  private String dynamicImport() {
    Value options = Value.dict().put("with", external.attributes()).build();
    String arguments = specifier() + (hasAttributes() ? ", " + Json.stringify(options) : "");
    String promise = config.output().importFunctionName() + "(" + arguments + ")";
    return parts.size() > 1 ? promise + thenProperties() : promise;
  }

  private String amdAsync() {
    Library library = config.output().library();
    String require =
        library != null && library.amdContainer() != null
            ? library.amdContainer() + ".require"
            : "require";
    String load = require + "([" + specifier() + "], resolve, reject);";
    return "new Promise(function (resolve, reject) { " + load + " })" + thenProperties();
  }

  /** The request is {@code global@url}, or a list of the URL, the global and its properties. */
  private String script() {
    String url = parts.get(0);
    String name = parts.size() > 1 ? parts.get(1) : url.substring(0, Math.max(0, url.indexOf('@')));
    if (parts.size() == 1) {
      url = url.substring(url.indexOf('@') + 1);
    }
    String addScript = code.runtime(RuntimeNeed.LOAD_SCRIPT);
    String isDefined = "function () { return typeof " + name + " !== \"undefined\"; }";
    return Code.call("script-external.js", addScript, Json.quote(url), Json.quote(name), isDefined)
        + ".then(function () { return "
        + name
        + properties(2)
        + "; })";
  }

  private String thenProperties() {
    return ".then(function (loaded) { return loaded" + properties(1) + "; })";
  }

  private boolean hasAttributes() {
    return !external.attributes().entries().isEmpty();
  }
}
