package dev.sheaf.loaders.rewrite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One file on its way through the rewrites. An import would turn a CommonJS file into a module, so
 * what is imported into one of those is required.
 */
public final class EditedFile {
  private final Program original;
  private final Source source;
  private final Features lowered;
  private final List<Stmt> polyfills = new ArrayList<>();
  private final List<Stmt> declarations = new ArrayList<>();
  private final Map<String, Pattern.Binding> imported = new HashMap<>();
  private List<Stmt> body;
  private Symbols.@Nullable Builder symbols;
  private @Nullable String text;

  /** {@code unsupported} is the syntax that lowering removes. */
  public EditedFile(Program program, Source source, Features unsupported) {
    this.original = program;
    this.source = source;
    this.lowered = program.features().intersection(unsupported);
    this.body = program.body();
  }

  public Source source() {
    return source;
  }

  /** The syntax that the file holds. */
  public Features features() {
    return original.features();
  }

  /** The part of {@link #features} that lowering is going to remove. */
  public Features lowered() {
    return lowered;
  }

  public Symbols symbols() {
    return symbols == null ? original.symbols() : symbols.view();
  }

  public List<Stmt> body() {
    return body;
  }

  public void setBody(List<Stmt> newBody) {
    body = Nodes.copyOf(newBody);
  }

  public void rewrite(Rewriter rewriter) {
    body = rewriter.statements(body);
  }

  /** Whether the text holds an ASCII word, which is far cheaper to find out than a walk is. */
  public boolean mentions(String word) {
    if (text == null) {
      text = new String(source.bytes(), ISO_8859_1);
    }
    return text.contains(word);
  }

  public boolean isGlobal(Expr expr, String name) {
    return expr instanceof Expr.Identifier identifier
        && identifier.name().equals(name)
        && symbols().isUnbound(identifier.symbol());
  }

  /** Runs a module before all else in the file. */
  public void importFirst(String request) {
    polyfills.add(
        original.isModule()
            ? importOf(Nodes.of(), request)
            : new Stmt.Expression(0, require(request)));
  }

  /** What a CommonJS module exports as a whole. */
  public Expr importDefault(String request, String hint) {
    return importName(request, null, hint);
  }

  /** The default export of a module that was compiled from an ES module. */
  public Expr importCompiledDefault(String request, String hint) {
    return importName(request, "default", hint);
  }

  /** A function of one of our own helper modules. */
  public Expr importHelper(String module, String name) {
    return importName("sheaf:helpers/".concat(module), name, name);
  }

  private Expr importName(String request, @Nullable String export, String hint) {
    String key = export == null ? request : request.concat(export);
    Pattern.Binding local = imported.get(key);
    if (local == null) {
      local = declare("_".concat(hint), original.isModule() ? SymbolKind.IMPORT : SymbolKind.VAR);
      imported.put(key, local);
      if (original.isModule()) {
        Stmt.ImportName name = new Stmt.ImportName(0, export == null ? "default" : export, local);
        declarations.add(importOf(Nodes.of(name), request));
      } else {
        Expr module = require(request);
        Expr value = export == null ? module : new Expr.Member(Expr.NO_POS, module, export);
        declarations.add(new Stmt.Var(Expr.NO_POS, VarKind.VAR, local, value));
      }
    }
    builder().addUses(local.symbol(), 1);
    return local.reference();
  }

  /** A new variable at the top level, which starts undefined. */
  public Expr variable(String name) {
    Pattern.Binding variable = declare(name, SymbolKind.VAR);
    builder().markReassigned(variable.symbol());
    builder().addUses(variable.symbol(), 2);
    declarations.add(new Stmt.Var(Expr.NO_POS, VarKind.VAR, variable, null));
    return variable.reference();
  }

  private Pattern.Binding declare(String name, SymbolKind kind) {
    return new Pattern.Binding(Expr.NO_POS, name, builder().fresh(name, kind, Symbols.TOP_SCOPE));
  }

  private static Stmt importOf(List<Stmt.ImportName> names, String request) {
    return new Stmt.Import(
        0, names, new Stmt.ModuleRequest(0, 0, request, Nodes.of()), ImportPhase.EVALUATION);
  }

  public Expr global(String name) {
    int symbol = builder().unbound(name);
    builder().addUses(symbol, 1);
    return symbols().reference(0, symbol);
  }

  private Expr require(String request) {
    return new Expr.Call(0, global("require"), Nodes.of(new Expr.Str(0, request)));
  }

  private Symbols.Builder builder() {
    if (symbols == null) {
      symbols = original.symbols().toBuilder();
    }
    return symbols;
  }

  public Program finish() {
    List<Stmt> all = body;
    if (!polyfills.isEmpty() || !declarations.isEmpty()) {
      int start = 0;
      while (start < body.size() && body.get(start) instanceof Stmt.Directive) {
        start++;
      }
      all = new ArrayList<>(body);
      all.addAll(start, declarations);
      all.addAll(start, polyfills);
      all = Nodes.copyOf(all);
    }
    return original.with(all, symbols == null ? original.symbols() : symbols.build());
  }
}
