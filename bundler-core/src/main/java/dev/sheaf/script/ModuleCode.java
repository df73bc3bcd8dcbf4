package dev.sheaf.script;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Walker;
import dev.sheaf.js.parser.Goal;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an ES module or a TypeScript file into a function that {@code host/script/es-modules.js}
 * can run. It edits the text in place, so that stack traces keep their lines. Imported names are
 * not touched: a {@code with} around the function supplies them.
 */
public final class ModuleCode {
  private static final String DEFAULT_EXPORT = "__sheafDefault";

  private record Edit(int start, int end, String text) {}

  private final Source source;
  private final Program program;
  private final List<Edit> edits = new ArrayList<>();
  private final StringJoiner getters = new StringJoiner(",", "[", "]");
  private final List<Value> requests = new ArrayList<>();

  private ModuleCode(Source source, Program program) {
    this.source = source;
    this.program = program;
    if (program.hashbang() != null) {
      edits.add(new Edit(0, 2, "//"));
    }
    new Expressions().walk(program.body());
  }

  /** Parses a user's script. Unless it is known to be a module, its syntax decides. */
  public static Program parse(Path file, boolean isModule) {
    return parse(ModuleFormats.read(file), TransformOptions.forFile(file.toString()), isModule);
  }

  private static Program parse(Source source, TransformOptions options, boolean isModule) {
    return Transform.run(
        source, options.withFold(false).withGoal(isModule ? Goal.MODULE : Goal.AUTO));
  }

  /** Returns {@code {code, isModule, isAsync}}. What is not a module stays CommonJS. */
  static Value rewrite(Path file, boolean isModule) {
    Source source = ModuleFormats.read(file);
    Program program = parse(source, TransformOptions.forFile(source.name()), isModule);
    if (ModuleFormats.isTypeScript(file)) {
      source = Source.of(source.name(), Printer.print(program, PrintOptions.READABLE));
      program = parse(source, TransformOptions.DEFAULT, isModule);
    }
    ModuleCode code = new ModuleCode(source, program);
    boolean isAsync = program.features().has(Feature.TOP_LEVEL_AWAIT);
    return Value.dict()
        .put("code", program.isModule() ? code.asFunction(isAsync) : code.edited())
        .put("isModule", program.isModule())
        .put("isAsync", isAsync)
        .build();
  }

  /** Sends the {@code import()} calls of CommonJS code to our loader. Null if there are none. */
  public static @Nullable String routeImportCalls(String code, String file) {
    if (!mayCallImport(code)) {
      return null;
    }
    try {
      Source source = Source.of(file, code);
      ModuleCode rewritten = new ModuleCode(source, parse(source, TransformOptions.DEFAULT, false));
      return rewritten.edits.isEmpty() ? null : rewritten.edited();
    } catch (BuildFailure notForUsToReport) {
      return null;
    }
  }

  /** Passes over the likes of {@code {import("x").Type}} in comments, which are most of them. */
  private static boolean mayCallImport(String code) {
    for (int at = code.indexOf("import("); at >= 0; at = code.indexOf("import(", at + 1)) {
      int lineStart = code.lastIndexOf('\n', at) + 1;
      String head = code.substring(lineStart, Math.min(at, lineStart + 40)).strip();
      boolean inComment = head.startsWith("*") || head.startsWith("//");
      boolean afterName = at > 0 && "\"'`.".indexOf(code.charAt(at - 1)) >= 0;
      if (!inComment && !afterName && !code.startsWith("@type {", at - 7)) {
        return true;
      }
    }
    return false;
  }

  static Stmt.@Nullable ModuleRequest requestOf(Stmt stmt) {
    if (stmt instanceof Stmt.Import declaration) {
      return declaration.from();
    }
    if (stmt instanceof Stmt.ExportFrom declaration) {
      return declaration.from();
    }
    return stmt instanceof Stmt.ExportAll declaration ? declaration.from() : null;
  }

  private String asFunction(boolean isAsync) {
    for (Stmt stmt : program.body()) {
      rewrite(stmt);
    }
    boolean mixes = ModuleFormats.isTypeScript(Path.of(source.name()));
    return "(function (__sheaf"
        + (mixes ? ", require, __filename, __dirname" : "")
        + ") { with (__sheaf.imports) return "
        + (isAsync ? "async " : "")
        + "function* () { \"use strict\"; __sheaf.declare("
        + getters
        + ", "
        + Json.stringify(new Value.Array(requests))
        + "); yield; "
        + edited()
        + "\n} })";
  }

