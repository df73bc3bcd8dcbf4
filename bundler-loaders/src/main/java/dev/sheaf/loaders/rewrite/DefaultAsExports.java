package dev.sheaf.loaders.rewrite;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code add-module-exports}: a module that becomes CommonJS and has only a default export is that
 * export, so {@code require} needs no {@code .default}.
 */
public final class DefaultAsExports implements Rewrite {
  private static final String DEFAULT = "default";

  private final boolean keepsDefault;

  /** {@code keepsDefault} also makes the export a property of itself. */
  public DefaultAsExports(boolean keepsDefault) {
    this.keepsDefault = keepsDefault;
  }

  @Override
  public String cacheKey() {
    return keepsDefault ? "module-exports with default" : "module-exports";
  }

  @Override
  public void apply(EditedFile file) {
    if (!exportedNames(file.body()).equals(List.of(DEFAULT))) {
      return;
    }
    List<Stmt> body = new ArrayList<>(file.body());
    body.add(assignDefault(member(file.global("module"), "exports"), file));
    if (keepsDefault) {
      body.add(assignDefault(member(member(file.global("module"), "exports"), DEFAULT), file));
    }
    file.setBody(body);
  }

  /** Has "*" for a declaration and for a re-export of everything, whose names do not matter. */
  private static List<String> exportedNames(List<Stmt> body) {
    List<String> names = new ArrayList<>();
    for (Stmt stmt : body) {
      if (stmt instanceof Stmt.ExportDefault) {
        names.add(DEFAULT);
      } else if (stmt instanceof Stmt.ExportNames export) {
        export.names().forEach(name -> names.add(name.exported()));
      } else if (stmt instanceof Stmt.ExportFrom export) {
        export.names().forEach(name -> names.add(name.exported()));
      } else if (stmt instanceof Stmt.ExportDeclaration || stmt instanceof Stmt.ExportAll) {
        names.add("*");
      }
    }
    return names;
  }

  private static Stmt assignDefault(Expr target, EditedFile file) {
    Expr value = member(file.global("exports"), DEFAULT);
    return new Stmt.Expression(Expr.NO_POS, new Expr.Assign(Expr.NO_POS, target, value));
  }

  private static Expr member(Expr object, String name) {
    return new Expr.Member(Expr.NO_POS, object, name);
  }
}
