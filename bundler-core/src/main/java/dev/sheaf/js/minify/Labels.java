package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Walker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drops labels that nothing jumps to, and names the others by their depth. */
final class Labels {
  private final Pass pass;
  private final List<String> open = new ArrayList<>();
  private final List<String> renamed = new ArrayList<>();

  Labels(Pass pass) {
    this.pass = pass;
  }

  Stmt labeled(Stmt.Labeled labeled) {
    String name = pass.options.mangle() ? shortName(open.size()) : labeled.label();
    open.add(labeled.label());
    renamed.add(name);
    Stmt body = pass.stmt(labeled.body());
    open.remove(open.size() - 1);
    renamed.remove(renamed.size() - 1);
    body = new Tails(pass, new Stmt.Break(Expr.NO_POS, name)).simplify(body);
    Jumps jumps = new Jumps(name);
    jumps.walk(body);
    return jumps.found ? new Stmt.Labeled(labeled.pos(), name, body) : body;
  }

  /** The new name of the label that a jump goes to. */
  @Nullable String target(@Nullable String label) {
    return label == null ? null : renamed.get(open.lastIndexOf(label));
  }

  private static String shortName(int depth) {
    String name = ShortNames.spell(depth);
    return ShortNames.isKeyword(name) ? name + "$$" : name;
  }

  private static final class Jumps extends Walker {
    private final String label;
    boolean found;

    Jumps(String label) {
      this.label = label;
    }

    @Override
    protected boolean visit(Expr expr) {
      return false;
    }

    @Override
    protected boolean visit(Stmt stmt) {
      found |=
          (stmt instanceof Stmt.Break exit && label.equals(exit.label()))
              || (stmt instanceof Stmt.Continue next && label.equals(next.label()));
      return !found;
    }
  }
}
