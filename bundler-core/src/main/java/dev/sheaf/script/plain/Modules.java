package dev.sheaf.script.plain;

import dev.sheaf.api.Environment;
import dev.sheaf.resolve.NodeModules;
import dev.sheaf.script.ModuleCode;
import dev.sheaf.script.ModuleFormats;
import dev.sheaf.script.ModuleLookup;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds, runs and remembers the project's own files, and answers for the packages that we know. */
final class Modules {
  private static final String EXTENSIONS = ".js .json .node";

  /** What a finished file gives. An ES module gives its namespace. */
  record Loaded(Datum exports, boolean isNamespace) {}

  private final Interpreter run;
  private final ModuleLookup lookup;
  private final Map<Path, Loaded> loaded = new LinkedHashMap<>();
  private final Set<Path> started = new HashSet<>();

  Modules(Interpreter run, Environment environment) {
    this.run = run;
    this.lookup = new ModuleLookup(environment);
  }

  List<Path> files() {
    return List.copyOf(loaded.keySet());
  }

  Datum exportsOfConfig(Path file) {
    return load(found(lookup.forRequire(file.toString(), "/", ""), file.toString())).exports();
  }

  Datum require(String request, ScriptFile from) {
    if (!isLocal(request)) {
      return exportsOfPackage(request, from);
    }
    Path file = ownFile(lookup.forRequire(request, from.folder(), EXTENSIONS), request);
    Loaded module = load(file);
    if (module.isNamespace() || ModuleFormats.isTypeScript(file)) {
      throw new NeedsEngine("'require' of an ES module or of TypeScript");
    }
    return module.exports();
  }

  Loaded importOf(String request, ScriptFile from) {
    if (!isLocal(request)) {
      return new Loaded(exportsOfPackage(request, from), false);
    }
    if (request.endsWith(".json")
        || request.contains("?")
        || request.contains("#")
        || request.contains("%")) {
      throw new NeedsEngine("the import of '" + request + "'");
    }
    return load(ownFile(lookup.forImport(request, from.path), request));
  }

  /** {@code require.resolve}. */
  String resolve(List<Datum> arguments, ScriptFile from) {
    String request = Datum.at(arguments, 0).string();
    if (arguments.size() > 1 || NodeModules.contains(request) || request.startsWith("webpack/")) {
      throw new NeedsEngine("an unusual call of 'require.resolve'");
    }
    return found(lookup.forRequire(request, from.folder(), EXTENSIONS), request).toString();
  }

  private static boolean isLocal(String request) {
    return request.startsWith("./") || request.startsWith("../") || request.startsWith("/");
  }

  private static Path found(@Nullable String file, String request) {
    if (file == null) {
      throw new NeedsEngine("the missing module '" + request + "'");
    }
    return Path.of(file);
  }

  private static Path ownFile(@Nullable String file, String request) {
    if (file != null && file.contains("/node_modules/")) {
      throw new NeedsEngine("the module '" + request + "'");
    }
    return found(file, request);
  }

  private Datum exportsOfPackage(String request, ScriptFile from) {
    String name = request.startsWith("node:") ? request.substring("node:".length()) : request;
    if (NodeFunctions.provides(name) && !name.contains(".")) {
      return new Datum.Provided(name);
    }
    if (request.equals(WebpackMerge.PREFIX)) {
      Path manifest =
          found(lookup.forRequire(request + "/package.json", from.folder(), EXTENSIONS), request);
      return WebpackMerge.exportsOf(
          Json.parse(ModuleFormats.read(manifest)).get("version").string(""));
    }
    Datum builtIn = PluginClasses.exportsOf(request);
    if (builtIn == null) {
      throw new NeedsEngine("the package '" + request + "'");
    }
    return builtIn;
  }

  private Loaded load(Path file) {
    Loaded module = loaded.get(file);
    if (module == null) {
      if (!started.add(file)) {
        throw new NeedsEngine("a cycle of modules");
      }
      module = evaluate(file);
      loaded.put(file, module);
    }
    return module;
  }

  private Loaded evaluate(Path path) {
    String name = path.toString();
    if (name.endsWith(".json")) {
      return new Loaded(Conversions.fromValue(Json.parse(ModuleFormats.read(path))), false);
    }
    boolean isCommonJs = name.endsWith(".cjs");
    if (!isCommonJs
        && !name.endsWith(".js")
        && !name.endsWith(".mjs")
        && !ModuleFormats.isTypeScript(path)) {
      throw new NeedsEngine("a file in another language");
    }
    ScriptFile file =
        new ScriptFile(path, ModuleCode.parse(path, ModuleFormats.isDeclaredEsModule(path)));
    if (!file.program.isModule()) {
      run.runBody(file.program.body(), new Scope(file));
    } else if (isCommonJs) {
      throw new NeedsEngine("an import or export in CommonJS");
    } else {
      new EsModule(run, file).evaluate();
    }
    return new Loaded(file.exports, file.program.isModule());
  }
}
