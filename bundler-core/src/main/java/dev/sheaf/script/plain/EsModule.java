package dev.sheaf.script.plain;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs one ES module: its imports, then its body. Exports are copied, so they must not change. */
final class EsModule {
  /** Holds the value of {@code export default}, apart from every real symbol. */
  private static final int DEFAULT_SYMBOL = -2;

  private final Interpreter run;
  private final ScriptFile file;
  private final Scope scope;
  private final List<Stmt> body = new ArrayList<>();
  private final Map<String, Integer> exportedSymbols = new LinkedHashMap<>();

  EsModule(Interpreter run, ScriptFile file) {
    this.run = run;
    this.file = file;
    this.scope = new Scope(file);
  }

  void evaluate() {
    for (Stmt stmt : file.program.body()) {
      switch (stmt.kind()) {
        case IMPORT -> bindImports((Stmt.Import) stmt);
        case EXPORT_DEFAULT -> exportDefault(((Stmt.ExportDefault) stmt).value());
        case EXPORT_DECLARATION -> exportDeclared(((Stmt.ExportDeclaration) stmt).declaration());
        case EXPORT_NAMES -> {
          for (Stmt.ExportName name : ((Stmt.ExportNames) stmt).names()) {
            export(name.exported(), name.local().symbol());
          }
        }
        default -> body.add(stmt);
      }
    }
    run.runBody(body, scope);
    for (Map.Entry<String, Integer> export : exportedSymbols.entrySet()) {
      file.firstExports.put(export.getKey(), scope.read(export.getValue()));
    }
  }

  private void bindImports(Stmt.Import declaration) {
    if (declaration.phase() != ImportPhase.EVALUATION
        || !declaration.from().attributes().isEmpty()) {
      throw new NeedsEngine("an import that is not plain");
    }
    Modules.Loaded module = run.modules.importOf(declaration.from().specifier(), file);
    for (Stmt.ImportName name : declaration.names()) {
      scope.declare(name.local().symbol(), imported(module, name));
    }
  }

  private Datum imported(Modules.Loaded module, Stmt.ImportName name) {
    Datum exports = module.exports();
    String wanted = name.imported();
    if (exports instanceof Datum.Provided provided) {
      boolean isNamespace =
          NodeFunctions.provides(provided.name()) || provided.name().equals("webpack");
      if (wanted != null || isNamespace) {
        return wanted == null || wanted.equals("default")
            ? exports
            : Properties.read(run, exports, wanted);
      }
    } else if (module.isNamespace()) {
      if (wanted != null && exports.fields().containsKey(wanted)) {
        return Properties.read(run, exports, wanted);
      }
    } else if ("default".equals(wanted)
        && !(exports instanceof Datum.Dict dict && dict.has("default"))) {
      return exports;
    }
    throw new NeedsEngine("the import of '" + name.local().name() + "'");
  }

  private void exportDefault(Stmt value) {
    Expr expr;
    if (value instanceof Stmt.Expression expression) {
      expr = expression.value();
    } else if (value instanceof Stmt.FunctionDecl function) {
      expr = new Expr.FunctionExpr(value.pos(), function.function());
    } else {
      throw new NeedsEngine("a class");
    }
    Pattern holder = new Pattern.Binding(value.pos(), "default", DEFAULT_SYMBOL);
    body.add(new Stmt.Var(value.pos(), VarKind.CONST, holder, expr));
    exportedSymbols.put("default", DEFAULT_SYMBOL);
  }

  private void exportDeclared(Stmt declaration) {
    body.add(declaration);
    if (declaration instanceof Stmt.FunctionDecl function && function.function().name() != null) {
      export(function.function().name().name(), function.function().name().symbol());
    } else if (declaration instanceof Stmt.Var variables) {
      for (Stmt.Declarator declarator : variables.declarators()) {
        if (!(declarator.target() instanceof Pattern.Binding name)) {
          throw new NeedsEngine("an exported pattern");
        }
        export(name.name(), name.symbol());
      }
    }
  }

  private void export(String name, int symbol) {
    if (file.program.symbols().isReassigned(symbol)) {
      throw new NeedsEngine("the changing export '" + name + "'");
    }
    exportedSymbols.put(name, symbol);
  }
}
