package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.config.Versions;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** preset-env's {@code useBuiltIns}: imports of the core-js modules that the targets lack. */
final class Polyfills {
  private static final String MODULES = "core-js/modules/";

  /**
   * For each module of core-js that may be used, in core-js's own order, its place in that order.
   */
  private final Map<String, Integer> needed = new HashMap<>();

  /** What each entry point of core-js loads. Absent when polyfills are chosen by usage. */
  private final Value entries;

  /** Which modules each global, static and method needs. Absent when they are chosen by entry. */
  private final Value definitions;

  private Polyfills(Value entries, Value definitions) {
    this.entries = entries;
    this.definitions = definitions;
  }

  /** Gives null unless core-js 3 is asked for and the project has its data. */
  static @Nullable Polyfills create(
      BabelLoader loader, Value options, Engines engines, boolean byUsage) {
    Value given = options.get("corejs").get("version").or(options.get("corejs"));
    String version =
        given instanceof Value.Num number ? Numbers.toString(number.value()) : given.string("2");
    String compat = loader.packageOfEnv("core-js-compat");
    String provider = loader.packageOfEnv("babel-plugin-polyfill-corejs3");
    if (Versions.major(version) != 3 || compat == null || provider == null) {
      return null;
    }
    CompletableFuture<Value> definitions =
        byUsage
            ? loader
                .services()
                .scripts()
                .callWorker(BabelLoader.CONFIG_SCRIPT, "polyfillDefinitions", Value.of(provider))
            : CompletableFuture.completedFuture(Value.UNDEFINED);
    Set<String> available = new HashSet<>();
    for (Map.Entry<String, Value> release :
        loader.readJson(compat + "/modules-by-versions.json").entries().entrySet()) {
      if (Versions.compare(release.getKey(), version) <= 0) {
        available.addAll(release.getValue().strings());
      }
    }
    Value support = loader.readJson(compat + "/data.json");
    Polyfills polyfills =
        new Polyfills(
            byUsage ? Value.UNDEFINED : loader.readJson(compat + "/entries.json"),
            definitions.join());
    boolean proposals = !byUsage || options.get("corejs").get("proposals").isTruthy();
    for (Map.Entry<String, Value> module : support.entries().entrySet()) {
      String name = module.getKey();
      boolean stable =
          !name.startsWith("esnext.")
              || support.get("es." + name.substring("esnext.".length())).isPresent();
      boolean lacking =
          engines.lack(module.getValue()) || BabelEffects.lists(options.get("include"), name);
      if (available.contains(name)
          && (stable || proposals)
          && lacking
          && !BabelEffects.lists(options.get("exclude"), name)) {
        polyfills.needed.put(name, polyfills.needed.size());
      }
    }
    return polyfills;
  }

  Program addTo(Program program, Features lowered) {
    Symbols.Builder symbols = program.symbols().toBuilder();
    List<Stmt> body = new ArrayList<>();
    if (definitions.isPresent()) {
      List<Stmt> imports =
          imports(PolyfillUsage.find(program, definitions, lowered), program, symbols);
      if (imports.isEmpty()) {
        return program;
      }
      body.addAll(program.body());
      int index = 0;
      while (index < body.size() && body.get(index) instanceof Stmt.Directive) {
        index++;
      }
      body.addAll(index, imports);
    } else {
      for (Stmt stmt : program.body()) {
        Value modules = entries.get(bareRequest(stmt));
        body.addAll(
            modules.isPresent() ? imports(modules.strings(), program, symbols) : List.of(stmt));
      }
    }
    return program.with(Nodes.copyOf(body), symbols.build());
  }

  /** The request of {@code import "x"} or {@code require("x")}, as core-js names its entries. */
  private static String bareRequest(Stmt stmt) {
    String request = "";
    if (stmt instanceof Stmt.Import bare && bare.names().isEmpty()) {
      request = bare.from().specifier();
    } else if (stmt instanceof Stmt.Expression expression
        && expression.value() instanceof Expr.Call call
        && call.callee() instanceof Expr.Identifier callee
        && callee.name().equals("require")
        && call.arguments().size() == 1
        && call.arguments().get(0) instanceof Expr.Str text) {
      request = text.value();
    }
    return request.replace("/index.js", "").replace(".js", "");
  }

  private List<Stmt> imports(Iterable<String> modules, Program program, Symbols.Builder symbols) {
    Map<Integer, String> ordered = new TreeMap<>();
    for (String module : modules) {
      // An older core-js has a feature under its name as a proposal.
      String name =
          needed.containsKey(module) || !module.startsWith("es.")
              ? module
              : "esnext".concat(module.substring(2));
      Integer place = needed.get(name);
      if (place != null) {
        ordered.put(place, MODULES + name + ".js");
      }
    }
    List<Stmt> imports = new ArrayList<>();
    for (String request : ordered.values()) {
      if (program.isModule()) {
        imports.add(
            new Stmt.Import(
                0,
                Nodes.of(),
                new Stmt.ModuleRequest(0, 0, request, Nodes.of()),
                ImportPhase.EVALUATION));
      } else {
        int require = symbols.unbound("require");
        symbols.addUses(require, 1);
        imports.add(
            new Stmt.Expression(
                0,
                new Expr.Call(
                    0, symbols.view().reference(0, require), Nodes.of(new Expr.Str(0, request)))));
      }
    }
    return imports;
  }
}
