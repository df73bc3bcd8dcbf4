package dev.sheaf.js.minify;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Symbols;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries out what the options say about particular globals: definitions and dropped calls. */
final class Directions extends Rewriter {
  private final MinifyOptions options;
  private final SideEffects effects;

  private Directions(MinifyOptions options, Symbols symbols) {
    this.options = options;
    this.effects = new SideEffects(symbols);
  }

  static Program apply(Program program, MinifyOptions options) {
    if (options.globalDefinitions().isEmpty()
        && options.droppedConsoleMethods().isEmpty()
        && options.pureFunctions().isEmpty()) {
      return program;
    }
    return program.withBody(new Directions(options, program.symbols()).statements(program.body()));
  }

  @Override
  protected Expr target(Expr target) {
    return children(target);
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return isDroppedConsoleCall(call) ? new Expr.Undefined(call.pos()) : null;
    }
    String name = isGlobalPath(expr) ? Exprs.dottedName(expr) : null;
    if (name == null) {
      return null;
    }
    Value value = options.globalDefinitions().get(name);
    if (value != null) {
      return Literals.of(expr.pos(), value);
    }
    Value code = options.globalDefinitions().get("@" + name);
    return code == null ? null : code(expr.pos(), code.string(""));
  }

  @Override
  protected Expr leave(Expr expr) {
    if (expr instanceof Expr.Call call && !options.pureFunctions().isEmpty()) {
      String name = Exprs.dottedName(call.callee());
      return name != null && options.pureFunctions().contains(name) ? call.asPure() : call;
    }
    return expr;
  }

  private boolean isGlobalPath(Expr expr) {
    return Exprs.root(expr) instanceof Expr.Identifier root && effects.isGlobal(root);
  }

  /** Also takes {@code console.log.apply(...)} and {@code .call(...)}, but not {@code .bind}. */
  private boolean isDroppedConsoleCall(Expr.Call call) {
    Expr callee = call.callee();
    if (callee instanceof Expr.Member outer
        && outer.object() instanceof Expr.Member
        && (outer.name().equals("apply") || outer.name().equals("call"))) {
      callee = outer.object();
    }
    List<String> dropped = options.droppedConsoleMethods();
    return callee instanceof Expr.Member method
        && effects.isGlobal(method.object(), "console")
        && (dropped.contains("*") || dropped.contains(method.name()));
  }

  private static Expr code(int pos, String text) {
    Expr path = null;
    for (String part : text.split("\\.", -1)) {
      if (!Identifiers.isAsciiName(part) || (path == null && Identifiers.isReserved(part))) {
        return new Expr.Verbatim(pos, "(" + text + ")");
      }
      path =
          path == null
              ? new Expr.Identifier(pos, part, Symbols.NONE)
              : new Expr.Member(pos, path, part);
    }
    return Objects.requireNonNull(path);
  }
}
