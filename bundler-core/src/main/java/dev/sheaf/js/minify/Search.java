package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.Walker;
import java.util.List;
import java.util.Set;

/** Looks through code for the first expression of some sort. */
abstract class Search extends Walker {
  private boolean found;

  abstract boolean matches(Expr expr);

  /** Whether to look inside a function too. */
  boolean enters(boolean isArrow) {
    return true;
  }

  final boolean in(Expr expr) {
    walk(expr);
    return found;
  }

  final boolean in(List<Stmt> statements) {
    walk(statements);
    return found;
  }

  @Override
  protected final boolean visit(Expr expr) {
    found = found || matches(expr);
    return !found;
  }

  @Override
  protected final boolean visitFunction(FunctionDef function, boolean isArrow) {
    return !found && enters(isArrow);
  }

  /** Finds what belongs to the enclosing function: {@code this}, {@code arguments} and the like. */
  static Search forFunctionContext() {
    return new Search() {
      @Override
      boolean matches(Expr expr) {
        return switch (expr.kind()) {
          case THIS, SUPER, NEW_TARGET -> true;
          case IDENTIFIER -> ((Expr.Identifier) expr).name().equals("arguments");
          default -> false;
        };
      }

      @Override
      boolean enters(boolean isArrow) {
        return isArrow;
      }
    };
  }

  static Search forSymbols(Set<Integer> symbols) {
    return new Search() {
      @Override
      boolean matches(Expr expr) {
        return expr instanceof Expr.Identifier name
            && name.symbol() != Symbols.NONE
            && symbols.contains(name.symbol());
      }
    };
  }

  /** Finds what changes a variable, outside functions. */
  static Search forVariableWrites() {
    return new Search() {
      @Override
      boolean matches(Expr expr) {
        return switch (expr.kind()) {
          case ASSIGN -> ((Expr.Assign) expr).target() instanceof Expr.Identifier;
          case UPDATE -> ((Expr.Update) expr).target() instanceof Expr.Identifier;
          case DESTRUCTURE -> true;
          default -> false;
        };
      }

      @Override
      boolean enters(boolean isArrow) {
        return false;
      }
    };
  }

  /** Finds something if there are more than so many expressions, outside functions. */
  static Search forMoreNodesThan(int limit) {
    return new Search() {
      private int count;

      @Override
      boolean matches(Expr expr) {
        return ++count > limit;
      }

      @Override
      boolean enters(boolean isArrow) {
        return false;
      }
    };
  }
}