  private void rewrite(Stmt stmt) {
    Stmt.ModuleRequest from = requestOf(stmt);
    if (from != null) {
      requests.add(describe(stmt, from));
      replace(stmt.pos(), from.end(), ";");
    } else if (stmt instanceof Stmt.ExportNames export) {
      int last = stmt.pos();
      for (Stmt.ExportName name : export.names()) {
        export(name.exported(), name.local().name());
        last = name.local().pos();
      }
      replace(stmt.pos(), after("}", last), ";");
    } else if (stmt instanceof Stmt.ExportDeclaration export) {
      exportDeclared(export.declaration());
      replace(stmt.pos(), after("export", stmt.pos()), ";     ");
    } else if (stmt instanceof Stmt.ExportDefault export) {
      exportDefault(export);
    }
  }

  private static Value describe(Stmt stmt, Stmt.ModuleRequest from) {
    List<Value> imports = new ArrayList<>();
    List<Value> reexports = new ArrayList<>();
    if (stmt instanceof Stmt.Import declaration) {
      for (Stmt.ImportName name : declaration.names()) {
        imports.add(Value.array(Value.of(name.imported()), Value.of(name.local().name())));
      }
    } else if (stmt instanceof Stmt.ExportFrom declaration) {
      for (Stmt.Reexport name : declaration.names()) {
        reexports.add(Value.array(Value.of(name.imported()), Value.of(name.exported())));
      }
    }
    return Value.dict()
        .put("specifier", from.specifier())
        .put("imports", new Value.Array(imports))
        .put("reexports", new Value.Array(reexports))
        .put("exportsAll", stmt instanceof Stmt.ExportAll)
        .build();
  }

  private void exportDeclared(Stmt declaration) {
    Pattern.Binding name = nameOf(declaration);
    if (name != null) {
      export(name.name(), name.name());
    } else if (declaration instanceof Stmt.Var variables) {
      for (Stmt.Declarator declarator : variables.declarators()) {
        new DeclaredNames().walk(declarator.target());
      }
    }
  }

  private void exportDefault(Stmt.ExportDefault export) {
    int keywordsEnd = after("default", export.pos());
    Pattern.Binding name = nameOf(export.value());
    export("default", name == null ? DEFAULT_EXPORT : name.name());
    if (name != null) {
      replace(export.pos(), keywordsEnd, ";");
    } else if (export.value() instanceof Stmt.FunctionDecl) {
      replace(export.pos(), keywordsEnd, ";");
      insert(after("(", keywordsEnd) - 1, " " + DEFAULT_EXPORT);
    } else if (export.value() instanceof Stmt.ClassDecl) {
      replace(export.pos(), keywordsEnd, ";");
      insert(after("class", keywordsEnd), " " + DEFAULT_EXPORT + " ");
    } else {
      replace(export.pos(), keywordsEnd, ";const " + DEFAULT_EXPORT + " =");
    }
  }

  private static Pattern.@Nullable Binding nameOf(Stmt declaration) {
    if (declaration instanceof Stmt.FunctionDecl function) {
      return function.function().name();
    }
    return declaration instanceof Stmt.ClassDecl type ? type.definition().name() : null;
  }

  private void export(String exported, String local) {
    getters.add("[" + Json.quote(exported) + ", () => " + local + "]");
  }

  /** Returns the offset after the next occurrence of a token, passing over comments. */
  private int after(String token, int from) {
    int at = from;
    while (!isAt(token, at)) {
      if (isAt("//", at) || isAt("/*", at)) {
        String close = isAt("//", at) ? "\n" : "*/";
        at += 2;
        while (!isAt(close, at)) {
          at++;
        }
        at += close.length();
      } else {
        at++;
      }
    }
    return at + token.length();
  }

  private boolean isAt(String token, int at) {
    for (int i = 0; i < token.length(); i++) {
      if (source.bytes()[at + i] != token.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private void insert(int at, String text) {
    edits.add(new Edit(at, at, text));
  }

  private void replace(int start, int end, String text) {
    edits.add(new Edit(start, end, text + "\n".repeat(source.lineOf(end) - source.lineOf(start))));
  }

  private String edited() {
    edits.sort(Comparator.comparingInt(Edit::start));
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (Edit edit : edits) {
      out.append(source.text(copied, edit.start())).append(edit.text());
      copied = edit.end();
    }
    return out.append(source.text(copied, source.bytes().length)).toString();
  }

  /** Replaces the two expressions that only a module loader can answer. */
  private final class Expressions extends Walker {
    @Override
    protected boolean visit(Expr expr) {
      if (expr instanceof Expr.ImportMeta) {
        replace(expr.pos(), after("meta", expr.pos()), "__sheaf.meta");
      } else if (expr instanceof Expr.ImportCall) {
        replace(
            expr.pos(),
            after("(", expr.pos()),
            "__sheafImport(" + Json.quote(source.name()) + ", ");
      }
      return true;
    }
  }

  /** Exports the names in a pattern, and none from the default values inside it. */
  private final class DeclaredNames extends Walker {
    @Override
    protected boolean visit(Expr expr) {
      return false;
    }

    @Override
    protected void visitBinding(Pattern.Binding binding) {
      export(binding.name(), binding.name());
    }
  }
}
