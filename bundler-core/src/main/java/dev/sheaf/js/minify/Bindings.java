package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the names that patterns and declarations bind. */
final class Bindings {
  private Bindings() {}

  static void collect(Pattern pattern, List<Pattern.Binding> found) {
    switch (pattern.kind()) {
      case BINDING -> found.add((Pattern.Binding) pattern);
      case DEFAULT -> collect(((Pattern.Default) pattern).target(), found);
      case REST -> collect(((Pattern.Rest) pattern).target(), found);
      case ARRAY -> {
        for (Pattern element : ((Pattern.ArrayPattern) pattern).elements()) {
          collect(element, found);
        }
      }
      case OBJECT -> {
        Pattern.ObjectPattern object = (Pattern.ObjectPattern) pattern;
        for (Pattern.Entry entry : object.entries()) {
          collect(entry.value(), found);
        }
        if (object.rest() != null) {
          collect(object.rest(), found);
        }
      }
      case TARGET, HOLE -> {}
    }
  }

  /** Adds what a variable, function or class declaration binds. */
  static void collect(Stmt stmt, List<Pattern.Binding> found) {
    if (stmt instanceof Stmt.Var declaration) {
      for (Stmt.Declarator declarator : declaration.declarators()) {
        collect(declarator.target(), found);
      }
    } else if (stmt instanceof Stmt.FunctionDecl declaration
        && declaration.function().name() != null) {
      found.add(declaration.function().name());
    } else if (stmt instanceof Stmt.ClassDecl declaration
        && declaration.definition().name() != null) {
      found.add(declaration.definition().name());
    }
  }

  /** The symbols that are declared right after {@code export}. */
  static BitSet exportedDeclarations(List<Stmt> body) {
    List<Pattern.Binding> found = new ArrayList<>();
    for (Stmt stmt : body) {
      if (stmt instanceof Stmt.ExportDeclaration export) {
        collect(export.declaration(), found);
      }
    }
    BitSet symbols = new BitSet();
    for (Pattern.Binding binding : found) {
      symbols.set(binding.symbol());
    }
    return symbols;
  }
}
