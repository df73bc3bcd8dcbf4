package dev.sheaf.loaders.rewrite;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Walker;
import dev.sheaf.value.JsRegex;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells which of a file's variables are React components, by the signs that Babel's plugin goes by.
 * Other objects may have {@code propTypes} that the program reads.
 */
final class Components {
  private final EditedFile file;
  private final @Nullable JsRegex otherBases;
  private final Map<Integer, ClassDef> classes = new HashMap<>();
  private final Map<Integer, Expr> values = new HashMap<>();

  /** {@code otherBases} matches the names of more classes that components extend. */
  Components(EditedFile file, @Nullable JsRegex otherBases) {
    this.file = file;
    this.otherBases = otherBases;
    new Walker() {
      @Override
      protected boolean visit(Stmt stmt) {
        note(Shapes.unexported(stmt));
        return true;
      }
    }.walk(file.body());
  }

  private void note(Stmt stmt) {
    if (stmt instanceof Stmt.ClassDecl declaration && declaration.definition().name() != null) {
      classes.put(declaration.definition().name().symbol(), declaration.definition());
    } else if (stmt instanceof Stmt.FunctionDecl declaration) {
      FunctionDef function = declaration.function();
      if (function.name() != null) {
        values.put(function.name().symbol(), new Expr.FunctionExpr(Expr.NO_POS, function));
      }
    } else if (stmt instanceof Stmt.Var variables) {
      for (Stmt.Declarator declarator : variables.declarators()) {
        if (declarator.target() instanceof Pattern.Binding name && declarator.init() != null) {
          values.put(name.symbol(), declarator.init());
        }
      }
    }
  }

  boolean isComponent(Expr expr) {
    if (!(expr instanceof Expr.Identifier name)) {
      return false;
    }
    ClassDef definition = classes.get(name.symbol());
    return definition != null ? isComponent(definition) : renders(name.symbol(), new HashSet<>());
  }

  boolean isComponent(ClassDef definition) {
    Expr base = definition.superClass();
    ClassDef parent = base instanceof Expr.Identifier name ? classes.get(name.symbol()) : null;
    return isBase(base) || (parent != null && isBase(parent.superClass()));
  }

  private boolean isBase(@Nullable Expr base) {
    if (base instanceof Expr.Identifier name) {
      return name.name().equals("Component")
          || name.name().equals("PureComponent")
          || (otherBases != null && otherBases.test(name.name()));
    }
    return base != null
        && (Shapes.isOfReact(base, "Component") || Shapes.isOfReact(base, "PureComponent"));
  }

  /** Whether a variable's code returns an element, itself or through a function that it calls. */
  private boolean renders(int symbol, Set<Integer> seen) {
    Expr value = values.get(symbol);
    if (value == null || !seen.add(symbol)) {
      return false;
    }
    ElementSearch search = new ElementSearch(seen);
    // A function that a variable is set to counts wherever its element is.
    search.returning =
        value instanceof Expr.Arrow
            || value instanceof Expr.ClassExpr
            || (value instanceof Expr.FunctionExpr && value.pos() != Expr.NO_POS);
    search.walk(value);
    return search.found;
  }

  private final class ElementSearch extends Walker {
    private final Set<Integer> seen;
    boolean returning;
    boolean found;

    ElementSearch(Set<Integer> seen) {
      this.seen = seen;
    }

    @Override
    protected boolean visit(Stmt stmt) {
      if (!(stmt instanceof Stmt.Return result) || result.value() == null || !isWritten(result)) {
        return !found;
      }
      boolean outer = returning;
      returning = true;
      walk(result.value());
      returning = outer;
      found |=
          result.value() instanceof Expr.Call call
              && call.callee() instanceof Expr.Identifier callee
              && renders(callee.symbol(), seen);
      return false;
    }

    /** An arrow's expression is a return too, but has no keyword. */
    private boolean isWritten(Stmt.Return result) {
      int end = result.pos() + "return".length();
      return result.pos() >= 0
          && end <= file.source().bytes().length
          && file.source().text(result.pos(), end).equals("return");
    }

    @Override
    protected boolean visit(Expr expr) {
      found |=
          returning
              && expr instanceof Expr.Call call
              && (JsxElement.isElement(call, file)
                  || Shapes.isOfReact(call.callee(), "createElement")
                  || Shapes.isOfReact(call.callee(), "cloneElement")
                  || Shapes.isName(call.callee(), "cloneElement"));
      return !found;
    }
  }
}
