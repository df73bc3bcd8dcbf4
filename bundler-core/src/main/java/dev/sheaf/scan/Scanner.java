package dev.sheaf.scan;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.lower.Leftovers;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way from a bound tree to a module's dependencies, summary and code with placeholders. */
public final class Scanner {
  private Scanner() {}

  public static ScannedModule scan(Program program, Source source, ScanOptions options) {
    Findings found = new Findings(source, program.symbols());
    boolean isEsModule = options.format() == ModuleFormat.ESM || isEsModule(program);
    ModuleWalk walk = new ModuleWalk(program, found, options, isEsModule);
    found.parts.markEffects(Parts.ROOT);
    followTopLevelRequests(walk, program.body());

    String strictness = options.parser().get("overrideStrict").string("");
    boolean strict =
        strictness.isEmpty() ? isEsModule || program.isStrict() : strictness.equals("strict");
    List<Stmt> body;
    List<Integer> exportSymbols = List.of();
    ModuleSummary summary;
    if (isEsModule) {
      checkEsModule(program, found, options);
      EsModuleScan scan = new EsModuleScan(walk);
      summary = scan.scan(program);
      body = scan.body;
      exportSymbols = scan.exportSymbols;
    } else {
      body = walk.statements(withoutDirectives(program.body()));
      walk.held.finish();
      summary = walk.commonJs.summarize(hasEffects(walk, body), strict);
    }

    ScannedModule.Code code =
        new ScannedModule.Code(
            program.with(body, found.finishedSymbols()),
            found.prelude,
            found.markers,
            exportSymbols,
            strict,
            found.usesThis);
    ScannedModule.Presence presence =
        new ScannedModule.Presence(
            severity(options, "importExportsPresence"),
            severity(options, "reexportExportsPresence"));
    return new ScannedModule(
        found.dependencies, found.blocks, summary, found.sites, presence, found.diagnostics, code);
  }

  /**
   * Functions above {@code const a = require("a")} may use {@code a}, so it is followed from the
   * start.
   */
  private static void followTopLevelRequests(ModuleWalk walk, List<Stmt> body) {
    for (Stmt stmt : body) {
      if (!(stmt instanceof Stmt.Var variables)) {
        continue;
      }
      for (Stmt.Declarator declarator : variables.declarators()) {
        if (declarator.target() instanceof Pattern.Binding name
            && declarator.init() != null
            && walk.isRequest(declarator.init())) {
          walk.held.follow(name.symbol());
        }
      }
    }
  }

  /** {@code import.meta} alone makes an ES module too, unless the file clearly is CommonJS. */
  private static boolean isEsModule(Program program) {
    if (!program.isModule() || program.features().has(Feature.TOP_LEVEL_AWAIT)) {
      return program.isModule();
    }
    for (Stmt stmt : program.body()) {
      switch (stmt.kind()) {
        case IMPORT, EXPORT_DECLARATION, EXPORT_DEFAULT, EXPORT_NAMES, EXPORT_FROM, EXPORT_ALL -> {
          return true;
        }
        default -> {}
      }
    }
    Symbols symbols = program.symbols();
    return symbols.findUnbound("module") == Symbols.NONE
        && symbols.findUnbound("exports") == Symbols.NONE;
  }

  private static void checkEsModule(Program program, Findings found, ScanOptions options) {
    if (program.isModule()
        && (options.format() == ModuleFormat.DYNAMIC || !options.allows("harmony"))) {
      found.error(
          0,
          "This file is an ES module, but its type or its parser options allow only CommonJS",
          null);
    }
    if (program.features().has(Feature.TOP_LEVEL_AWAIT)
        && !options.config().output().environment().asyncFunction()) {
      found.warn(
          Leftovers.firstTopLevelAwait(program.body()),
          "Top-level await needs async functions, which the target may not have",
          "Raise the target, or set output.environment.asyncFunction.");
    }
  }

  private static List<Stmt> withoutDirectives(List<Stmt> body) {
    int first = 0;
    while (first < body.size() && body.get(first) instanceof Stmt.Directive) {
      first++;
    }
    return first == 0 ? body : new ArrayList<>(body.subList(first, body.size()));
  }

  private static boolean hasEffects(ModuleWalk walk, List<Stmt> body) {
    if (!walk.options.config().optimization().sideEffectsAnalysis()) {
      return true;
    }
    StatementEffects effects = new StatementEffects(walk, List.of());
    for (Stmt stmt : body) {
      if (effects.hasEffects(stmt)) {
        return true;
      }
    }
    return false;
  }

  private static Diagnostic.@Nullable Severity severity(ScanOptions options, String option) {
    Value parser = options.parser();
    Value setting = parser.get(option).or(parser.get("exportsPresence"));
    if (setting.isFalse()) {
      return null;
    }
    boolean isError =
        switch (setting.string(parser.get("strictExportPresence").isTruthy() ? "error" : "auto")) {
          case "error" -> true;
          case "auto" -> options.format() == ModuleFormat.ESM;
          default -> false;
        };
    return isError ? Diagnostic.Severity.ERROR : Diagnostic.Severity.WARNING;
  }
}
