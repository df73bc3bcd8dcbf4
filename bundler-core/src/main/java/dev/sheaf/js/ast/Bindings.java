package dev.sheaf.js.ast;

import java.util.ArrayList;
import java.util.List;

/** Finds the names that patterns and declarations bind. */
public final class Bindings {
  private Bindings() {}

  /** The names that a variable, function or class declaration binds. Other statements have none. */
  public static List<Pattern.Binding> declaredBy(Stmt stmt) {
    List<Pattern.Binding> names = new ArrayList<>();
    if (stmt instanceof Stmt.Var variables) {
      for (Stmt.Declarator declarator : variables.declarators()) {
        collect(declarator.target(), names);
      }
    } else if (stmt instanceof Stmt.FunctionDecl declaration
        && declaration.function().name() != null) {
      names.add(declaration.function().name());
    } else if (stmt instanceof Stmt.ClassDecl declaration
        && declaration.definition().name() != null) {
      names.add(declaration.definition().name());
    }
    return names;
  }

  public static List<Pattern.Binding> of(Pattern pattern) {
    List<Pattern.Binding> names = new ArrayList<>();
    collect(pattern, names);
    return names;
  }

  public static void collect(Pattern pattern, List<Pattern.Binding> names) {
    switch (pattern.kind()) {
      case BINDING -> names.add((Pattern.Binding) pattern);
      case DEFAULT -> collect(((Pattern.Default) pattern).target(), names);
      case REST -> collect(((Pattern.Rest) pattern).target(), names);
      case ARRAY -> {
        for (Pattern element : ((Pattern.ArrayPattern) pattern).elements()) {
          collect(element, names);
        }
      }
      case OBJECT -> {
        Pattern.ObjectPattern object = (Pattern.ObjectPattern) pattern;
        for (Pattern.Entry entry : object.entries()) {
          collect(entry.value(), names);
        }
        if (object.rest() != null) {
          collect(object.rest(), names);
        }
      }
      case TARGET, HOLE -> {}
    }
  }

  /** Whether each pattern is just a name. */
  public static boolean arePlain(List<Pattern> patterns) {
    for (int i = 0; i < patterns.size(); i++) {
      if (!(patterns.get(i) instanceof Pattern.Binding)) {
        return false;
      }
    }
    return true;
  }
}
